"""Chapter 8: why twelve families are enough."""

NOTEBOOK = "08_the_proof.ipynb"
