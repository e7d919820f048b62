"""The host that shows a panel's core in a notebook, as ipywidgets."""
