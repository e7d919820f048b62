"""Markets, policies, customer choice and profit. Needs numpy only."""
