"""A recording as JSON. It holds values and the source as text, so reading it runs nothing.

Lists refer to each other by position. A value is JSON's own, or an object with one key that gives its type.
"""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from typing import Any

from ..core.errors import HellyExplorerError
from ..core.graph import Graph
from .history import (
    ABSENT,
    RECORDS,
    RETURNED,
    SEQUENCES,
    Box,
    Function,
    History,
    Invocation,
    Line,
    MarkedVertex,
)
from .reading import thaw
from .recording import Recording
from .shapes import ValueShape, certain_vertex
from .ways import WAYS, Variable

VERSION = 1
_KINDS = ("call", "line", "return", "yield", "raise", "exception", "stopped")
_BOXES = (*SEQUENCES, *RECORDS, "dict", "set", "other")
_MOST_LINES = 1_000_000


class _Numbers(dict[Any, int]):
    """Numbers things in the order in which they are first looked up."""

    def __missing__(self, thing: Any) -> int:
        self[thing] = len(self)
        return self[thing]


def to_json(recording: Recording) -> dict[str, Any]:
    history, lookup = recording.history, recording.graph.lookup
    boxes, lines, calls, functions = _Numbers(), _Numbers(), _Numbers(), _Numbers()

    def value(x: Any) -> Any:
        kind = type(x)
        if x is ABSENT:
            return {}
        if (v := certain_vertex(x, lookup)) is not None:
            return {"vertex": v}
        if kind is Box:
            return {"box": boxes[x]}
        if kind in (tuple, frozenset):
            return list(map(value, x)) if kind is tuple else {"frozenset": list(map(value, x))}
        if kind is range:
            return {"range": [x.start, x.stop, x.step]}
        if kind is Fraction:
            return {"fraction": [x.numerator, x.denominator]}
        if kind is Decimal or (kind is float and not isfinite(x)):
            return {kind.__name__.lower(): str(x)}
        return x if x is None or kind in (int, float, bool, str) else f"<{kind.__name__}>"

    steps = [
        [kind, lines[line], calls[call], outcome]
        for kind, line, call, outcome in zip(
            history.kinds, history.lines, history.calls, history.outcomes, strict=True
        )
    ]
    saved: dict[str, Any] = {
        "version": VERSION,
        "steps": steps,
        "calls": [
            [
                functions[c.function],
                c.caller and calls[c.caller],
                boxes[c.scope],
                {k: boxes[b] for k, b in c.outer.items()},
            ]
            for c in _all(calls)
        ],
        "lines": [vars(line) | {"function": functions[line.function]} for line in lines],
        "functions": [vars(function) for function in functions],
        "changes": [[time, boxes[box], *map(value, rest)] for time, box, *rest in history.changes],
        "given": value(recording.given),
    }
    saved["boxes"] = [
        [
            b.kind,
            b.name,
            b.born,
            b.lost,
            b.width,
            value(tuple(b.first if b.kind in SEQUENCES else b.first.items())),
        ]
        for b in _all(boxes)
    ]
    return saved | {
        "variables": [
            [*name, [vars(one) | {"shape": _shape_json(one.shape)} for one in variables]]
            for name, variables in recording.variables.items()
        ],
        "printed": list(history.printed.items()),
        "reasons": list(history.reasons.items()),
        "notes": history.notes,
        "cycle": history.cycle,
        "arcs": recording.arcs,
        "weights": [[*pair, text] for pair, text in recording.weights.items()],
    }


def _all(numbers: _Numbers) -> Iterable[Any]:
    """Also those that are numbered on the way."""
    done = 0
    while fresh := list(numbers)[done:]:
        done += len(fresh)
        yield from fresh


def _shape_json(shape: ValueShape) -> dict[str, Any]:
    kids = {name: _shape_json(kid) for name, kid in shape.kids.items()}
    return {"vertex": shape.vertex, "sure": shape.sure, "record": shape.record, "kids": kids}


def from_json(saved: Any, graph: Graph) -> Recording:
    try:
        if _whole(saved["version"]) > VERSION:
            raise HellyExplorerError(
                f"This recording has format version {saved['version']}, from a newer Helly Explorer. "
                "Upgrade helly-explorer to open it."
            )
        return _read(saved, graph)
    except HellyExplorerError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError):
        raise HellyExplorerError(
            "The exploration is damaged: its recording is not laid out as saved."
        ) from None


def _whole(x: Any, limit: float = float("inf")) -> int:
    if type(x) is not int or not 0 <= x < limit:
        raise ValueError
    return x


def _text(x: Any, among: Iterable[str] | None = None) -> str:
    if type(x) is not str or (among is not None and x not in among):
        raise ValueError
    return x


def _texts(items: Any) -> tuple[str, ...]:
    return tuple(map(_text, items))


