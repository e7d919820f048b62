"""Chapter 6: putting the paper's claims to the test."""

NOTEBOOK = "06_checking_a_paper.ipynb"
