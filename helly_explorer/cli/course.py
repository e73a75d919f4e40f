"""`helly-explorer course DIR`: the lessons as web pages."""

from pathlib import Path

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
    folder = parser.parse_args(words).folder

    import matplotlib

    from ..formats.files import path_text
    from ..lessons.course.folder import write_course
    from ..lessons.source import lessons

    matplotlib.use("agg")  # the plots need no window
    index = write_course(Path(path_text(folder)), lessons())
    print(printable(f"Wrote {len(lessons())} lessons. Open {index} in a browser."))
    return 0
