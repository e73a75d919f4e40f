"""A recorded call, as the sequence of steps that `explorer.trace` gives."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import Any, overload

from ..core.graph import Graph
from .history import RETURNED, Box, History, Invocation
from .reading import Held, thaw
from .shapes import Name
from .ways import Variable


@dataclass(eq=False, repr=False)
class Recording(Sequence["WatchedStep"]):
    """The steps of one call of a user's function, and its `result`. Made by `hx.watch`."""

    graph: Graph
    history: History
    variables: dict[Name, list[Variable]]
    #: What the function returned, or None if it did not return. For a generator, a list of what it yielded.
    result: Any = None
    #: The box of the graph that the function was given.
    given: Box | None = None
    #: The arcs, as positions, if the graph is directed.
    arcs: list[tuple[int, int]] | None = None
    #: The weights of edges or arcs, as text.
    weights: dict[tuple[int, int], str] = field(default_factory=dict)
    #: Each argument that is a vertex: its place among those after the graph or its keyword, and its name.
    starts: dict[int | str, str] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.history.kinds)

    @overload
    def __getitem__(self, index: int) -> "WatchedStep": ...
    @overload
    def __getitem__(self, index: slice) -> Sequence["WatchedStep"]: ...
    def __getitem__(self, index: int | slice) -> "WatchedStep | Sequence[WatchedStep]":
        chosen = range(len(self))[index]
        return WatchedStep(self, chosen) if isinstance(chosen, int) else [self[i] for i in chosen]

    @property
    def name(self) -> str:
        return self.history.lines[0].function.name

    @property
    def error(self) -> str | None:
        """The exception that ended it, or why it was stopped. None if it returned."""
        kind, reason = self.history.kinds[-1], self.history.reasons.get(len(self) - 1, "")
        return {"exception": reason, "stopped": f"It did not end within {reason}."}.get(kind)

    def records(self) -> list[dict[str, Any]]:
        """One plain dict a step, ready for `pandas.DataFrame`."""
        return [{"index": index} | step.record() for index, step in enumerate(self)]

    def to_html(self, path: str | os.PathLike[str]) -> None:
        """Write one self-contained page that replays the run offline."""
        from ..web.replay import write_replay

        write_replay(self, path)

    def __repr__(self) -> str:
        return f"<Trace of {self.name}: {len(self):,} steps>"

    def held(self, call: Invocation, time: int) -> Iterator[tuple[Variable, Held, Box]]:
        """The variables of a call that exist at `time`, with their fields. The box is their scope."""
        for name, value in call.values(time).items():
            scope = call.scope_of(name)
            if name == RETURNED and (call is not self.history.calls[time] or not self.gives(time)):
                continue
            variables = self.variables.get((scope.name, name), [])
            for variable in variables:
                found: Any = value
                for part in variable.path[1:]:
                    record = type(found) is Box and found.follows(time) and found.at(time)
                    found = record.get(part, scope) if isinstance(record, dict) else scope
                if found is not scope:
                    yield variable, Held(found, variable.shape, time, self.graph.lookup), scope

    @cached_property
    def phases(self) -> list[int]:
        """For each step, how many rounds of the outermost loops have begun."""
        history = self.history
        levels = [
            (call.depth, line.nesting) if line.kind in ("for", "while") else None
            for line, call in zip(history.lines, history.calls, strict=True)
        ]
        outermost = min(filter(None, levels), default=())
        return list(accumulate(int(level == outermost) for level in levels))

    def gives(self, time: int) -> bool:
        return self.history.kinds[time] in ("return", "yield")


class _Values(Mapping[str, Any]):
    """The variables of a step. Each is rebuilt when it is asked for."""

    def __init__(self, recorded: dict[str, Any], time: int) -> None:
        self._recorded, self._time = recorded, time

    def __getitem__(self, name: str) -> Any:
        return thaw(self._recorded[name], self._time)

    def __iter__(self) -> Iterator[str]:
        return iter(self._recorded)

    def __len__(self) -> int:
        return len(self._recorded)

    def __repr__(self) -> str:
        return repr(dict(self))


class WatchedStep:
    """A line that has run."""

    def __init__(self, recording: Recording, index: int) -> None:
        self._recording, self._index = recording, index
        history, line = recording.history, recording.history.lines[index]
        #: "call", "line", "return", "yield", "raise" (an exception that is caught), "exception" or "stopped".
        self.kind = history.kinds[index]
        self.function = line.function.name
        #: Its number in its cell or file, and its text without the indentation.
        self.line = line.number
        self.source = line.function.text(line.number)
        self.printed = history.printed.get(index, "")
        self.phase = recording.phases[index]

    @cached_property
    def _held(self) -> list[tuple[Variable, Held, Box]]:
        found = self._recording.held(self._recording.history.calls[self._index], self._index)
        return [one for one in found if one[0].path[0] != RETURNED]

    @cached_property
    def variables(self) -> Mapping[str, Any]:
        """The values by name, as they were once the line had run. A field has a name such as "self.dist"."""
        recorded = self._recording.history.calls[self._index].values(self._index)
        recorded.pop(RETURNED, None)
        fields = {variable.name: held.value for variable, held, _ in self._held if "." in variable.name}
        return _Values(recorded | fields, self._index)

    @cached_property
    def drawn(self) -> dict[str, str]:
        """How each variable that can be drawn is drawn, whether or not it is switched on."""
        return {variable.name: variable.way for variable, _, _ in self._held if variable.way}

    def record(self) -> dict[str, Any]:
        """The step as a plain dict, without its variables."""
        return {name: getattr(self, name) for name in ("kind", "function", "line", "source", "printed")}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WatchedStep) and (other._recording, other._index) == (
            self._recording,
            self._index,
        )

    def __hash__(self) -> int:
        return self._index

    def __repr__(self) -> str:
        return f"<Step {self.kind!r} at line {self.line} of {self.function}: {self.source}>"