def _read(saved: dict[str, Any], graph: Graph) -> Recording:
    labels = [MarkedVertex(label) if type(label) is int else label for label in graph.labels]
    steps = _whole(len(saved["steps"]) - 1) + 1
    boxes = []
    for kind, name, born, lost, width, _ in saved["boxes"]:
        boxes.append(Box(_text(kind, _BOXES), _text(name), _whole(born), None, _whole(width)))
        boxes[-1].lost = None if lost is None else _whole(lost)

    def value(x: Any) -> Any:
        if not isinstance(x, dict):
            return tuple(map(value, x)) if isinstance(x, list) else x
        if not x:
            return ABSENT
        [(kind, content)] = x.items()
        if kind in ("vertex", "box"):
            return (labels if kind == "vertex" else boxes)[_whole(content)]
        if kind in ("range", "fraction"):
            return range(*content) if kind == "range" else Fraction(*map(int, content))
        return (
            frozenset(value(content))
            if kind == "frozenset"
            else {"float": float, "decimal": Decimal}[kind](content)
        )

    for box, (*_, first) in zip(boxes, saved["boxes"], strict=True):
        box.first = (list if box.kind in SEQUENCES else dict)(value(first))
    history = History(notes=list(_texts(saved["notes"])))
    for time, number, *rest in saved["changes"]:
        box, (key, old, new) = boxes[_whole(number)], map(value, rest)
        if box.kind in SEQUENCES:
            key, old, new = _whole(key), tuple(old), tuple(new)
        box.changes.append(
            change := (_whole(time, steps), box, _text(key) if box.kind == "scope" else key, old, new)
        )
        history.changes.append(change)
    functions = [
        Function(
            _text(f["name"]),
            _text(f["key"]),
            _whole(f["file"]),
            _whole(f["start"]),
            _texts(f["lines"]),
            _texts(f["parameters"]),
        )
        for f in saved["functions"]
    ]
    lines = [
        Line(
            functions[_whole(x["function"])],
            **{name: _whole(x[name], _MOST_LINES) for name in ("number", "last", "end", "nesting")},  # type: ignore[arg-type]
            **{name: _text(x[name]) for name in ("kind", "test")},  # type: ignore[arg-type]
            **{name: _texts(x[name]) for name in ("names", "around")},  # type: ignore[arg-type]
        )
        for x in saved["lines"]
    ]
    calls = _calls(saved["calls"], functions, boxes)
    for kind, line, call, outcome in saved["steps"]:
        entered = None if outcome is None else bool(outcome)
        history.add(_text(kind, _KINDS), lines[_whole(line)], calls[_whole(call)], entered)
    history.printed, history.reasons = (
        {_whole(i): _text(x) for i, x in saved[k]} for k in ("printed", "reasons")
    )
    if saved["cycle"] is not None:
        start, period = saved["cycle"]
        history.cycle = _whole(start, steps), _whole(period, steps - start)
    variables = {
        (_text(scope), _text(name)): list(map(_variable, parts)) for scope, name, parts in saved["variables"]
    }
    arcs = saved["arcs"] and [(_whole(u, graph.n), _whole(v, graph.n)) for u, v in saved["arcs"]]
    weights = {(_whole(u, graph.n), _whole(v, graph.n)): _text(text) for u, v, text in saved["weights"]}
    return Recording(graph, history, variables, _result(history), value(saved["given"]), arcs, weights)


def _calls(saved: list[Any], functions: list[Function], boxes: list[Box]) -> list[Invocation]:
    made: dict[int, Invocation] = {}

    def scope(number: Any) -> Box:
        _text(boxes[_whole(number)].kind, ["scope"])
        return boxes[number]

    def make(i: int) -> Invocation:  # a resumed generator may have its first step after its callee's
        if i not in made:
            function, caller, own, outer = saved[_whole(i)]
            above = None if caller is None else make(caller)
            shared = {name: scope(number) for name, number in outer.items()}
            made[i] = Invocation(
                functions[_whole(function)], above, above.depth + 1 if above else 0, scope(own), shared
            )
        return made[i]

    return list(map(make, range(len(saved))))


def _variable(x: dict[str, Any]) -> Variable:
    way, path = _text(x["way"], (*WAYS, "")), _texts(x["path"])
    return Variable(
        _text(x["name"]), (path[0], *path[1:]), _shape(x["shape"]), way, _text(x["style"]), _whole(x["use"])
    )


def _shape(x: dict[str, Any]) -> ValueShape:
    kids = {name: _shape(kid) for name, kid in x["kids"].items()}
    return ValueShape(bool(x["vertex"]), bool(x["record"]), kids, sure=bool(x["sure"]))


def _result(history: History) -> Any:
    """It is rebuilt from the recording, so an object that was not looked into is only named."""
    if history.kinds[-1] in ("exception", "stopped"):
        return None
    given = [
        (kind, thaw(call.scope.at(i).get(RETURNED), i))
        for i, (kind, call) in enumerate(zip(history.kinds, history.calls, strict=True))
        if not call.depth and kind in ("return", "yield")
    ]
    return [x for kind, x in given if kind == "yield"] or (given[-1][1] if given else None)
