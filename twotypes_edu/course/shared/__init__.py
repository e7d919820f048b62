"""What several chapters use: plots, controls, words, and material for exercises."""
