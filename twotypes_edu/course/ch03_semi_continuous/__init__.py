"""Chapter 3: shops that open, and then close once."""
