"""Serving JupyterLab or Voilà from this process, on loopback and with a token, until Ctrl-C."""

import html
import json
import os
import secrets
import signal
import socket
import tempfile
import threading
import warnings
import webbrowser
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

import zmq
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_core.application import JupyterApp
from jupyter_server.services.kernels.kernelmanager import MappingKernelManager
from tornado.ioloop import IOLoop, PeriodicCallback
from traitlets import default
from traitlets.config import Config

from ..core.errors import HellyExplorerError
from .terminal import note

_HOST = "127.0.0.1"
#: How long the page that leads the browser to the server is kept.
_REDIRECT_SECONDS = 120
_WAKE_MILLISECONDS = 500
#: A port that was free may be taken before the server has started. If we chose it, others are tried.
_RETRIES = 20

_LAB_PAGE = {
    "disabledExtensions": {"@jupyterlab/apputils-extension:announcements": True},
    "buildAvailable": False,
    "buildCheck": False,
}

# Voilà's own page waits for style sheets from the internet before it shows anything. It also shuts the
# kernel down at `beforeunload`, though the user may yet choose to stay. Our listener comes first and holds
# that event back until the page really goes.
_APP_TEMPLATE = """\
{%- extends "voila/templates/lab/index.html.j2" -%}
{%- block html_head_js -%}
<script>
addEventListener("beforeunload", (event) => {
  if (!event.isTrusted) return;
  event.stopImmediatePropagation();
  if (document.querySelector(".helly-explorer.hx-own:not(.hx-lifeless)")) event.preventDefault();
});
addEventListener("pagehide", () => dispatchEvent(new Event("beforeunload")));
addEventListener("pageshow", (event) => event.persisted && location.reload());
</script>
{{ super() }}
{%- endblock html_head_js -%}
{%- block notebook_css -%}
{% for line in super().split("\\n") if not ("<link" in line and 'href="https://' in line) %}{{ line | safe }}
{% endfor %}
{%- endblock notebook_css -%}
"""


class OwnKernel(KernelSpecManager):
    """Looks for no installed kernels, which leaves "python3": the Python that is running now."""

    @default("kernel_dirs")
    def _nowhere(self) -> list[str]:
        return []


def lab(notebook: Path, *, port: int, browser: bool) -> None:
    """Open `notebook` in a JupyterLab that is rooted at its folder. Port 0 is any free one."""
    token, retries, port = secrets.token_hex(24), 0 if port else _RETRIES, _free(port)
    with _scratch("JUPYTER_CONFIG_PATH") as scratch, ExitStack() as cleanup:
        _write(scratch / "labconfig/page_config.json", json.dumps(_LAB_PAGE))
        from jupyterlab.labapp import LabApp

        settings = {
            "ServerApp.ip": _HOST,
            "ServerApp.port": port,
            "ServerApp.port_retries": retries,
            "ServerApp.allow_remote_access": False,
            "ServerApp.allow_root": True,
            "ServerApp.root_dir": notebook.parent,
            "ServerApp.open_browser": False,
            "ServerApp.log_level": "ERROR",
            "ServerApp.kernel_spec_manager_class": f"{__name__}.{OwnKernel.__name__}",
            "IdentityProvider.token": token,
            "GatewayClient.url": "",  # or JUPYTER_GATEWAY_URL would send the cells elsewhere
            "LabApp.open_browser": False,
            "LabApp.log_level": "ERROR",
            "LabApp.workspaces_dir": scratch / "workspaces",  # not the tabs of the user's other work
            "LabApp.news_url": None,
            "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
            "LabApp.extension_manager": "readonly",
            "LanguageServerManager.autodetect": False,
            **{f"MappingKernelManager.{name}": value for name, value in _encryption().items()},
        }
        with _starting("JupyterLab"):
            # Jupyter's parts tell each other of deprecations.
            with warnings.catch_warnings(record=True), _without_config_files():
                server = LabApp.initialize_server([f"--{name}={value}" for name, value in settings.items()])
            url = f"http://{_HOST}:{server.port}/lab/tree/{quote(notebook.name)}?token={token}"
            hint = f"Your notebooks are in {notebook.parent}. Press Shift+Enter there to run a cell."
            server.io_loop.add_callback(_announce, url, hint, browser, cleanup)
            _on_stop_signal(server.io_loop, server.stop)
            server.start()


