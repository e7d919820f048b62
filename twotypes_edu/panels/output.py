"""How a panel's picture reaches the page.

Controls are widgets, which do not outlive their kernel. So in a notebook the picture and its
sentence are ordinary outputs below them, and are still there after a save. Updates hold no HTML,
because JupyterLab typesets every HTML output, which takes as long as drawing the frame.
"""

from base64 import b64encode
from html import escape
from importlib.resources import files
from typing import Any, NamedTuple

import ipywidgets as widgets
from IPython.display import display

from ..launch.saving import HINT
from ..model.display import plain_html


class Picture(NamedTuple):
    """A PNG, the sentence that says what it shows, and its width on the page in CSS pixels."""

    png: bytes
    sentence: str
    width: int

    @property
    def height(self) -> int:
        real_width, real_height = (int.from_bytes(self.png[i : i + 4]) for i in (16, 20))
        return round(self.width * real_height / real_width)

    def html(self) -> str:
        """For a page such as Voilà's, where only widgets can change."""
        return (
            f'<figure><img alt="{escape(self.sentence)}" width="{self.width}" '
            f'height="{self.height}" src="data:image/png;base64,{b64encode(self.png).decode()}">'
            f"<figcaption>{plain_html(self.sentence)}</figcaption></figure>"
        )

    def metadata(self) -> dict[str, Any]:
        return {"image/png": {"width": self.width, "height": self.height, "alt": self.sentence}}

    def data(self) -> dict[str, Any]:
        return {"image/png": b64encode(self.png).decode(), "text/plain": "<picture>"}


class Outputs:
    """The picture and the sentence that one cell shows."""

    def __init__(self, picture: Picture):
        caption = {"text/plain": picture.sentence, "text/html": plain_html(picture.sentence)}
        self._image = display(
            picture.data(), metadata=picture.metadata(), raw=True, display_id=True
        )
        self._caption = display(caption, raw=True, display_id=True)

    def update(self, picture: Picture) -> None:
        if self._image:  # there are no handles outside IPython
            self._image.update(picture.data(), metadata=picture.metadata(), raw=True)
            self._caption.update({"text/plain": picture.sentence}, raw=True)


def controls_bundle(view: Any) -> dict[str, Any]:
    """A widget, with advice for wherever it cannot be shown."""
    return {**view._repr_mimebundle_(), "text/plain": HINT}


def style_sheet() -> Any:
    """An invisible widget that styles a panel, and gives its picture alt text."""
    css, script = (
        files(__package__).joinpath(name).read_text("utf-8")
        for name in ("panel.css", "alt_text.js")
    )
    return widgets.HTML(f'<style onload="{escape(script)}">{css}</style>').add_class("tt-style")
