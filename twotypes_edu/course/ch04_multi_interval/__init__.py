"""Chapter 4: shops that close several times in a cycle."""
