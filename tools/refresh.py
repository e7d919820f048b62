"""Run the notebooks and store their outputs, with pictures and without widgets."""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from twotypes_edu.launch.saving import OURS, settle

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"


def refresh(path: Path) -> None:
    """Rewrite one notebook. If a cell fails, the file is left as it was."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, store_widget_state=False, record_timing=False).execute()
    settle(notebook)
    for output in (output for cell in notebook.cells for output in cell.get("outputs", ())):
        output.get("metadata", {}).pop(OURS, None)  # it differs on every run
    # What JupyterLab would write on opening, so that it finds nothing to change.
    kernel = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
    notebook.metadata = {"kernelspec": kernel, "language_info": notebook.metadata.language_info}
    nbformat.write(nbformat.from_dict(notebook), path)


if __name__ == "__main__":
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    for path in map(Path, sys.argv[1:]) if sys.argv[1:] else sorted(NOTEBOOKS.glob("*.ipynb")):
        refresh(path)
        print(f"Refreshed {path.name}")
