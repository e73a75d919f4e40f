"""What a step did, in words: "dist[f] = 2; f joins queue"."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from ...core.words import count, listing
from ...drawing.text import printable
from ...watching.history import ABSENT, RECORDS, RETURNED, SEQUENCES, Box, Change, Invocation, during
from ...watching.reading import Held
from ...watching.recording import Recording
from ...watching.shapes import ValueShape
from .values import spelt

_MOST_CLAUSES, _MOST_ENTRIES, _MOST_SEARCHED, _MOST_CALLS = 6, 4, 3000, 5
_MOST_PRINTED_LINES, _LONGEST = 5, 160
_OPERAND = re.compile(r"""(["']).*?\1|(?<![\w.\])])([A-Za-z_][\w.]*)((?:\[\w+\])*)(?![\w(\[.])""")


def shortened(text: str) -> str:
    return printable(text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…")


def named(recording: Recording, call: Invocation, time: int) -> dict[str, Held]:
    """The call's own variables, without their fields."""
    found = {}
    for name, value in call.values(time).items():
        variables = recording.variables.get((call.scope_of(name).name, name))
        shape = variables[0].shape if variables else ValueShape()
        if variables and len(variables[0].path) > 1:  # a graph, which is drawn by its edges
            shape = ValueShape(kids={f".{one.path[-1]}": one.shape for one in variables})
        found[name] = Held(value, shape, time, recording.graph.lookup)
    return found


def changes_at(recording: Recording, time: int) -> Iterator[tuple[str, Held, list[Change]]]:
    """Each container that the step changed, with the name that the code has for it. A scope has none."""
    changed: dict[Box, list[Change]] = {}
    for change in during(recording.history.changes, time, time + 1):
        changed.setdefault(change[1], []).append(change)
    call = recording.history.calls[time]
    waiting = [pair for one in (call, call.caller) if one for pair in named(recording, one, time).items()]
    waiting = [pair for pair in waiting if pair[0] != RETURNED]
    names: dict[Box, tuple[str, Held]] = {}
    for i, (name, held) in enumerate(waiting):
        if i > _MOST_SEARCHED or all(box in names or box.kind == "scope" for box in changed):
            break
        if type(held.value) is Box:
            if held.value in names:
                continue
            names[held.value] = printable(name), held
        content = held.content()
        kinds = set(map(type, content.values() if isinstance(content, dict) else content))
        if kinds & {Box, tuple} and held.kind not in ("set", "frozenset"):
            waiting += [(_entry(name, held, key), item) for key, item in held.entries() if item.kind]
    for box, changes in changed.items():
        if box.kind == "scope":
            shapes = {f".{name}": held.shape for name, held in named(recording, call, time).items()}
            yield "", Held(box, ValueShape(kids=shapes), time, recording.graph.lookup), changes
        elif box in names and box.born < time:
            yield *names[box], changes


def _entry(name: str, held: Held, key: Held) -> str:
    if held.kind in RECORDS:
        return f"{name}.{printable(str(key.value))}".lstrip(".")
    return f"{name}[{spelt(key, 3)}]"


def turnover(held: Held, changes: list[Change]) -> tuple[list[Held], list[Held]]:
    """The items that joined a set or a sequence, and those that left. Moving within it is neither."""
    balance: Counter[Any] = Counter()
    for _, box, key, old, new in changes:
        balance.update(new if box.kind in SEQUENCES else [key] * (new is not ABSENT))
        balance.subtract(old if box.kind in SEQUENCES else [key] * (old is not ABSENT))
    return [held.kid(x, "item") for x in +balance], [held.kid(x, "item") for x in -balance]


def assignments(held: Held, changes: list[Change]) -> list[tuple[list[Held], Held]] | None:
    """Each entry that was set, as its keys and its value. None if items came or went instead."""
    box = held.value
    if box.kind == "set":
        return None
    if box.kind not in SEQUENCES:
        return [([held.kid(key, "key")], held.part(key, new)) for _, _, key, _, new in changes]
    keyed = held.shape["key"].holds_vertices
    if not all(len(old) == len(new) or (keyed and not old) for *_, old, new in changes):
        return None
    cells = [(place + i, item) for _, _, place, _, new in changes for i, item in enumerate(new)]
    if not box.width:
        return [([held.kid(place, "key")], held.part(place, item)) for place, item in cells]
    row = held.kid((), "item")
    return [
        ([held.kid(place // box.width, "key"), row.kid(place % box.width, "key")], row.kid(item, "item"))
        for place, item in cells
    ]


def _clauses(name: str, held: Held, changes: list[Change]) -> list[str]:
    entries = assignments(held, changes)
    if entries is None:
        joined, left = turnover(held, changes)
        moves = [(left, "leaves", "leave"), (joined, "joins", "join")]
        said = [
            f"{listing([spelt(item, 4) for item in items], 5)} {one if len(items) == 1 else many} {name}"
            for items, one, many in moves
            if items
        ]
        return said or [f"{name} changes its order"]
    if name and len(entries) > _MOST_ENTRIES:
        return [f"{count(len(entries), 'value')} in {name} change"]
    said = []
    for keys, item in entries:
        place = _entry(name, held, keys[0]) + "".join(f"[{spelt(key)}]" for key in keys[1:])
        if place != RETURNED or name:
            said.append(f"{place} is deleted" if item.value is ABSENT else f"{place} = {spelt(item, 6)}")
    return said


def what_changed(recording: Recording, time: int) -> str:
    found = sorted(changes_at(recording, time), key=lambda one: bool(one[0]))
    if recording.history.kinds[time] == "call":  # its arguments are said with the call
        found = [one for one in found if one[0]]
    clauses = [clause for one in found for clause in _clauses(*one)]
    more = [f"and {len(clauses) - _MOST_CLAUSES} more"] * (len(clauses) > _MOST_CLAUSES)
    return "; ".join(clauses[:_MOST_CLAUSES] + more) + "." * bool(clauses)


def call_text(recording: Recording, call: Invocation, brief: bool = False) -> str:
    """The call with the arguments that it was given. If `brief`, only the vertices among them."""
    values, parts = named(recording, call, call.scope.born), []
    for name in call.function.parameters:
        if (held := values.get(name)) and held.vertex is not None and brief:
            parts.append(spelt(held))
        elif held and not brief:
            parts.append(printable(name) if held.kind else f"{printable(name)} = {spelt(held)}")
    return f"{printable(call.function.name)}({', '.join(parts)})"


def stack_text(recording: Recording, call: Invocation) -> str:
    calls = [call]
    while calls[-1].caller:
        calls.append(calls[-1].caller)
    names = [call_text(recording, one, brief=True) for one in reversed(calls[:_MOST_CALLS])]
    if len(calls) > _MOST_CALLS:
        names[:1] = [call_text(recording, calls[-1], brief=True), f"{len(calls) - _MOST_CALLS:,} more"]
    return f"Call stack: {' › '.join(names)}"


def narration(recording: Recording, time: int) -> tuple[str, str]:
    """The step's title and its sentence."""
    history = recording.history
    kind, line, call = history.kinds[time], history.lines[time], history.calls[time]
    name, changed = printable(line.function.name), what_changed(recording, time)
    title, reason = f"Line {line.number} of {name}", printable(history.reasons.get(time, ""))
    if kind == "call":
        return f"{name} is called", f"{call_text(recording, call)} begins. {changed}".strip()
    if kind == "stopped":
        return f"{name} did not stop", f"It was still running at line {line.number} when it used up {reason}."
    if kind in ("raise", "exception"):
        end = "This line raises an exception, and the run ends."
        end = end if kind == "exception" else f"{reason.rstrip('.')}. The code catches it."
        return f"{reason.partition(':')[0]} on line {line.number} of {name}", end
    said = [_outcome(line.kind, shortened(line.test), history.outcomes[time]), changed]
    if recording.gives(time) and (value := named(recording, call, time).get(RETURNED)):
        said.append(f"{name} {kind}s {spelt(value)}.")
    jumps = {"break": "The loop is left.", "continue": "The loop goes on to its next round."}
    if history.kinds[time - 1] == "return" and history.calls[time - 1].caller is call:
        jumps[line.kind] = f"The call of {printable(history.lines[time - 1].function.name)} is over."
    return title, " ".join(filter(None, said)) or jumps.get(line.kind, "No variable changes.")


def _outcome(kind: str, test: str, entered: bool | None) -> str:
    if entered is None:
        return ""
    if kind == "for":
        return "" if entered else f"{test} has no more items, so the loop ends."
    if kind == "while" and test == "True":
        return "The loop runs."
    if kind == "while":
        return f"{test} is true, so the loop runs." if entered else f"{test} is false, so the loop ends."
    return f"{test} is {'true' if entered else 'false'}."


def operands(recording: Recording, time: int) -> str:
    """The plain values that a condition read, such as "dist[u] = 3, k = 2"."""
    history, said = recording.history, {}
    line = history.lines[time]
    if line.kind not in ("if", "while") or history.kinds[time] == "stopped" or ":=" in line.test:
        return ""
    before = time - (line.end == line.last)  # a body on the same line has run already
    values = named(recording, history.calls[time], before)
    for _, name, indices in _OPERAND.findall(line.test):
        first, *fields = name.split(".")
        held = values.get(first)
        for field in fields:
            held = held and held.field(field)
        for index in re.findall(r"\w+", indices):
            key = int(index) if index.isdecimal() else getattr(values.get(index), "value", ABSENT)
            held = held and next((item for k, item in held.entries() if k.value == key), None)
        if held and not held.kind:
            said[printable(name + indices)] = spelt(held)
    return ", ".join(f"{name} = {value}" for name, value in said.items())


def printed(recording: Recording, time: int) -> list[str]:
    lines = recording.history.printed.get(time, "").splitlines()
    more = [f"… and {count(len(lines) - _MOST_PRINTED_LINES, 'more line')}"] * (
        len(lines) > _MOST_PRINTED_LINES
    )
    return [f"Prints: {shortened(line)}" for line in lines[:_MOST_PRINTED_LINES]] + more
