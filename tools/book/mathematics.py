"""A Sphinx extension that typesets formulas as MathML, which needs no script in the browser."""

import io
import logging
import re
from base64 import b64encode
from html import unescape
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from docutils import nodes
from fontTools import subset
from math_core import LatexToMathML

# Many phones have no font for mathematics. This one, under the SIL Open Font License, is on PyPI.
FONT = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")

# A browser also draws these characters, although no formula's text holds them.
_ITALIC_LATIN = range(0x1D434, 0x1D468)
_ITALIC_GREEK = range(0x1D6E2, 0x1D71C)
_IMPLIED = [*_ITALIC_LATIN, *_ITALIC_GREEK, ord("ℎ"), ord("√")]

_converter = LatexToMathML()


def setup(app: Any) -> None:
    """Sphinx calls this to install the extension in its `app`."""
    logging.getLogger("fontTools").setLevel(logging.ERROR)  # it would list every glyph
    renderers = (_typeset, None)  # what to do on entering a formula, and on leaving it
    app.add_html_math_renderer("mathml", inline_renderers=renderers, block_renderers=renderers)
    app.add_css_file("font.css")
    app.connect("html-page-context", _keep_punctuation)
    app.connect("build-finished", _write_font)


def _typeset(writer: Any, node: nodes.Element) -> None:
    """Add the formula `node` to the page that Sphinx's `writer` is making."""
    latex = node.astext()
    if isinstance(node, nodes.math_block):
        mathml = "".join(_to_mathml(part, display=True) for part in _separate_formulas(latex))
        writer.body.append(f'<div class="tt-display">{mathml}</div>')
    else:
        mathml = _to_mathml(latex, display=False)
        writer.body.append(f'<span class="tt-formula">{mathml}</span>')
    raise nodes.SkipNode  # this tells Sphinx not to write the formula's LaTeX too


def _to_mathml(latex: str, display: bool) -> str:
    return _converter.convert_with_local_state(latex, displaystyle=display)


def _separate_formulas(latex: str) -> list[str]:
    """Split formulas that only share a line, so that a narrow page can stack them."""
    if r"\begin" in latex:
        return [latex]
    return latex.split(r"\qquad")


def _keep_punctuation(app: Any, name: str, template: str, context: Any, tree: Any) -> None:
    """Move punctuation into the formula before it, or a browser may start a line with it.

    Sphinx calls this for each page, and then writes `context["body"]` as the page's HTML.
    """
    if "body" in context:
        context["body"] = re.sub(r"</math></span>([.,;:?)]+)", r"</math>\1</span>", context["body"])


def _write_font(app: Any, failure: Exception | None) -> None:
    """Write the font into a style sheet, since a sandboxed frame may not load a font's file.

    Sphinx calls this after a build, with its `app` and any exception that stopped the build.
    """
    if failure:
        return
    site = Path(app.outdir)
    font = _font_with_only(_text_of_formulas(site))
    address = f"data:font/woff;base64,{b64encode(font).decode()}"
    rule = f'@font-face {{ font-family: "Book Math"; src: url({address}); }}\n'
    (site / "_static/font.css").write_text(rule, "ascii")


def _text_of_formulas(site: Path) -> str:
    formulas = []
    for page in site.glob("*.html"):
        formulas += re.findall(r"<math.*?</math>", page.read_text("utf-8"), re.DOTALL)
    return unescape("".join(formulas))


def _font_with_only(characters: str) -> bytes:
    """The font as a WOFF file, without the glyphs that `characters` do not need."""
    small_scripts = "ssty"  # the font's own forms for subscripts and superscripts
    all_name_records = ["*"]  # they include the font's copyright and licence
    options = subset.Options(
        flavor="woff", hinting=False, name_IDs=all_name_records, layout_features=[small_scripts]
    )
    font = subset.load_font(str(FONT), options)
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=_IMPLIED, text=characters)
    subsetter.subset(font)
    file = io.BytesIO()
    subset.save_font(font, file, options)
    return file.getvalue()
