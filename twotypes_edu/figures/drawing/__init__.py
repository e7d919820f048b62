"""What a figure of your own is made of."""
