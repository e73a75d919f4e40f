"""Writing an assignment into a folder, with what is handed out apart from what the lecturer keeps."""

import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from ...core.graph import Graph
from ...core.progress import Progress
from ...core.words import count
from ..publishing.folder import Folder
from ..publishing.scorm import package
from .assignment import Brief, Paper, Setter, file_stem
from .key import EARLIER_KEYS, KEY, dump_key, read_key
from .pages import PageWriter, answers_page

PAGES, ANSWERS, PACKAGE = "students", "lecturer/answers.html", "homework-scorm.zip"


@dataclass(frozen=True)
class Written:
    seed: int
    topics: list[str]
    #: Within the folder.
    pages: list[str]


def write_homework(
    path: Path,
    *,
    students: Sequence[str] = (),
    graphs: Mapping[str, Graph],
    topics: Sequence[str] = (),
    seed: int | None = None,
    graded: bool = False,
    scorm: bool = False,
    title: str,
    note: Callable[[str], None],
) -> Written:
    """Without a seed it takes that of the assignment in the folder, or else one that cannot be guessed."""
    folder = Folder(path, "homework")
    before = read_key(path / KEY) if folder.owns(KEY) else None
    if seed is None:
        seed = before.seed if before else secrets.randbelow(10**15)
    brief = Brief(seed, graded, title)
    setter = Setter(brief, topics, graphs, note)
    setter.note_sharing(len(students))
    readers: Sequence[str | None] = students or [None]
    names = [f"{PAGES}/{file_stem(brief, student)}.html" for student in readers]
    folder.reserve([KEY, ANSWERS, *names, *[PACKAGE] * scorm])

    writer, papers, files = PageWriter(), list[Paper](), dict[str, bytes]()
    with Progress("Writing the pages", len(names)) as progress:
        for student, name in zip(readers, names, strict=True):
            paper, files[name] = writer.fitted(setter.paper(student))
            papers.append(paper)
            progress.advance()
    if scorm:  # a course site gives one package to the whole class
        if students:
            papers.append(writer.fitted(setter.paper(None))[0])
        files[PACKAGE] = package(title, {"index.html": writer.page(papers[-1], scorm=True)})

    keys = {KEY: dump_key(papers), ANSWERS: answers_page(papers)}
    replaced = before and {*before.pages} - {paper.id for paper in papers}
    if replaced:  # they may have been handed out, and then their answers must still be marked
        old = (path / KEY).read_bytes().rpartition(b',"written":')[0] + b"}"
        earlier = EARLIER_KEYS.replace("*", sha256(old).hexdigest()[:8])
        keys = {earlier: old} | keys
    folder.write(
        keys | files, stale=[PACKAGE, *(f"{PAGES}/{one.name}" for one in path.glob(f"{PAGES}/*.html"))]
    )
    if replaced:
        note(
            f"This run replaced or removed {count(len(replaced), 'page')} of an earlier one. If you handed "
            f"those out, mark them with their own key: helly-explorer mark {path / earlier} HAND_INS"
        )
    return Written(seed, setter.topics, names)
