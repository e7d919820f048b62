"""From a move of the pointer to the picture that shows it, during a continuous drag."""

from playwright.sync_api import Locator

from ..lab import Point, glide, take_hold
from .baselines import STEPS

PIXELS = 140  # the length of a drag
SECONDS = 0.35  # so short that each move reaches another of the slider's stops
ACROSS = ".tt-grip:is(.tt-x, .tt-xy)"  # the handles that can be dragged sideways

# Logs each move of the pointer, and the first paint after each new picture. Both are logged as a
# time and a distance from the start of the drag, in pixels.
_PROBE = """(place, {selector, pixelsPerUnit, startX}) => {
  const read = () => {
    const shown = place.querySelector(selector);
    return pixelsPerUnit * parseFloat(shown.style.left || shown.textContent);
  };
  const first = read();
  let latest = first;
  const log = {moves: [], pictures: []};
  const noteMove = event => log.moves.push([event.timeStamp, event.clientX - startX]);
  const observer = new MutationObserver(() => {
    const shown = read();
    if (shown === latest) return;
    latest = shown;
    requestAnimationFrame(() => log.pictures.push([performance.now(), shown - first]));
  });
  addEventListener("pointermove", noteMove, true);
  observer.observe(place, {childList: true, subtree: true});
  window.dragLog = log;
  window.stopLogging = () => {
    removeEventListener("pointermove", noteMove, true);
    observer.disconnect();
  };
}"""


def handle_delays(panel: Locator) -> list[float]:
    """Drag the first of a panel's sideways handles, and give each picture's delay in ms."""
    handle = panel.locator(ACROSS).first
    width = handle.evaluate("handle => handle.parentElement.offsetWidth")
    percent_from_left = handle.evaluate("handle => parseFloat(handle.style.left)")
    pixels = PIXELS if percent_from_left < 50 else -PIXELS  # towards the side with more room
    return _delays(panel, take_hold(handle), pixels, shown_by=ACROSS, pixels_per_unit=width / 100)


def label_delays(cell: Locator) -> list[float]:
    """Drag a slider that only sets a label, and give the delay of each new text in ms.

    `cell` is the notebook's cell that shows them. The slider must be at the start of its track.
    """
    track = cell.locator(".noUi-base").bounding_box()
    assert track
    start = take_hold(cell.locator(".noUi-handle"))
    return _delays(cell, start, PIXELS, shown_by=".floor", pixels_per_unit=track["width"] / STEPS)


def _delays(
    place: Locator, start: Point, pixels: float, shown_by: str, pixels_per_unit: float
) -> list[float]:
    """Drag what the mouse holds, put it back, and give each picture's delay in ms on the way out.

    Args:
        place: an element that holds the picture.
        start: where the mouse is.
        pixels: how far to drag it to the right.
        shown_by: selects the element whose position or text shows the dragged value.
        pixels_per_unit: how far the mouse moves for each unit of that number.
    """
    page = place.page
    end = start.shifted(pixels)
    settings = {"selector": shown_by, "pixelsPerUnit": pixels_per_unit, "startX": start.x}
    place.evaluate(_PROBE, settings)
    glide(page, start, end, SECONDS)
    page.wait_for_timeout(300)
    page.wait_for_function("dragLog.pictures.length", polling=50)
    log = page.evaluate("stopLogging(), dragLog")
    page.mouse.move(*start)
    page.mouse.up()
    page.wait_for_timeout(500)

    delays = []
    for painted_at, distance_shown in log["pictures"]:
        # The picture answers the move that went nearest to what it shows.
        misses = [(abs(distance - distance_shown), time) for time, distance in log["moves"]]
        _, moved_at = min(misses)
        delays.append(painted_at - moved_at)
    return delays
