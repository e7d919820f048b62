"""Let a Voilà page stop its kernel when the page is reloaded or closed.

The page asks for that as it unloads. The server accepts the request only with the value of the
`_xsrf` cookie. JupyterLab's pages set that cookie, but Voilà's pages do not.
"""

from typing import Any


def let_pages_stop_their_kernels(server: Any) -> None:
    """Make Voilà's pages set the `_xsrf` cookie. Call this before Voilà's extension is loaded.

    Args:
        server: the Jupyter server's application.
    """
    settings = server.config.VoilaConfiguration
    users_hook = settings.get("prelaunch_hook")

    def set_cookie(handler: Any, notebook: Any, cwd: str) -> Any:
        _ = handler.xsrf_token  # Tornado sets the cookie when this is read
        if users_hook is None:
            return notebook
        return users_hook(handler, notebook=notebook, cwd=cwd)

    settings.prelaunch_hook = set_cookie
