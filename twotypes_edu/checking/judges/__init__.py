"""The ways of judging an answer, one for each kind of exercise."""

from .calculation import Calculation
from .derivation import Derivation, Step
from .design import Design
from .function import Function
from .prediction import Prediction

__all__ = ["Calculation", "Derivation", "Design", "Function", "Judge", "Prediction", "Step"]

Judge = Prediction | Calculation | Derivation | Design | Function
