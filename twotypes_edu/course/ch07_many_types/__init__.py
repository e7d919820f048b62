"""Chapter 7: markets with more than two types."""
