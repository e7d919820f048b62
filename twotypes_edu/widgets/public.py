"""Make the public `figures.NAME` and `panels.NAME` out of a chapter's functions.

matplotlib and ipywidgets are imported only when such a function is called.
"""

from collections.abc import Callable
from functools import update_wrapper
from inspect import getdoc, signature
from typing import TYPE_CHECKING, Any, ParamSpec, overload

from ..drawing.scene import Scene
from ..model.market import require_market
from ..model.parameters import PARAMETERS
from ..model.story import FIREWOOD
from .core import Core
from .projector import Views

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from .jupyter.panel import Lecture, Panel

P = ParamSpec("P")
_MEANINGS = {name: f"the {parameter.axis_label}" for name, parameter in PARAMETERS.items()} | {
    "market": "the customers and the costs",
    "policy": "a price and opening times, as a `Policy`",
    "paper_only": "whether to leave out the families that the paper lacks",
    "families": "the numbers of the families to show",
    "progress": "a function that is called with a share that rises to 1",
    "x": "the name of the parameter that goes across",
    "y": "the name of the parameter that goes up",
    "x_range": "the least and the greatest value across",
    "y_range": "the least and the greatest value up",
}


def as_figure(describe: Callable[P, Scene]) -> "Callable[P, Figure]":
    """Make a function that returns a figure out of one that describes a scene."""

    def draw(*args: P.args, **kwargs: P.kwargs) -> "Figure":
        market: Any = args[0] if args else kwargs.pop("market", None)
        require_market(market)
        plain: Any = market.replace(story=FIREWOOD), *args[1:]
        return paint(describe(*plain, **kwargs).told(market._story))

    _present(draw, describe, "matplotlib.figure.Figure")
    return draw


@overload
def as_panel(make: Callable[P, Core]) -> "Callable[P, Panel]": ...
@overload
def as_panel(make: Callable[P, Views]) -> "Callable[P, Lecture]": ...
def as_panel(make: Callable[P, Core | Views]) -> Callable[P, Any]:
    """Make a function that returns a widget out of one that makes a panel's core."""

    def show(*args: P.args, **kwargs: P.kwargs) -> Any:
        return host(make(*args, **kwargs))

    _present(show, make, "ipywidgets.Widget")
    return show


def paint(scene: Scene) -> "Figure":
    """The book's page, which has no matplotlib, puts another function in this one's place."""
    from ..drawing.figure import to_figure

    return to_figure(scene)


def host(core: Core | Views) -> Any:
    """Show a core in a notebook. The book's page replaces this too."""
    from .jupyter.panel import Lecture, Panel

    return Lecture(core) if isinstance(core, Views) else Panel(core=core)


def _present(public: Any, function: Callable[..., Any], returns: str) -> None:
    """For `help`: the function's docstring, and a line on each common argument that it omits."""
    update_wrapper(public, function, assigned=())
    public.__name__ = public.__qualname__ = function.__name__.removesuffix("_panel")
    public.__signature__ = signature(function).replace(return_annotation=returns)
    text = getdoc(function) or ""
    names = [name for name in signature(function).parameters if f"`{name}`" not in text]
    lines = "".join(f"\n    {name}: {_MEANINGS[name]}." for name in names if name in _MEANINGS)
    public.__doc__ = f"{text}\n\nArgs:{lines}" if lines else text
