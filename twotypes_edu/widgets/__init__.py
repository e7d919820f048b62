"""What a panel is, apart from any toolkit. `jupyter` shows one with ipywidgets."""