def app(notebook: bytes, *, port: int, browser: bool) -> None:
    """Serve the output of the notebook with this content, and none of its code."""
    token, retries, port = secrets.token_hex(24), 0 if port else _RETRIES, _free(port)
    with _scratch("JUPYTER_PATH") as scratch, ExitStack() as cleanup:
        _write(scratch / "voila/templates/offline/conf.json", json.dumps({"base_template": "lab"}))
        _write(scratch / "voila/templates/offline/index.html.j2", _APP_TEMPLATE)
        path = _write(scratch / "app/explorer.ipynb", notebook.decode())
        from voila.app import Voila

        server = Voila(
            config=Config(
                VoilaConfiguration={
                    "template": "offline",
                    "kernel_spec_manager_class": OwnKernel,
                    "prelaunch_hook": _set_xsrf_cookie,
                },
                MappingKernelManager=_encryption(),
            ),
            config_file_paths=[],  # it would run a voila.py that lies in the current folder
            log_level="ERROR",
            notebook_path=str(path),
            connection_dir_root=str(scratch),
            ip=_HOST,
            port=port,
            port_retries=retries,
            token=token,
            open_browser=False,
            tornado_settings={"allow_remote_access": False, "ws_ping_interval": 0},
        )
        with _starting("Voilà"):
            server.initialize([])
            loop = IOLoop.current()

            def announce() -> None:
                url = f"http://{_HOST}:{server.port}/?token={token}"  # known once it listens
                _announce(url, "The explorer is running.", browser, cleanup)

            loop.add_callback(announce)
            _on_stop_signal(loop, loop.stop)
            server.start()


def _set_xsrf_cookie(request: Any, **others: object) -> None:
    """A closing tab's request to stop its kernel is refused without this cookie, which Voilà never sets."""
    _ = request.xsrf_token


@contextmanager
def _without_config_files() -> Iterator[None]:
    """Start the server and its extensions without reading Jupyter's configuration files.

    Overriding them is not enough: a setting for a subclass, an old name or another class of manager would
    still win. Installed extensions, and JupyterLab's own settings such as the theme, are found as usual.
    """
    application: Any = JupyterApp
    usual, application.load_config_file = application.load_config_file, lambda *_, **__: None
    try:
        yield
    finally:
        application.load_config_file = usual


def _encryption() -> dict[str, str]:
    """Settings that encrypt the kernel's traffic, where Jupyter is new enough to warn that it is not."""
    able = hasattr(MappingKernelManager, "transport_encryption") and zmq.has("curve")
    return {"transport_encryption": "auto"} if able else {}


def _free(port: int) -> int:
    """`port` if nothing listens on it, or any free port for 0."""
    try:
        with socket.create_server((_HOST, port)) as probe:
            return probe.getsockname()[1]
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise HellyExplorerError(
            f"Cannot listen on port {port}: {cause}. Choose another with --port, or leave that out."
        ) from None


@contextmanager
def _scratch(variable: str) -> Iterator[Path]:
    """A private temporary folder, put first on one of Jupyter's search paths."""
    with tempfile.TemporaryDirectory(prefix="helly-explorer-", ignore_cleanup_errors=True) as folder:
        os.environ[variable] = os.pathsep.join(filter(None, [folder, os.environ.get(variable)]))
        yield Path(folder)


def _write(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


@contextmanager
def _starting(name: str) -> Iterator[None]:
    """Jupyter's applications log the cause and exit when they cannot start."""
    try:
        yield
    except SystemExit as stop:
        if stop.code:
            raise HellyExplorerError(f"{name} could not start: see its message above.") from None
    except OSError as error:
        raise HellyExplorerError(f"{name} could not start: {error}.") from None


def _on_stop_signal(loop: IOLoop, stop: Callable[[], None]) -> None:
    """Stop without asking at the first signal, and ignore later ones while the kernels shut down."""
    signals = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    # Under nohup, SIGHUP is ignored and must stay so.
    signals = [s for s in signals if s.name != "SIGHUP" or signal.getsignal(s) != signal.SIG_IGN]

    def handle(*_: object) -> None:
        for number in signals:
            signal.signal(number, signal.SIG_IGN)
        loop.asyncio_loop.call_soon_threadsafe(stop)  # type: ignore[attr-defined]

    for number in signals:
        signal.signal(number, handle)
    # On Windows a signal does not wake a loop that has nothing to do, so its handler would never run.
    PeriodicCallback(lambda: None, _WAKE_MILLISECONDS).start()


def _announce(url: str, hint: str, browser: bool, cleanup: ExitStack) -> None:
    with suppress(OSError):
        print(f"Open {url}", flush=True)
    note(f"{hint} Ctrl-C here stops the server.")
    if browser:
        page = _redirect_page(url)
        cleanup.callback(page.unlink, missing_ok=True)
        IOLoop.current().call_later(_REDIRECT_SECONDS, page.unlink, missing_ok=True)
        threading.Thread(target=webbrowser.open, args=(page.as_uri(),), daemon=True).start()


def _redirect_page(url: str) -> Path:
    """A private file that leads to `url`, since other users can read a browser's command line.

    It lies in plain sight in the home folder, where a sandboxed browser (Ubuntu's) is allowed to read.
    """
    try:
        handle, name = tempfile.mkstemp(".html", "helly-explorer-", Path.home())
    except (OSError, RuntimeError):
        handle, name = tempfile.mkstemp(".html", "helly-explorer-")
    with open(handle, "w", encoding="utf-8") as file:
        link = html.escape(url)
        file.write(f'<meta http-equiv="refresh" content="0;url={link}"><a href="{link}">Helly Explorer</a>')
    return Path(name)
