"""The `helly-explorer` command: its arguments, its messages and its exit codes."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from ..core.errors import HellyExplorerError
from ..core.lengths import with_lengths
from . import course, homework, reading
from .arguments import Parser
from .terminal import note, silence

#: Exit codes. Bad arguments get argparse's 2.
REFUSED, NOT_STARTED, INTERRUPTED, PIPE_CLOSED = 1, 3, 130, 141

_WEIGHT_HELP = "the edge attribute that holds the lengths (default: count edges)"
_DEFAULT_FOLDER = "helly-notebooks"
_USAGE = (
    "[options] [FILE]",
    "solve [options] FILE",
    "course [options] DIR",
    "homework [options] DIR",
    "mark [options] DIR HAND_INS...",
)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code."""
    words = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        try:
            forms = {
                "solve": _solve,
                "course": course.main,
                "homework": homework.homework,
                "mark": homework.mark,
            }
            return forms[words[0]](words[1:]) if words and words[0] in forms else _launch(words)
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
    parser = Parser(
        prog="helly-explorer",
        usage="\n       ".join(f"%(prog)s {form}" for form in _USAGE),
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
    parser.add_argument("--weight", metavar="NAME", help=_WEIGHT_HELP)
    reading.add_flags(parser)
    args = parser.parse_args(words)
    keywords = reading.keywords(args)
    if args.file is None and (keywords or args.weight is not None):
        parser.error(f"--{next(iter(keywords), 'weight')} needs a FILE")

    from . import launch, workfolder

    graph = None
    if args.file is not None:
        with_lengths(reading.load(args), None, args.weight)
        file = Path(args.file).expanduser()
        if not file.is_file():
            raise HellyExplorerError(f"The notebook cannot read {file} again. Save it as a file first.")
        graph = workfolder.graph_expression(file, keywords)
        if args.weight is not None:
            graph += f", weight={args.weight!r}"
    try:
        if args.app:
            launch.app(workfolder.app_notebook(graph), port=args.port, browser=not args.no_browser)
        else:
            folder = Path(args.dir or _DEFAULT_FOLDER).expanduser().absolute()
            notebook = workfolder.prepare(folder)
            if news := workfolder.news(folder):
                note(news)
            if graph is not None:
                notebook = workfolder.notebook_for(folder, Path(args.file).stem, graph)
            launch.lab(notebook, port=args.port, browser=not args.no_browser)
    except HellyExplorerError as error:
        note(f"error: {error}")
        return NOT_STARTED
    return 0


def _solve(words: list[str]) -> int:
    parser = Parser(
        prog="helly-explorer solve",
        description="Print a central vertex, all medians and the radius of a connected graph. "
        "The answer goes to standard output, and notes on the file to standard error.",
        epilog="Exit codes: 0 solved, 1 FILE refused, 2 bad arguments, 130 interrupted, 141 output closed.",
        allow_abbrev=False,
    )
    parser.add_argument("file", metavar="FILE", help="a graph or a saved exploration")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--all",
        action="store_true",
        help="also print the whole centre, the diameter, the periphery and every eccentricity",
    )
    parser.add_argument(
        "--method",
        choices=["auto", "paper", "cores", "brute"],
        default="auto",
        help="auto (the default) and brute are exact on every graph; paper and cores trust that it is Helly",
    )
    parser.add_argument(
        "--largest-component", action="store_true", help="solve the largest part of a disconnected graph"
    )
    parser.add_argument("--weight", metavar="NAME", help=_WEIGHT_HELP)
    reading.add_flags(parser)
    args = parser.parse_args(words)
    graph = reading.load(args)

    from . import solve

    answer = solve.solve(
        graph, args.method, largest_component=args.largest_component, everything=args.all, weight=args.weight
    )
    print(answer.json() if args.json else answer.text())
    return 0


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 2**16):
        raise argparse.ArgumentTypeError(f"must be a number from 0 to 65535, not {text!r}")
    return int(text)
