from .model.market import Market
from .model.mixed import MixedMarket
from .model.policy import Policy
from .model.profit import evaluate
from .optimize.solver import candidates, candidate, solve
from .optimize.numerical.driver import search
