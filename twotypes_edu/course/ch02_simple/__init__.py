"""Chapter 2: shops that are always open, or open only on delivery day."""
