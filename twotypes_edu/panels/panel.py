"""What a panel of your own is made of."""

from ..model.parameters import PARAMETERS, InvalidValue, Parameter
from ..widgets.controls import Knob, Menu
from ..widgets.jupyter.panel import Panel

__all__ = ["PARAMETERS", "InvalidValue", "Knob", "Menu", "Panel", "Parameter"]
