"""Writing the course into a folder."""

from collections.abc import Sequence
from pathlib import Path

from ..publishing.document import launcher
from ..publishing.folder import Folder
from ..publishing.scorm import package
from ..source import Lesson
from .pages import INDEX, TITLE, bodies, page_name, pages

PACKAGE = "course-scorm.zip"


def write_course(path: Path, lessons: Sequence[Lesson], *, scorm: bool = False) -> Path:
    """Write every page, or none if one would replace somebody's file. Returns the index."""
    folder = Folder(path, "course")
    folder.reserve([INDEX, *map(page_name, lessons), *[PACKAGE] * scorm])
    made = bodies(lessons)
    files = pages(made, scorm=False)
    if scorm:
        files[PACKAGE] = package(TITLE, {"launch.html": launcher(TITLE).encode(), **pages(made, scorm=True)})
    folder.write(files, stale=[PACKAGE, *(page.name for page in path.glob("*.html"))])
    return path / INDEX
