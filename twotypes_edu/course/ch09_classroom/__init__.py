"""Chapter 9: pricing from a survey."""

NOTEBOOK = "09_your_class_as_a_market.ipynb"
