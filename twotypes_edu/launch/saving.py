"""Keep dead widgets out of saved notebooks, where they would reopen as error messages.

This is a Jupyter Server extension. Installing the package enables it, through `saving.json`.
"""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
HINT = "Run this cell (Shift+Enter) to get its sliders. After a restart, use Run ▸ Run All Cells."


def drop_controls(notebook: dict[str, Any]) -> None:
    """Leave only the hint where a panel's controls were. Anyone else's widgets stay."""
    for cell in notebook.get("cells", ()):
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            if "".join(data.get("text/plain", "")) == HINT:
                data.pop(WIDGET_VIEW, None)


def before_save(model: dict[str, Any], **_: Any) -> None:
    """Jupyter Server's pre-save hook."""
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        drop_controls(model["content"])


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(before_save)
