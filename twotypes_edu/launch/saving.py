"""Keep dead widgets out of saved notebooks, where they would reopen as error messages.

A *panel* is one of the course's interactive pictures. Its widget's output also holds a *hint*, a
text that shows where the widget cannot. A *still* is a saved image of a panel, with a caption.

A panel marks its outputs with the metadata key `twotypes_edu`. Nobody else's are touched. A still's
mark has its panel's name as "still", and the time at which it was drawn as "made".
"""

from collections.abc import Iterator
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
OURS = "twotypes_edu"
Output = dict[str, Any]  # one output of a cell, as in a notebook's file


def settle(notebook: dict[str, Any]) -> None:
    """Prepare `notebook`, the parsed JSON of a notebook, for saving. It is changed in place.

    The course's widgets are removed, so that only the text of their hints remains. A panel has
    several stills (saved images) if its cell was copied. Each is replaced by the latest one.
    """
    outputs = list(_our_outputs(notebook))
    for output in outputs:
        output["data"].pop(WIDGET_VIEW, None)

    for copies in _copies_of_stills(outputs):
        latest = max(copies, key=_time_made)
        for output in copies:
            output.update(data=latest["data"], metadata=latest["metadata"])


def _our_outputs(notebook: dict[str, Any]) -> Iterator[Output]:
    """The cell outputs that the course's panels have marked as theirs, in the metadata."""
    for cell in notebook.get("cells", ()):
        for output in cell.get("outputs", ()):
            mark = output.get("metadata", {}).get(OURS)
            if isinstance(mark, dict):
                yield output


def _copies_of_stills(outputs: list[Output]) -> list[list[Output]]:
    """Group the outputs that belong to stills (saved images of panels). Others are left out.

    Each panel has two groups: one of its images, and one of their captions.
    """
    groups: dict[tuple[str, bool], list[Output]] = {}
    for output in outputs:
        mark = output["metadata"][OURS]
        belongs_to_a_still = "still" in mark and "made" in mark
        if belongs_to_a_still:
            panel_name = mark["still"]
            is_image = "image/png" in output["data"]
            groups.setdefault((panel_name, is_image), []).append(output)
    return list(groups.values())


def _time_made(output: Output) -> float:
    return float(output["metadata"][OURS]["made"])


def before_save(model: dict[str, Any], **_other_arguments: Any) -> None:
    """Remove the course's widgets from a notebook that is being saved, and update its stills.

    This is Jupyter Server's pre-save hook. `model` describes the file, and holds its content.
    """
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        settle(model["content"])
