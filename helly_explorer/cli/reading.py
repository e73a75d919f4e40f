"""Reading FILE: the flags for the keywords of `hx.load`, and advice in terms of those flags."""

import argparse
import csv
import io
import re
import shlex
import warnings
from dataclasses import replace
from typing import Any

from ..core.advice import KEYWORDS, respelt
from ..core.errors import HellyExplorerError, HellyExplorerWarning
from ..core.graph import Graph
from ..core.lengths import notes_with_lengths
from .terminal import note


def add_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading FILE")
    group.add_argument("--format", metavar="NAME", help="its format (default: told from name and content)")
    group.add_argument("--cost", help="a vertex attribute, or a file with a table of vertices and costs")
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether its first row is a header"
    )
    group.add_argument("--encoding", metavar="NAME", help="its text encoding, such as cp1252")
    group.add_argument(
        "--columns",
        type=_columns,
        metavar="A,B",
        help="the two columns that hold an edge's ends: headings, or positions such as @0,@1. "
        "A third says whether a row is an edge",
    )
    group.add_argument("--sheet", type=_place, metavar="NAME", help="a workbook's sheet, or a file in a zip")
    group.add_argument(
        "--missing", metavar="TEXT", help="what stands for no vertex, or for no edge in a matrix"
    )
    group.add_argument("--nodes", metavar="TABLE", help="a file with a table of the vertices")


def keywords(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in KEYWORDS if getattr(args, name) is not None}


def load(args: argparse.Namespace) -> Graph:
    """Read FILE, and say what was read."""
    from .. import formats

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", HellyExplorerWarning)  # the summary says the same
        try:
            graph = formats.load(args.file, **keywords(args))
        except HellyExplorerError as error:
            raise HellyExplorerError(with_flags(str(error))) from None
    notes = graph.notes if getattr(args, "weight", None) is None else notes_with_lengths(graph)
    graph = replace(graph, notes=tuple(map(with_flags, notes)))
    note(f"{args.file}: {graph.summary()}")
    return graph


def with_flags(message: str) -> str:
    """A reader's advice, with the keywords of `hx.load` spelt as this command's flags.

    >>> with_flags("use header=True, header=False or encoding='cp1251'")
    'use --header, --no-header or --encoding=cp1251'
    >>> print(with_flags("use columns=(1, 2) and missing=-1, or columns=('from town', 'to'), or set sheet="))
    use --columns=@1,@2 and --missing=-1, or --columns='from town,to', or set --sheet=
    """
    return respelt(message, _flag)


def _flag(name: str, value: Any) -> str:
    if value is None:
        return f"--{name}="
    if isinstance(value, bool):
        return f"--{name}" if value else f"--no-{name}"
    if name in ("columns", "sheet"):
        places = [
            f"@{x}" if isinstance(x, int) else x for x in (value if isinstance(value, tuple) else [value])
        ]
        csv.writer(row := io.StringIO(), lineterminator="").writerow(places)
        value = row.getvalue() if isinstance(value, tuple) else places[0]
    return f"--{name}={shlex.quote(str(value))}"


def _place(text: str) -> str | int:
    """A name, or a position after @. A bare number may be either."""
    return int(text[1:]) if re.fullmatch(r"@[0-9]{1,9}", text) else text


def _columns(text: str) -> tuple[str | int, ...]:
    names = next(csv.reader([text.replace("\n", " ").replace("\r", " ")], skipinitialspace=True), [])
    if len(names) not in (2, 3):
        raise argparse.ArgumentTypeError(f"must be two columns with a comma between them, not {text!r}")
    return tuple(map(_place, names))
