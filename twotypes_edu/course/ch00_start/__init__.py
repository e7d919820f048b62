"""Chapter 0: the question, and the best policy at a glance."""

NOTEBOOK = "00_start_here.ipynb"
