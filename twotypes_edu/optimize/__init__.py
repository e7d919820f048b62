"""Finding the best policy: by the families' closed forms, or by a numerical search."""
