"""Chapter 6: putting the paper's claims to the test."""
