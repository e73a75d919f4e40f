"""The `helly-explorer` command: its arguments, its messages and its exit codes."""

import argparse
import io
import re
import sys
import warnings
from collections.abc import Sequence
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from ..core.errors import HellyExplorerError, HellyExplorerWarning
from ..core.graph import Graph
from .terminal import note, printable, silence

#: Exit codes. Bad arguments get argparse's 2.
REFUSED, NOT_STARTED, INTERRUPTED, PIPE_CLOSED = 1, 3, 130, 141

_DEFAULT_FOLDER = "helly-notebooks"
_READING = ("format", "cost", "header", "encoding")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))  # it may quote a file's name


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code."""
    words = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        try:
            return _solve(words[1:]) if words[:1] == ["solve"] else _launch(words)
        finally:
            if sys.stdout is not None:
                sys.stdout.flush()
    except KeyboardInterrupt:
        note("interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        silence(sys.stdout)
        return PIPE_CLOSED
    except OSError as error:
        silence(sys.stdout)
        note(f"error: {error}")
    except HellyExplorerError as error:
        note(f"error: {error}")
    except MemoryError:
        note("error: There is not enough memory for this graph.")
    return REFUSED


def _launch(words: list[str]) -> int:
    parser = _Parser(
        prog="helly-explorer",
        usage="%(prog)s [options] [FILE]\n       %(prog)s solve [options] FILE",
        description="Step through distance algorithms on Helly graphs, in JupyterLab or as an app. "
        "To print a graph's centre, medians and radius instead, see 'helly-explorer solve --help'.",
        epilog="Exit codes: 0 stopped normally, 1 FILE refused, 2 bad arguments, 3 could not start.",
        allow_abbrev=False,
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="a graph or a saved exploration to open")
    parser.add_argument("--version", action="version", version=f"%(prog)s {version('helly-explorer')}")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--app", action="store_true", help="show the explorer alone, with no code cells")
    where.add_argument("--dir", help=f"the folder for your notebooks (default: {_DEFAULT_FOLDER})")
    parser.add_argument("--port", type=_port, default=0, metavar="N", help="the port (default: any free one)")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    _add_reading_options(parser)
    args = parser.parse_args(words)
    reading = _reading_options(args)
    if args.file is None and reading:
        parser.error(f"--{next(iter(reading))} needs a FILE")

    from . import launch, workfolder

    graph = None
    if args.file is not None:
        _load(args)
        file = Path(args.file).expanduser()
        if not file.is_file():
            raise HellyExplorerError(f"The notebook cannot read {file} again. Save it as a file first.")
        graph = workfolder.graph_expression(file, reading)
    try:
        if args.app:
            launch.app(workfolder.app_notebook(graph), port=args.port, browser=not args.no_browser)
        else:
            folder = Path(args.dir or _DEFAULT_FOLDER).expanduser().absolute()
            notebook = workfolder.prepare(folder)
            if graph is not None:
                notebook = workfolder.notebook_for(folder, Path(args.file).stem, graph)
            launch.lab(notebook, port=args.port, browser=not args.no_browser)
    except HellyExplorerError as error:
        note(f"error: {error}")
        return NOT_STARTED
    return 0


def _solve(words: list[str]) -> int:
    parser = _Parser(
        prog="helly-explorer solve",
        description="Print a central vertex, all medians and the radius of a connected graph. "
        "The answer goes to standard output, and notes on the file to standard error.",
        epilog="Exit codes: 0 solved, 1 FILE refused, 2 bad arguments, 130 interrupted, 141 output closed.",
        allow_abbrev=False,
    )
    parser.add_argument("file", metavar="FILE", help="a graph or a saved exploration")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--method",
        choices=["auto", "paper", "brute"],
        default="auto",
        help="auto (the default) and brute are exact on every graph; paper trusts that it is Helly",
    )
    parser.add_argument(
        "--largest-component", action="store_true", help="solve the largest part of a disconnected graph"
    )
    _add_reading_options(parser)
    args = parser.parse_args(words)
    graph = _load(args)

    from . import solve

    answer = solve.solve(graph, args.method, largest_component=args.largest_component)
    print(answer.json() if args.json else answer.text())
    return 0


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading FILE")
    group.add_argument("--format", metavar="NAME", help="its format (default: told from name and content)")
    group.add_argument("--cost", help="a vertex attribute, or a file with a table of vertices and costs")
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether its first row is a header"
    )
    group.add_argument("--encoding", metavar="NAME", help="its text encoding, such as cp1252")


def _reading_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in _READING if getattr(args, name) is not None}


def _load(args: argparse.Namespace) -> Graph:
    """Read FILE, and say what was read."""
    from ..formats import load

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", HellyExplorerWarning)  # the summary says the same
        try:
            graph = load(args.file, **_reading_options(args))
        except HellyExplorerError as error:
            raise HellyExplorerError(_with_flags(str(error))) from None
    graph = replace(graph, notes=tuple(map(_with_flags, graph.notes)))
    note(f"{args.file}: {graph.summary()}")
    return graph


def _with_flags(message: str) -> str:
    """A reader's advice, with the options of `hx.load` spelt as this command's.

    >>> _with_flags("use header=True, header=False or encoding='cp1251'")
    "use --header, --no-header or --encoding='cp1251'"
    """
    flags = {"header=True": "--header", "header=False": "--no-header"}
    keyword = r"(?<=[ (])(header=True|header=False|format=|encoding=|cost=)"
    return re.sub(keyword, lambda found: flags.get(found[0], f"--{found[0]}"), message)


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 2**16):
        raise argparse.ArgumentTypeError(f"must be a number from 0 to 65535, not {text!r}")
    return int(text)
