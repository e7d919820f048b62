"""Chapter 1: what customers do when the shop is closed."""
