"""Chapter 8: why twelve families are enough."""
