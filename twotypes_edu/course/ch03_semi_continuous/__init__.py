"""Chapter 3: shops that open, and then close once."""

NOTEBOOK = "03_semi_continuous_policies.ipynb"
