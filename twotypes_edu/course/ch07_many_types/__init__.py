"""Chapter 7: markets with more than two types."""

NOTEBOOK = "07_beyond_two_types.ipynb"
