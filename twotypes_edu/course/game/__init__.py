"""The shop game: the customers' cards, the teams' entries, the board and the printed kit."""
