"""`helly-explorer course DIR`: the lessons as web pages."""

from pathlib import Path

from ..core.errors import HellyExplorerError
from ..core.words import count
from .arguments import Parser
from .terminal import printable


def main(words: list[str]) -> int:
    parser = Parser(
        prog="helly-explorer course",
        description="Write the lessons as pages that need only a browser: an index, and one page a lesson. "
        "They work offline, from the folder or from any static host. Only pages that this command wrote, and "
        "that nobody has changed, are ever replaced.",
        allow_abbrev=False,
    )
    parser.add_argument("folder", metavar="DIR", help="the folder to write in; it is made if need be")
    parser.add_argument(
        "--lessons",
        action="extend",
        nargs="+",
        metavar="N",
        help="only these lessons, by number or name, such as 1 2 5, 1-3 or gates (default: all)",
    )
    parser.add_argument("--scorm", action="store_true", help="also pack them as SCORM 1.2, for a course site")
    args = parser.parse_args(words)

    import matplotlib

    from ..formats.files import path_text
    from ..lessons.course.folder import PACKAGE, write_course
    from ..lessons.source import chosen_lessons, lessons

    try:
        chosen = chosen_lessons(args.lessons) if args.lessons else lessons()
    except HellyExplorerError as error:
        parser.error(str(error))
    matplotlib.use("agg")  # the plots need no window
    index = write_course(Path(path_text(args.folder)), chosen, scorm=args.scorm)
    print(printable(f"Wrote {count(len(chosen), 'lesson')}. Open {index} in a browser."))
    if args.scorm:
        print(printable(f"Upload {index.with_name(PACKAGE)} to your course site."))
    return 0
