"""The servers that the command starts. Every one here is started by the test, on loopback."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest
import websocket

COMMAND = [sys.executable, "-m", "helly_explorer"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and pipes")

#: Each of these alone would leave the server open, stop it from starting or hide its notebooks.
THEIR_SETTINGS = """
c.PasswordIdentityProvider.token = ""
c.NotebookApp.token = ""
c.ServerApp.identity_provider_class = "no.such.Class"
c.ServerApp.preferred_dir = {home!r}
c.ContentsManager.preferred_dir = "no/such/folder"
c.FileContentsManager.root_dir = {home!r}
c.AsyncLargeFileManager.root_dir = {home!r}
c.ContentsManager.hide_globs = ["*.ipynb"]
c.ServerApp.sock = {home!r} + "/socket"
c.LabApp.app_url = "/theirs"
c.KernelSpecManager.allowed_kernelspecs = {{"theirs"}}
"""


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("path.txt").write_text("a b\nb c\nc d\n")


def settled(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


class Server:
    def __init__(self, line):
        found = re.fullmatch(r"Open (http://127\.0\.0\.1:(\d+)/\S*\?token=(\w{32,}))\n", line)
        assert found, line + Path("errors").read_text()
        self.url, self.port, self.token = found[1], int(found[2]), found[3]

    def ask(self, path, method="GET", *, token=True, body=None):
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            connection.request(method, path, body, {"Authorization": f"token {self.token}"} if token else {})
            response = connection.getresponse()
            return response.status, response.read().decode()

    def printed(self, code):
        """What `code` prints in a new "python3" kernel."""
        kernel = json.loads(self.ask("/api/kernels", "POST", body='{"name": "python3"}')[1])["id"]
        url = f"ws://127.0.0.1:{self.port}/api/kernels/{kernel}/channels?token={self.token}"
        header = {"msg_id": "1", "msg_type": "execute_request", "session": "1", "version": "5.3"}
        request = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
        direct = socket.create_connection(("127.0.0.1", self.port), timeout=60)
        with closing(websocket.create_connection(url, socket=direct)) as channel:
            channel.send(json.dumps(request | {"content": {"code": code, "silent": False}}))
            while (reply := json.loads(channel.recv()))["msg_type"] not in ("stream", "error"):
                pass
        return reply["content"]["text"]


@contextmanager
def serving(*words, settings=()):
    """The command for a user with no venv activated, no Node.js, and Jupyter settings of their own."""
    home, scratch = Path("home").absolute(), Path("scratch").absolute()
    scratch.mkdir()
    theirs = {"token": "", "base_url": "/theirs/", "root_dir": str(home), "ip": "localhost"}
    files = {
        "data/kernels/python3/kernel.json": {
            "argv": ["no-such-python"],
            "display_name": "x",
            "language": "python",
        },
        "config/jupyter_server_config.json": {"ServerApp": theirs, "IdentityProvider": {"token": ""}},
        "config/voila.json": {"Voila": {"token": "", "base_url": "/theirs/"}},
    }
    for name, content in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(json.dumps(content))
    for name in ("jupyter", "jupyter_server", "jupyter_lab", "jupyter_notebook"):
        (home / f"config/{name}_config.py").write_text(THEIR_SETTINGS.format(home=str(home)))
    for name, text in dict(settings).items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text)
    (home / "browser").write_text(f'#!/bin/sh\necho "$1" > "{home}/opened"\n')
    (home / "browser").chmod(0o700)
    env = os.environ | {
        "HOME": str(home),
        "PATH": str(scratch),
        "TMPDIR": str(scratch),
        "BROWSER": str(home / "browser"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_PREFER_ENV_PATH": "0",
        "PYTHONUNBUFFERED": "",
    }
    with (
        open("errors", "w") as errors,
        subprocess.Popen(
            [*COMMAND, *words], stdout=subprocess.PIPE, stderr=errors, env=env, text=True
        ) as process,
    ):
        try:
            yield Server(process.stdout.readline())
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[0] == "" and process.returncode == 0
        finally:
            process.kill()
    assert "Traceback" not in Path("errors").read_text()
    assert not list(scratch.glob("helly-explorer-*")) and not list(home.glob("*.html"))


@pytest.mark.long
@posix
def test_jupyterlab_needs_the_token_runs_our_python_and_stops_its_kernels():
    with serving("--dir", "my notes é") as server:
        assert urlsplit(server.url).path == "/lab/tree/start.ipynb"
        assert server.ask("/api/contents/start.ipynb", token=False)[0] == 403
        assert server.ask("/api/contents/start.ipynb")[0] == 200
        page = server.ask("/lab")[1]
        config = json.loads(re.search(r'id="jupyter-config-data"[^>]*>(.*?)</script>', page, re.DOTALL)[1])
        assert "@jupyterlab/apputils-extension:announcements" in config["disabledExtensions"]
        assert not config["buildCheck"]
        prefix, pid = json.loads(
            server.printed("import json, os, sys; print(json.dumps([sys.prefix, os.getpid()]))")
        )
        assert prefix == sys.prefix

        opened = Path("home/opened")
        assert settled(lambda: opened.exists() and opened.read_text())
        (redirect,) = Path("home").absolute().glob("*.html")
        assert opened.read_text().strip() == redirect.as_uri()
        assert server.url in redirect.read_text() and redirect.stat().st_mode & 0o077 == 0
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


@pytest.mark.long
@posix
def test_the_app_needs_the_token_and_shows_a_widget_without_code_or_internet():
    with serving("--app", "--no-browser", "path.txt") as server:
        for path in ("/", "/?token=wrong"):
            assert server.ask(path, token=False) == (302, "")  # to the login page
        status, page = server.ask("/")
        assert status == 200 and not re.search(r'<(link|script)[^>]*(href|src)="https?://', page)
        assert "application/vnd.jupyter.widget-view+json" in page and "import show" not in page
    assert not Path("home/opened").exists()


@pytest.mark.long
@posix
def test_settings_that_are_broken_do_not_stop_jupyterlab():
    names = ["jupyter_server_config.json", "jupyter_notebook_config.json", "jupyter_server_config.d/x.json"]
    settings = {f"config/{name}": '{"ServerApp": ' for name in names}
    with serving("--no-browser", settings=settings | {"config/jupyter_config.py": "exit(1)"}) as server:
        assert server.ask("/api/contents/start.ipynb", token=False)[0] == 403
        assert server.ask("/api/contents/start.ipynb")[0] == server.ask("/lab")[0] == 200


@pytest.mark.long
def test_ctrl_c_stops_the_app_though_it_wakes_no_loop():
    """As on Windows: the handler is due, but no system call is interrupted."""
    script = """
import _thread, threading
from helly_explorer import cli
from helly_explorer.cli import launch
launch._announce = lambda *_: threading.Timer(1, _thread.interrupt_main).start()
raise SystemExit(cli.main(["--app", "--no-browser"]))
"""
    assert subprocess.run([sys.executable, "-c", script], timeout=120).returncode == 0


@pytest.mark.long
@pytest.mark.parametrize("words", [[], ["--app"]])
def test_a_port_that_is_taken_at_the_last_moment_is_passed_over(words):
    script = """
import socket, sys
from helly_explorer import cli
from helly_explorer.cli import launch
taken = socket.create_server(("127.0.0.1", 0))
launch._free = lambda _: taken.getsockname()[1]
def announce(url, *_):
    print(f":{taken.getsockname()[1]}/" not in url, flush=True)
    launch.IOLoop.current().stop()
launch._announce = announce
cli.main(sys.argv[1:])
"""
    done = subprocess.run([sys.executable, "-c", script, *words], capture_output=True, text=True, timeout=300)
    assert done.stdout == "True\n", done.stderr
