"""Places from which the tests open the book, and the Python that answers its pages there."""

import json
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

from tools.book.python import service
from twotypes_edu.launch.server import LOOPBACK

# The least that docs/book.md says a site must allow.
STRICT_POLICY = (
    "default-src 'self' 'unsafe-inline' data:; "
    "script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'; worker-src 'self' blob:"
)

# Pyodide takes seconds to start. In its place, this worker passes each request to the tests.
_LOCAL_WORKER = """addEventListener("DOMContentLoaded", () => {
  const worker = {
    terminate() {},
    async postMessage({ request, files }) {
      if (!request) return queueMicrotask(() => worker.onmessage({ data: {} }));
      const listed = files.map(([name, bytes]) => [name, [...bytes]]);
      const { printed, reply } = await answerLocally(request, listed);
      worker.onmessage({ data: { printed } });
      worker.onmessage({ data: { reply: JSON.parse(reply) } });
    },
  };
  starting.loadRuntime = async () => ({});
  starting.makeWorker = async () => {
    await startLocally();
    await window.beforePythonStarts;
    return worker;
  };
})"""

_ASK_PYODIDE = """async request => {
  let printed = "";
  const onPrint = text => { printed += text };
  const reply = await python.ask(() => JSON.parse(request), { onWait() {}, onPrint });
  return { printed, reply: JSON.stringify(reply) };
}"""
_FORGET_PANELS = {"source": "from page import service\nservice._panels.clear()"}

# Without a graphics card, a moving bar and smooth scrolling take much processor time.
_NO_ANIMATION = "progress { appearance: none } html { scroll-behavior: auto }"


@contextmanager
def serving(folder, policy=""):
    """Serve a folder, under a content security `policy` if one is given. Gives its address."""

    class Handler(SimpleHTTPRequestHandler):
        def end_headers(self):
            if policy:
                self.send_header("Content-Security-Policy", policy)
            super().end_headers()

        def log_message(self, *_):
            pass

    class Server(ThreadingHTTPServer):
        request_queue_size = 64

        def handle_error(self, *_):
            """A page that closes breaks off its requests."""

    with Server((LOOPBACK, 0), partial(Handler, directory=folder)) as server:
        Thread(target=server.serve_forever, kwargs={"poll_interval": 0.02}).start()
        try:
            yield f"http://{LOOPBACK}:{server.server_port}"
        finally:
            server.shutdown()


def use_local_python(page):
    """Answer a page with the same `service` as in the book, but run by this process."""
    panels = {}

    def answer(request, files):
        for name, data in files:
            Path(name).write_bytes(bytes(data))
        service._panels = panels
        printed = []
        reply = service.serve(request, printed.append)
        return {"printed": "".join(printed), "reply": reply}

    page.expose_function("answerLocally", answer)
    page.expose_function("startLocally", lambda: panels.clear())
    page.add_init_script(_LOCAL_WORKER)


def use_python_of(lender, page):
    """Answer a page with the real Pyodide of the page `lender`, so that it need not start one."""

    def answer(request, files=()):
        assert not files, "A test that uploads a file needs a Python of its own."
        return lender.evaluate(_ASK_PYODIDE, request)

    answer(json.dumps(_FORGET_PANELS))
    page.expose_function("answerLocally", answer)
    page.expose_function("startLocally", lambda: None)
    page.add_init_script(_LOCAL_WORKER)


class Visits:
    """Opens pages of the book in Chromium, and watches them for faults."""

    def __init__(self, chromium, book):
        self._chromium = chromium
        self._book = book
        self._contexts = []
        self._faults = []

    def open(self, name, base=None, context=None, python="local", link="", **options):
        """Open a page, and wait for its controls.

        Args:
            name: the page's name, without ".html".
            base: the book's address. By default it is opened from its folder.
            context: the browser profile to use. By default it is a new one, with the `options`.
            python: "pyodide" for the real thing, "local" for this process, or None for no Python.
                It may also be another page, whose Pyodide is then shared.
            link: what follows the page's name in the address.
        """
        base = base or self._book.as_uri()
        context = context or self._chromium.new_context(**options)
        self._contexts.append(context)
        page = context.new_page()
        page.set_default_timeout(120_000)
        if python == "local":
            use_local_python(page)
        elif python is None:
            page.add_init_script("delete window.WebAssembly")
        elif python != "pyodide":
            use_python_of(python, page)

        def note_if_foreign(request):
            if not request.url.startswith((base, "data:", "blob:")):
                self._faults.append(request.url)

        page.on("pageerror", lambda error: self._faults.append(error))
        page.on("request", note_if_foreign)
        page.goto(f"{base}/{name}.html{link}")
        if options.get("java_script_enabled", True):
            page.add_style_tag(content=_NO_ANIMATION)
            assert not page.locator(".tt-panel:not(:has(.tt-grid))").count()
        return page

    def close(self):
        for context in self._contexts:
            context.close()
        assert not self._faults
