"""Make the public `figures.NAME` and `panels.NAME` out of a chapter's functions.

matplotlib and ipywidgets are imported only when such a function is called.

A scene is a picture as plain data. A core is a picture with controls, before any widget shows it.
The web book is the version of the course that runs in a web browser, without Jupyter.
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

# What `help` says of the arguments that many figures share.
_MEANINGS = {name: f"the {parameter.axis_label}" for name, parameter in PARAMETERS.items()}
_MEANINGS |= {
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
        # A market's story has its words for money, time and customers. A scene is described in the
        # firewood shop's words, and then retold in the market's own.
        arguments: Any = (market.replace(story=FIREWOOD), *args[1:])
        scene = describe(*arguments, **kwargs)
        return paint(scene.told(market._story))

    _document(draw, describe, returns="matplotlib.figure.Figure")
    return draw


@overload
def as_panel(make: Callable[P, Core]) -> "Callable[P, Panel]": ...
@overload
def as_panel(make: Callable[P, Views]) -> "Callable[P, Lecture]": ...
def as_panel(make: Callable[P, Core | Views]) -> Callable[P, Any]:
    """Make a function that returns a widget out of one that makes a panel's core."""

    def show(*args: P.args, **kwargs: P.kwargs) -> Any:
        return host(make(*args, **kwargs))

    _document(show, make, returns="ipywidgets.Widget")
    return show


def paint(scene: Scene) -> "Figure":
    """Paint a scene with matplotlib. The web book has none, so it replaces this function."""
    from ..drawing.figure import to_figure

    return to_figure(scene)


def host(core: Core | Views) -> Any:
    """Make the widget that shows a core in a notebook. The web book replaces this function."""
    from .jupyter.panel import Lecture, Panel

    return Lecture(core) if isinstance(core, Views) else Panel(core=core)


def _document(public: Any, function: Callable[..., Any], returns: str) -> None:
    """Give a public function the name, signature and docstring that `help` shows.

    Args:
        public: the function that users call.
        function: the chapter's function, which it wraps.
        returns: the name of the type that `public` returns.
    """
    update_wrapper(public, function, assigned=())  # sets __wrapped__, but copies no names
    public.__name__ = function.__name__.removesuffix("_panel")
    public.__qualname__ = public.__name__
    public.__signature__ = signature(function).replace(return_annotation=returns)
    public.__doc__ = _with_common_arguments(function)


def _with_common_arguments(function: Callable[..., Any]) -> str:
    """A function's docstring, with a line on each common argument that it does not explain."""
    text = getdoc(function) or ""
    lines = []
    for name in signature(function).parameters:
        is_explained = f"`{name}`" in text or f"\n    {name}: " in text
        if name in _MEANINGS and not is_explained:
            lines.append(f"\n    {name}: {_MEANINGS[name]}.")
    if not lines:
        return text

    heading = "\n\nArgs:"
    before, _, own_lines = text.partition(heading)
    return before + heading + "".join(lines) + own_lines
