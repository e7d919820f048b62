"""What an exercise is written with: the kinds of task, each of which judges its own answers."""

from ..task import Dice, Task
from .calculation import Calculation
from .derivation import Derivation, Step
from .design import Design
from .function import Function
from .prediction import Prediction

__all__ = ["Calculation", "Derivation", "Design", "Dice", "Function", "Prediction", "Step", "Task"]
