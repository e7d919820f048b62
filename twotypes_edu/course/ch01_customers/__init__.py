"""Chapter 1: what customers do when the shop is closed."""

NOTEBOOK = "01_customer_behaviour.ipynb"
