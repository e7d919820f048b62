"""How pictures are made. A figure describes a `Scene`; a `Canvas` draws it with matplotlib."""
