"""What a panel shows at one moment."""

import time
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ..drawing.layout import Size
from ..drawing.scene import Scene
from ..model.market import AnyMarket

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Picture:
    """A market's scene, and the settings that made it, as text by each control's label."""

    market: AnyMarket
    scene: Scene
    size: Size
    settings: dict[str, str]
    made: float = field(default_factory=time.time, init=False)

    def figure(self) -> "Figure":
        from ..drawing.figure import to_figure  # a live picture needs no matplotlib

        return to_figure(self.scene, self.size)

    @cached_property
    def png(self) -> bytes:
        from ..drawing.figure import to_png

        return to_png(self.figure())


def listed(settings: dict[str, str]) -> str:
    return "; ".join(f"{label} = {text}" for label, text in settings.items())
