"""Number the lines of the box for the entries, since the board's messages refer to them.

A text box has no line numbers of its own. So they are a background image that scrolls with the
text. The box never wraps a line, and each line has the same height.
"""

from functools import cache
from urllib.parse import quote

LINES = 999
LINES_IN_VIEW = 5
LINE_HEIGHT, MARGIN_WIDTH, PADDING = 17, 32, 2  # pixels


@cache
def style() -> str:
    """An HTML style sheet that draws line numbers in the left margin of the game's text box."""
    numbers = "".join(f"<text y='{LINE_HEIGHT * n}'>{n}</text>" for n in range(1, LINES + 1))
    # The numbers end 8 pixels from the text, and are raised by 4 pixels to stand level with it.
    image = (
        f"<svg xmlns='http://www.w3.org/2000/svg' width='{MARGIN_WIDTH}' "
        f"height='{LINE_HEIGHT * LINES}'><g transform='translate({MARGIN_WIDTH - 8} -4)' "
        f"text-anchor='end' font-family='monospace' font-size='12' fill='#777'>{numbers}</g></svg>"
    )
    address = "data:image/svg+xml," + quote(image, safe=" '=/:")
    rules = [
        f'background-image: url("{address}")',
        "background-repeat: no-repeat",
        "background-attachment: local",
        f"background-position: 0 {PADDING}px",
        f"line-height: {LINE_HEIGHT}px",
        f"padding: {PADDING}px 4px {PADDING}px {MARGIN_WIDTH}px",
        f"min-height: {LINE_HEIGHT * LINES_IN_VIEW + 3 * PADDING}px",
    ]
    declarations = " ".join(f"{rule} !important;" for rule in rules)
    return f"<style>.tt-game textarea {{ {declarations} }}</style>"
