"""Chapter 9: pricing from a survey."""
