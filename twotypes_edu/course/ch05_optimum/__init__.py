"""Chapter 5: which family wins where, and who gains."""
