"""A class's marks: one row a student, and a note on every hand-in that is not as it should be."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ...core.errors import HellyExplorerError
from ...core.words import count, listing
from ...drawing.text import printable
from ..homework.students import folded
from .gathering import gather
from .handins import CourseHandIn, Damaged, HomeworkHandIn, hand_ins
from .schemes import Foreign, Marked, Scheme, scheme_of

_HARDEST = 3
#: A spreadsheet takes a cell that begins so for a formula.
_FORMULA = re.compile(r"\s*[-+=@＝＋－＠]")


@dataclass
class StudentRow:
    student: str
    #: None if nothing was handed in.
    marks: dict[str, bool] | None = None
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class ClassMarks:
    questions: Sequence[str]
    rows: Sequence[StudentRow]

    def csv(self) -> str:
        """1 is right, 0 is wrong, and an empty cell is no answer."""
        lines = [["student", *self.questions, "total", "note"]]
        for row in self.rows:
            marks = row.marks or {}
            cells = [str(int(marks[name])) if name in marks else "" for name in self.questions]
            total = "" if row.marks is None else str(sum(marks.values()))
            lines.append([row.student, *cells, total, ", ".join(row.notes)])
        return "".join(",".join(map(_cell, line)) + "\n" for line in lines)

    def summary(self) -> Iterator[str]:
        marked = [row.marks for row in self.rows if row.marks is not None]
        yield f"Marked the work of {count(len(marked), 'student')}."
        solved = {name: sum(marks.get(name, False) for marks in marked) for name in self.questions}
        missed = sorted((name for name in solved if solved[name] < len(marked)), key=solved.__getitem__)
        if missed:
            cut = solved[missed[:_HARDEST][-1]]
            shown = [
                f"{name} ({solved[name]} of {len(marked)} right)" for name in missed if solved[name] <= cut
            ]
            yield f"Hardest: {listing(shown, 5)}."
        elif marked:
            yield "No question was hardest: everyone had them all right."


def _cell(text: str) -> str:
    """A spreadsheet may split at semicolons too, so they are quoted, which the csv module would not do.

    >>> print(_cell("=1+1"), _cell('Hopper; "Amazing" Grace'))
    '=1+1 "Hopper; ""Amazing"" Grace"
    """
    text = printable(text)
    text = f"'{text}" if _FORMULA.match(text) else text
    return '"' + text.replace('"', '""') + '"' if re.search('[,;"]', text) else text


def _read(
    paths: Sequence[str], note: Callable[[str], None]
) -> list[tuple[str, HomeworkHandIn | CourseHandIn]]:
    sound = []
    for found in gather(paths):
        if found.trouble:
            note(f"unreadable: {found.where}: {found.trouble}.")
        elif (
            "<!-- Written by helly-explorer" in found.text
            or '<script type="application/json" id="course"' in found.text
        ):
            note(
                f"no hand-in: {found.where} is a page of questions. "
                "The answers stay in the student's browser."
            )
        elif not (held := hand_ins(found.text)):
            note(f"no hand-in: {found.where} holds none.")
        else:
            for i, one in enumerate(held, 1):
                where = found.where if len(held) == 1 else f"{found.where} (hand-in {i})"
                if isinstance(one, Damaged):
                    note(f"damaged: {where}: {one.cause}.")
                else:
                    sound.append((where, one))
    return sound


def _row(
    student: str, handed: list[tuple[str, Marked]], scheme: Scheme, note: Callable[[str], None]
) -> StudentRow:
    if not handed:
        note(f"missing: {student} has no hand-in that can be marked.")
        return StudentRow(student, None, ["missing"])
    where, best = max(reversed(handed), key=lambda one: one[1].order)
    row = StudentRow(student, best.marks, list(best.remarks))
    for remark in best.remarks:
        note(f"check: {where}: {remark}.")
    if len(handed) > 1:
        same = all(other.answers == best.answers for _, other in handed)
        outcome = (
            "They hold the same answers" if same else f"They differ, and {scheme.chosen} counts: {where}"
        )
        note(f"duplicate: {student} is in {listing([place for place, _ in handed], 20)}. {outcome}.")
        row.notes.append(f"{len(handed)} hand-ins that {'agree' if same else 'differ'}")
    return row


def mark(
    folder: Path, paths: Sequence[str], students: Sequence[str], note: Callable[[str], None]
) -> ClassMarks:
    """`students` are expected beside those who have a page of their own."""
    if not any(Path(path).expanduser().exists() for path in paths):
        raise HellyExplorerError(f"Cannot read {listing(paths)}: there is no such file or folder.")
    said: list[str] = []
    sound = _read(paths, said.append)
    scheme = scheme_of(folder, bool(sound) and all(isinstance(one, CourseHandIn) for _, one in sound))
    for line in said:
        note(line)

    expected = {folded(name): name for name in (*students, *scheme.students)}
    names, handed = dict(expected), defaultdict[str, list[tuple[str, Marked]]](list)
    for where, hand_in in sound:
        try:
            marked = scheme.mark(hand_in)
        except Foreign as foreign:
            whose = f", from {hand_in.name}," if hand_in.name else ""
            note(f"foreign: {where}{whose} answers {foreign}.")
            continue
        if not marked.student:
            note(f"no name: {where} does not say whose it is, so its row has the file's name.")
        name = marked.student or f"(no name) {where}"
        names.setdefault(folded(name), name)
        handed[folded(name)].append((where, marked))

    rows = []
    for known in [*expected, *sorted(names.keys() - expected.keys())]:
        rows.append(_row(names[known], handed[known], scheme, note))
        if expected and known not in expected:
            note(f"not listed: {names[known]} is not among the students.")
            rows[-1].notes.append("not listed")
    return ClassMarks(scheme.questions, rows)
