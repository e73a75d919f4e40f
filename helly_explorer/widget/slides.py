"""Which screens of a run become the pages of a PDF."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ..core.errors import HellyExplorerError, whole_number
from ..core.progress import Progress
from ..drawing.export import Code, Slide
from ..drawing.picture import compose
from ..drawing.scene import Detail, DetailKind
from ..scenes.playable import Playable
from ..scenes.step_scenes import detail_size, step_scene
from .state.screen import Screen

DETAILS: dict[DetailKind, str] = {"question": "The question", "into": "Step into", "why": "Why?"}
#: A step, or a part of one of its details.
Page = tuple[int, Detail | None]


@dataclass(frozen=True)
class Contents:
    """The options of `Explorer.save`, as they were given."""

    steps: Any = None
    details: Any = False
    pseudocode: bool = True
    bare: bool = False


def pages_of(run: Playable, contents: Contents) -> list[Page]:
    """The question comes before the first step, and the other details after theirs."""
    kinds = _kinds(contents.details)
    pages: list[Page] = []
    for index in _indices(contents.steps, len(run.trace)):
        parts = {
            kind: [(index, Detail(kind, part)) for part in range(detail_size(run, index, kind))]
            for kind in kinds
        }
        pages += [*parts.get("question", []), (index, None), *parts.get("into", []), *parts.get("why", [])]
    return pages


def _kinds(details: Any) -> list[DetailKind]:
    if details is None or isinstance(details, bool):
        return list(DETAILS) if details else []
    given = list(details) if isinstance(details, list | tuple | set | frozenset) else [details]
    if not all(isinstance(kind, str) and kind in DETAILS for kind in given):
        raise HellyExplorerError(
            f'`details` must be True, False, or some of "question", "into" and "why", not {details!r}.'
        )
    return given


def _indices(steps: Any, length: int) -> Sequence[int]:
    """`steps` as a checked, non-empty list of indices. Negative ones count from the end."""
    try:
        if steps is None or isinstance(steps, slice):
            steps = range(length)[steps or slice(None)]
        given = iter(steps)
    except (TypeError, ValueError):
        raise HellyExplorerError(
            f"`steps` must be a range, a list or a slice of indices, not {steps!r}."
        ) from None
    indices = []
    for step in given:
        if (index := whole_number("Each of `steps`", step, -length)) >= length:
            raise HellyExplorerError(
                f"`steps` holds {index:,}, but this run's indices end at {length - 1:,}."
            )
        indices.append(index % length)
    if not indices:
        raise HellyExplorerError("`steps` is empty, and a PDF needs a page.")
    return indices


def slides(screen: Screen, run: Playable, contents: Contents) -> Iterator[Slide]:
    pages, camera = pages_of(run, contents), screen.session.camera
    code = Code(run.code, run.numbers) if contents.pseudocode else None
    with Progress("Drawing pages", len(pages)) as progress:
        for index, detail in pages:
            scene, footer = step_scene(run, index, detail=detail), f"Step {index + 1:,} of {len(run.trace):,}"
            if detail and detail.kind == "question":
                footer = DETAILS[detail.kind]
            elif detail:
                scene.line = run.row_of(index)
                footer += f" · {DETAILS[detail.kind]} {detail.part + 1} of {scene.parts}"
            drawing = camera.drawing(scene.focus, scene.levels if screen.by_levels else None)
            yield Slide(scene, compose(scene, drawing), footer, code)
            progress.advance()
