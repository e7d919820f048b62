"""Chapter 0: the question, and the best policy at a glance."""
