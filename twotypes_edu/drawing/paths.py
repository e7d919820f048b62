"""SVG path data for a run of corners: cut to the picture, and without those too slight to see."""

import numpy as np

from .scene import Coordinates

FINE = 4  # path coordinates are whole numbers, this many to a pixel
SLIGHT = 0.1 * FINE  # how far one round of thinning may move a line


def data(points: Coordinates) -> str:
    """One unbroken run of corners, each relative to the one before."""
    whole = np.rint(_thinned(points)).astype(int)
    moves = " ".join(map(str, (whole[1:] - whole[:-1]).ravel().tolist()))
    return f"M{whole[0, 0]} {whole[0, 1]}l{moves or '0 0'}".replace(" -", "-")


def _thinned(points: Coordinates) -> Coordinates:
    """Drop every other corner that lies on the way between its neighbours, a few times over."""
    for _ in range(5):
        if len(points) <= 24:
            break
        z = points[:, 0] + 1j * points[:, 1]
        before, after = z[1:-1:2] - z[:-2:2], z[2::2] - z[1:-1:2]
        turn = before.conj() * after  # its parts are the dot product and the cross product
        slight = (turn.real >= 0) & (np.abs(turn.imag) <= SLIGHT * np.abs(before + after))
        keep = np.ones(len(points), dtype=bool)
        keep[1:-1:2] = ~slight
        points = points[keep]
    return points


def inside(points: Coordinates, low: float, high: Coordinates) -> list[Coordinates]:
    """The runs of a line that lie within a box. NaN breaks the line."""
    if ((points >= low) & (points <= high)).all():
        return [points] if len(points) > 1 else []
    starts, steps = points[:-1], points[1:] - points[:-1]
    with np.errstate(all="ignore"):  # a level or upright step meets two sides at infinity
        meets = (low - starts) / steps, (high - starts) / steps
        enters = np.minimum(*meets).max(axis=1, keepdims=True).clip(min=0)
        leaves = np.maximum(*meets).min(axis=1, keepdims=True).clip(max=1)
        heads = (starts + enters * steps).clip(low, high)
        tails = (starts + leaves * steps).clip(low, high)
    shown = np.flatnonzero((enters <= leaves) & np.isfinite(steps).all(axis=1, keepdims=True))
    breaks = np.flatnonzero((np.diff(shown) > 1) | (enters[shown[1:], 0] > 0)) + 1
    return [np.vstack([heads[run[0]], tails[run]]) for run in np.split(shown, breaks) if len(run)]
