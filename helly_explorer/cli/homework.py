"""`helly-explorer homework DIR` and `helly-explorer mark DIR HAND_INS`."""

import argparse
import io
import re
import shlex
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..core.errors import HellyExplorerError
from ..core.progress import listening
from ..core.words import count
from . import reading
from .arguments import Parser
from .terminal import note, printable

#: As in `scenes.kinds`, which takes too long to import for `--help`.
TOPICS = (
    "ball witness far-sets move gate pseudo-gate q-values saving medians candidates rejection core "
    "eccentricity"
)
_LINE_SECONDS = 5


def _seed(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,30}", text):
        raise argparse.ArgumentTypeError(f"must be a whole number of at least 0, not {text!r}")
    return int(text)


@contextmanager
def _progress_in_lines() -> Iterator[None]:
    """Where standard error is no terminal and so gets no bar, it gets a line now and then."""
    due = time.monotonic() + _LINE_SECONDS

    def listen(label: str, done: int, total: int | None) -> None:
        nonlocal due
        if total and label == "Writing the pages" and time.monotonic() > due:
            note(f"{label}: {done} of {total}")
            due = time.monotonic() + _LINE_SECONDS

    if sys.stderr is not None and sys.stderr.isatty():
        yield
    else:
        with listening(listen):
            yield


def _homework_parser() -> Parser:
    parser = Parser(
        prog="helly-explorer homework",
        description="Write homework as pages that work offline, with other questions for each student. The "
        "pages go into DIR/students, and the answer key into DIR/lecturer. Only files that this command "
        "wrote, and that nobody has changed, are ever replaced. To mark it, see 'helly-explorer mark -h'.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("folder", metavar="DIR", help="the folder to write in; it is made if need be")
    add("--students", metavar="FILE", help="one name a line (default: one page, which picks among variants)")
    add("--graph", action="append", default=[], metavar="FILE", help="your own graph; it may be repeated")
    add(
        "--topics",
        action="extend",
        nargs="+",
        default=[],
        metavar="TOPIC",
        help=f"a question on each of these (default: all that the graphs can carry): {TOPICS}",
    )
    add(
        "--seed",
        type=_seed,
        metavar="N",
        help="the same seed gives the same files (default: DIR's, or a new one)",
    )
    add("--title", default="Homework on Helly graphs", metavar="TEXT", help="the heading of each page")
    add("--graded", action="store_true", help="the pages hold no answers, and only record the student's")
    add("--scorm", action="store_true", help="also pack practice homework as SCORM 1.2, for a course site")
    reading.add_flags(parser)
    return parser


def homework(words: list[str]) -> int:
    parser = _homework_parser()
    args = parser.parse_args(words)
    if args.graded and args.scorm:
        parser.error(
            "--scorm is for practice: it reports a score, so its page must hold the answers. Drop --graded"
        )
    if not args.graph and (flags := reading.keywords(args)):
        parser.error(f"--{next(iter(flags))} needs a --graph")

    from ..formats.files import path_text
    from ..lessons.homework.folder import ANSWERS, PACKAGE, PAGES, write_homework
    from ..lessons.homework.students import read_students
    from ..scenes.kinds import kind_of

    try:
        topics = [kind_of(name).topic for word in args.topics for name in word.split(",") if name.strip()]
    except HellyExplorerError as error:
        parser.error(str(error))
    if args.topics and not topics:
        parser.error("--topics names no topic")
    folder = Path(path_text(args.folder))
    students = [] if args.students is None else read_students(args.students, note)
    graphs = {
        file: reading.load(argparse.Namespace(**vars(args), file=file)) for file in dict.fromkeys(args.graph)
    }
    with _progress_in_lines():
        written = write_homework(
            folder,
            students=students,
            graphs=graphs,
            topics=topics,
            seed=args.seed,
            graded=args.graded,
            scorm=args.scorm,
            title=args.title.strip() or parser.get_default("title"),
            note=note,
        )
    pages = (
        f"each student their own page from {folder / PAGES}"
        if students
        else f"out {folder / written.pages[0]}"
    )
    lines = [
        f"Wrote {count(len(written.pages), 'page')} of {count(len(written.topics), 'question')}, "
        f"{'to be graded' if args.graded else 'for practice'}, with the seed {written.seed}.",
        f"Hand {pages}.",
        *[f"Upload {folder / PACKAGE} to your course site."] * args.scorm,
        f"Keep {(folder / ANSWERS).parent} to yourself: it holds the answers.",
        f"To mark the work, run: helly-explorer mark {shlex.quote(str(folder))} HAND_INS",
    ]
    print("\n".join(map(printable, lines)))
    return 0


def mark(words: list[str]) -> int:
    parser = Parser(
        prog="helly-explorer mark",
        description="Judge the answers in some hand-ins, and print a CSV with a row for each student and a "
        "column for each question. Missing, duplicate, damaged and foreign hand-ins are named on standard "
        "error, and so are the hardest questions.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "folder", metavar="DIR", help="the folder that homework or course wrote, or an answer key"
    )
    parser.add_argument("hand_ins", nargs="+", metavar="HAND_INS", help="files, folders, emails or zips")
    parser.add_argument(
        "--students", metavar="FILE", help="who is expected, if they had no pages of their own"
    )
    args = parser.parse_args(words)

    from ..formats.files import path_text
    from ..lessons.homework.students import read_students
    from ..lessons.marking import marks

    students = [] if args.students is None else read_students(args.students, note)
    table = marks.mark(Path(path_text(args.folder)), list(map(path_text, args.hand_ins)), students, note)
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    print(table.csv(), end="", flush=True)
    for line in table.summary():
        note(line)
    return 0
