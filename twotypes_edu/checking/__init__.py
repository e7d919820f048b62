"""How an exercise is set and judged. No chapter is known here."""
