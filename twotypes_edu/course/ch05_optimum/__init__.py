"""Chapter 5: which family wins where, and who gains."""

NOTEBOOK = "05_the_optimal_policy.ipynb"
