"""What the package adds to a Jupyter server. `extension.json` enables it on installing."""

import os
from pathlib import Path
from typing import Any

from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.utils import url_escape, url_path_join
from tornado.web import authenticated

from .closing import let_pages_stop_their_kernels
from .saving import before_save

# An upload is one message, and a longer one is dropped without a word. The usual 10 MB is far
# below the survey reader's own limit, which does say why it refuses a file.
LONGEST_MESSAGE = 256_000_000
STARTUP = str(Path(__file__).with_name("startup.py"))


class FilesBehindLogin(JupyterHandler):
    """Redirects to Jupyter's route for files, which asks for login. Voilà's own route does not."""

    @authenticated
    def get(self, path: str) -> None:
        self.redirect(url_path_join(self.base_url, "files", url_escape(path)))


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    """Jupyter calls this by its name, to learn which module holds the extension."""
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    """Jupyter calls this by its name, as the server starts."""
    _put_voila_files_behind_login(server)
    server.web_app.settings.setdefault("websocket_max_message_size", LONGEST_MESSAGE)
    let_pages_stop_their_kernels(server)
    _give_kernels_our_startup_file()
    if hasattr(server.contents_manager, "register_pre_save_hook"):
        server.contents_manager.register_pre_save_hook(before_save)


def _put_voila_files_behind_login(server: Any) -> None:
    # Extensions load in alphabetical order and the first route wins, so this one hides Voilà's.
    route = url_path_join(server.base_url, "voila/files/(.*)")
    any_host = ".*$"
    server.web_app.add_handlers(any_host, [(route, FilesBehindLogin)])


def _give_kernels_our_startup_file() -> None:
    """Make new kernels run startup.py, which in turn runs the user's own PYTHONSTARTUP file."""
    users_startup = os.environ.get("PYTHONSTARTUP", "")
    # If another server started this one, the user's path is already saved and must stay.
    os.environ.setdefault("TWOTYPES_EDU_OWN_STARTUP", users_startup)
    os.environ["PYTHONSTARTUP"] = STARTUP
