"""A picture as plain data: plots, their marks, and a sentence that says what they show."""

from ...drawing.scene import Area, Label, Line, Plot, Scene, key
from ...drawing.style import Paint

__all__ = ["Area", "Label", "Line", "Paint", "Plot", "Scene", "key"]
