"""Run the notebooks and store their outputs, with pictures and without widgets."""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from twotypes_edu.launch.saving import OURS, settle

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}


def refresh(path: Path) -> None:
    """Run the notebook at `path`, and rewrite it. If a cell fails, the file is left as it was."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, store_widget_state=False, record_timing=False).execute()
    settle(notebook)  # removes the course's widgets
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            # The course's own metadata has the time of drawing, which differs on every run.
            output.get("metadata", {}).pop(OURS, None)
    # Keep only what JupyterLab would write on opening, so that it finds nothing to change.
    notebook.metadata = {"kernelspec": KERNEL, "language_info": notebook.metadata.language_info}
    nbformat.write(nbformat.from_dict(notebook), path)


def main(names: list[str]) -> None:
    """Refresh the notebooks with these file `names`, or all of them if there are no names."""
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"  # prefer this environment's kernel to the user's
    paths = [Path(name) for name in names]
    if not paths:
        paths = sorted(NOTEBOOKS.glob("*.ipynb"))
    for path in paths:
        refresh(path)
        print(f"Refreshed {path.name}")


if __name__ == "__main__":
    main(sys.argv[1:])
