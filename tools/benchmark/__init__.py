"""Speed, measured beside baselines. `python3 run.py benchmark` prints the tables."""
