"""A recording of a user's function, as a run that the explorer can show."""

import threading
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from ...core.costs import Cost
from ...core.graph import Graph
from ...drawing.scene import Action, Notice, Row, Scene, Table
from ...drawing.style import Stroke
from ...drawing.text import chip, printable
from ...watching.history import RETURNED, Box, Function, Invocation, during
from ...watching.reading import Held
from ...watching.recording import Recording
from ...watching.ways import Variable
from .. import roles
from ..playable import LineName, Playable, show_card
from . import origins, sentences
from .jumps import Jumps
from .painting import MOST_WRITTEN, Painter, name_of
from .values import spelt

_MOST_DRAWN = 4
#: In an order in which neighbours differ most, since the most used variables get the first ones.
_COLOURS = tuple(roles.SETS[i] for i in (0, 1, 2, 5, 3, 4, 6, 7))
#: So many rows of variables can be seen without scrolling.
_ROWS_IN_VIEW = 6
#: A variable, its value and its scope, and the name of its function if that is a caller.
_Seen = tuple[Variable, Held, Box, str]


@dataclass(frozen=True)
class Correction:
    """What a check has to say about one step. The right value stays on the picture from there on."""

    index: int
    text: str
    paint: Callable[[Scene], None]


class WatchedRun(Playable):
    """`show` switches variables on or off by name. Under "" it says whether the rest may be drawn."""

    def __init__(
        self,
        graph: Graph,
        title: str,
        source: Recording | Callable[[], Recording],
        show: Mapping[str, bool] | None = None,
        correction: Correction | None = None,
        startable: bool = False,
    ) -> None:
        super().__init__(graph, printable(title))
        self._source, self._lock = source, threading.Lock()
        self.show, self.correction, self.startable = show or {}, correction, startable

    def showing(self, show: Mapping[str, bool]) -> "WatchedRun":
        other = copy(self)
        other.show = show
        return other

    @property
    def ready(self) -> bool:
        return isinstance(self._source, Recording)

    @property
    def trace(self) -> Recording:
        with self._lock:
            if not isinstance(self._source, Recording):
                self._source = self._source()
            return self._source

    # The source.

    @property
    def _rows(self) -> dict[tuple[int, int], str]:
        """The lines of the functions that ran, by file and number, without the blank ones."""

        def listed() -> dict[tuple[int, int], str]:
            lines = set(self.trace.history.lines)
            rows = {(line.function.file, line.number): "" for line in lines}
            for function in sorted({line.function for line in lines}, key=lambda one: len(one.lines)):
                margin = min((len(x) - len(x.lstrip()) for x in function.lines[:1]), default=0)
                for number, text in enumerate(function.lines, function.start):
                    if text.strip():
                        rows[function.file, number] = printable(text[:margin].lstrip() + text[margin:])
            return dict(sorted(rows.items()))

        return self.once("rows", listed)

    @property
    def code(self) -> Sequence[str]:
        return list(self._rows.values())

    @property
    def numbers(self) -> Sequence[int]:
        return [number for _, number in self._rows]

    def row_of(self, index: int) -> int:
        line = self.trace.history.lines[index]
        rows = self.once("places", lambda: {name: row for row, name in enumerate(self._rows, 1)})
        return rows[line.function.file, line.number]

    def line_at(self, row: int) -> LineName:
        """A row within a long statement stands for the statement."""

        def names() -> list[LineName]:
            lines = set(self.trace.history.lines)
            firsts = {(x.function.file, i): x.number for x in lines for i in range(x.number, x.last + 1)}
            return [(name[0], firsts.get(name, name[1])) for name in self._rows]

        return self.once("names", names)[row - 1]

    def series(self) -> tuple[str, list[Cost | None]]:
        depths: list[Cost | None] = [call.depth for call in self.trace.history.calls]
        return ("depth of calls", depths) if any(depths) else ("", [None] * len(depths))

    # The variables.

    def _seen(self, index: int) -> list[_Seen]:
        """The call's variables, and then those of its callers that it does not have under any name."""
        recording, found = self.trace, []
        call: Invocation | None = recording.history.calls[index]
        names: set[str] = set()
        boxes: set[Box] = set()
        functions: set[Function] = set()
        while call:
            if call.function not in functions:  # of a recursion, only the innermost call
                owner = printable(call.function.name) if functions else ""
                fresh = [
                    (variable, held, scope, owner)
                    for variable, held, scope in recording.held(call, index)
                    if variable.name not in names
                    and not (type(held.value) is Box and _hidden(held.value, boxes))
                ]
                found += fresh
                names |= {variable.name for variable, *_ in fresh}
                boxes |= {held.value for _, held, *_ in fresh if type(held.value) is Box}
                functions.add(call.function)
            call = call.caller
        return found

    def _colour(self, name: str) -> str:
        def colours() -> dict[str, str]:
            uses: dict[str, int] = {}
            for variable in (one for some in self.trace.variables.values() for one in some if one.way):
                uses[variable.name] = max(variable.use, uses.get(variable.name, 0))
            uses.pop(RETURNED, None)
            return {
                name: _COLOURS[i % len(_COLOURS)]
                for i, name in enumerate(sorted(uses, key=lambda x: -uses[x]))
            }

        return self.once("colours", colours).get(name, roles.GOOD)

    def _drawn(self, index: int, seen: list[_Seen]) -> list[_Seen]:
        """Those that were asked for, and then those that the statement or its loop uses most."""
        around, free = self.trace.history.lines[index].around, self.show.get("", True)
        asked = [one for one in seen if one[0].way and self.show.get(one[0].name)]
        others = [one for one in seen if one[0].way and one[0].use and free and one[0].name not in self.show]
        others.sort(key=lambda one: (bool(one[3]), one[0].path[0] not in (*around, RETURNED), -one[0].use))
        drawn, shown = asked, {id(held.value) for _, held, *_ in asked}
        for one in sorted(others, key=lambda one: one[0].name != RETURNED or one[0].way != "vertex"):
            again = type(one[1].value) is Box and id(one[1].value) in shown
            colours = {self._colour(variable.name) for variable, *_ in drawn}
            twin = one[0].name == RETURNED and any(one[1].value is x[1].value for x in seen if x is not one)
            if len(drawn) < _MOST_DRAWN and not (again or twin or self._colour(one[0].name) in colours):
                drawn.append(one)
                shown.add(id(one[1].value))
        return [one for one in seen if any(one is other for other in drawn)]

    def _table(self, index: int, seen: list[_Seen], drawn: list[_Seen]) -> Table:
        changed = {change[2] if change[1].kind == "scope" else change[1] for change in self._changes(index)}
        fields = {variable.path[0] for variable, *_ in seen if "." in variable.name}
        rows, used = [], self.trace.history.lines[index].names
        if len(seen) > _ROWS_IN_VIEW + 1:  # those of the line come first. The graph has no row
            seen = sorted(seen, key=lambda one: bool(one[3]) or one[0].path[0] not in used)
        for one in seen:
            variable, held, _, owner = one
            itself = held.value is self.trace.given or (variable.name in fields and held.kind == "object")
            if variable.name == RETURNED or (itself and not variable.way):
                continue
            name, on = name_of(variable), any(one is other for other in drawn)
            label = f"{'Hide' if on else 'Draw'} {name}"
            switch = Action(label.split()[0], "show_variable", (variable.name, not on), label)
            now = not owner and (
                variable.name in changed or (type(held.value) is Box and held.value in changed)
            )
            cells = [f"{name} (in {owner})" if owner else name, spelt(held)]
            colour = self._colour(variable.name) if on else ""
            rows.append(
                Row(cells, "now" if now else "", actions=[switch] * bool(variable.way), colour=colour)
            )
        return Table.of("", [], rows)

    def _changes(self, index: int) -> list[tuple]:
        return during(self.trace.history.changes, index, index + 1)

    # The scenes.

    def scene(self, index: int, hover: int | None) -> Scene:
        recording, seen = self.trace, self._seen(index)
        call, drawn = recording.history.calls[index], self._drawn(index, seen)
        scene = Scene(*sentences.narration(recording, index), verbatim=True)
        scene.jumps = self.once("jumps", partial(Jumps, recording.history)).at(index)
        scene.working = sentences.printed(recording, index)
        if operands := sentences.operands(recording, index):
            scene.text += f" Here {operands}."
        if recording.arcs is not None:
            scene.direct(recording.arcs)
        if self.graph.m <= MOST_WRITTEN:
            scene.write_edges(recording.weights)
        painted = [(variable, held, self._colour(variable.name)) for variable, held, *_ in drawn]
        Painter(scene, self.graph).paint(painted)
        scene.table = self._table(index, seen, drawn)
        if self.correction and index >= self.correction.index:
            self.correction.paint(scene)
        if self.correction and self.correction.text and index == self.correction.index:
            scene.notices.append(Notice(self.correction.text, "bad"))
        if call.depth:
            scene.notices.append(Notice(sentences.stack_text(recording, call)))
        self._add_ending(scene, index)
        return scene

    def _add_ending(self, scene: Scene, index: int) -> None:
        """The first step and the last say how the run went."""
        recording, last = self.trace, len(self.trace) - 1
        history = recording.history
        if index in (0, last):
            scene.notices += [Notice(printable(note)) for note in history.notes]
        if index == 0 < last and (error := recording.error):
            text = (
                error if history.kinds[last] == "stopped" else f"This run ends in {error.partition(':')[0]}."
            )
            scene.notices.append(Notice(printable(text), "bad", [Action("Go to the end", "seek", (last,))]))
        if history.kinds[index] == "exception":
            scene.notices.insert(0, Notice(printable(history.reasons.get(index, "")), "bad"))
        if index == last and history.cycle:
            start, period = history.cycle
            steps = (
                f"Steps {start + 1:,} to {start + period:,} repeat"
                if period > 1
                else f"Step {start + 1:,} repeats"
            )
            text = (
                f"{steps} with the same values, round after round. Two rounds are kept.{self._orbit(scene)}"
            )
            scene.notices.append(Notice(text, "bad", [Action("Go to the cycle", "seek", (start,))]))

    def _orbit(self, scene: Scene) -> str:
        """Draws the vertices that a variable goes round in the cycle, and names them."""
        history, orbits = self.trace.history, []
        start, period = history.cycle or (0, 0)
        times = range(start, start + period)
        outermost = min((history.calls[i] for i in times), key=lambda call: call.depth)
        changes = [one for one in during(history.changes, start, start + period) if one[1] is outermost.scope]
        for name, held in sentences.named(self.trace, outermost, start).items():
            values = (
                Held(new, held.shape, time, held.lookup).vertex
                for time, _, key, _, new in changes
                if key == name
            )
            visited = [v for v, _ in groupby(v for v in values if v is not None)]
            if len(set(visited)) > 1:
                orbits.append((len(visited), name, visited + visited[:1] * (visited[0] != visited[-1])))
        if not orbits:
            return ""
        _, name, walk = min(orbits, key=lambda orbit: orbit[0])
        scene.walk(walk, Stroke(roles.BAD, 4, arrow=True), f"the cycle of {printable(name)}")
        cut = " → …" * (len(walk) > 8)
        return f" In each, {printable(name)} goes {' → '.join(map(chip, walk[:8]))}{cut}."

    def inspect(self, scene: Scene, index: int, w: int) -> None:
        rows = []
        for variable, held, scope, _ in self._seen(index):
            if variable.way and variable.use and (text := origins.says(variable, held, w, self.graph)):
                origin = origins.written(variable, held, scope, w, index)
                if here := origin == index:
                    origin = (
                        origins.written(variable, held, scope, w, index - 1)
                        if variable.way != "vertex"
                        else None
                    )
                name = name_of(variable)
                question = "And before?" if here else "Who set this?"
                actions = (
                    [] if origin is None else [Action(question, "seek", (origin,), f"{question} ({name})")]
                )
                rows.append(Row([name, text + " (set here)" * here], actions=actions))
        starts = self.trace.starts.values() if self.startable else ()
        actions = [
            Action(f"Run with this as {printable(name)}", "set_argument", (name, w)) for name in starts
        ]
        show_card(scene, w, rows or [Row(["No variable says anything about it yet."])], actions)

    def involves(self, index: int, v: int) -> bool:
        label = self.graph.labels[v]
        if not any(_mentions(change, label) for change in self._changes(index)):  # a quick first test
            return False
        return any(
            v in origins.involved(held, changes)
            for _, held, changes in sentences.changes_at(self.trace, index)
        )


def _hidden(box: Box, listed: set[Box]) -> bool:
    """Functions and modules are not listed, nor is a container a second time."""
    return not box.name or box in listed


def _mentions(value: object, label: object) -> bool:
    if type(value) is Box:
        return value.kind == "object" or bool(value.width)
    return value == label or (
        isinstance(value, tuple | frozenset) and any(_mentions(x, label) for x in value)
    )
