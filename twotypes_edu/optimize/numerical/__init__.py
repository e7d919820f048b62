"""A numerical search over price and sale schedule. It knows nothing of the families.

`paths` proposes a schedule for each of many prices by dynamic programming, `pricing` gives any
schedule its best price and open stretch, `climb` improves the best proposals gap by gap, and
`driver` repeats the three while the profit rate rises.
"""
