"""Run the notebooks and store their outputs, with pictures and without widgets."""

import os
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

from twotypes_edu.launch.saving import HINT, drop_controls
from twotypes_edu.panels.output import caption_html

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"


def _stored(outputs: list[Any]) -> list[Any]:
    """Keep each panel's picture as a plain PNG, which every viewer shows, above its sentence."""
    stored = []
    for output in outputs:
        stored.append(output)
        data = output.get("data", {})
        if "image/png" in data and data["text/plain"] != HINT:
            data.pop("text/html", None)
            caption = {"text/html": caption_html(data["text/plain"])}
            stored.append(nbformat.v4.new_output("display_data", caption))
    return stored


def refresh(path: Path) -> None:
    """Rewrite one notebook. If a cell fails, the file is left as it was."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, store_widget_state=False, record_timing=False).execute()
    drop_controls(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = _stored(cell.outputs)
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    notebook.metadata = {"kernelspec": kernel, "language_info": {"name": "python"}}
    nbformat.write(nbformat.from_dict(notebook), path)


if __name__ == "__main__":
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    for path in map(Path, sys.argv[1:]) if sys.argv[1:] else sorted(NOTEBOOKS.glob("*.ipynb")):
        refresh(path)
        print(f"Refreshed {path.name}")
