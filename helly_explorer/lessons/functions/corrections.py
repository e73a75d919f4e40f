"""Opens a failing run at the line that wrote the wrong value, and draws the right one beside it."""

import random
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

import networkx as nx

from ...core.errors import HellyExplorerError
from ...drawing.scene import Scene
from ...drawing.text import chip, chips
from ...scenes import roles
from ...scenes.watched import Correction
from ...watching.call import Call
from ...watching.forms import form_of
from ...watching.history import RETURNED, SEQUENCES, Box
from ...watching.reading import thaw
from ...watching.recording import Recording
from ...widget.explorer import Explorer
from ...widget.watch import opened, record
from .definitions import Fault, Judge, part_of
from .trying import Outcome

#: A function that did not stop is recorded only this far, which is enough to show its cycle.
_STEPS_IF_ENDLESS = 20_000
_TRIES = 10
Review = Callable[[Recording], tuple[Correction, dict[str, bool]] | None]


def watched(
    function: Callable[..., Any], graph: nx.Graph, rest: tuple[int, ...], outcome: Outcome, review: Review
) -> Explorer | None:
    """`review` gives None if the run is right this time, as a function with randomness of its own may be."""
    limit = {"max_steps": _STEPS_IF_ENDLESS} if outcome.stopped else {}
    call, before = Call(function, form_of(graph), dict(enumerate(rest)), **limit), random.getstate()
    try:
        random.setstate(outcome.luck)
        for _ in range(_TRIES):
            if found := review(recording := record(call)):
                return opened(recording, call, found[1], found[0])
    except HellyExplorerError:  # it has no lines that run
        return None
    finally:
        random.setstate(before)
    text = "This time it was right. It does not do the same in every run on this graph."
    return opened(recording, call, {}, Correction(len(recording) - 1, text, lambda _: None))


def of_claim(recording: Recording) -> tuple[Correction, dict[str, bool]] | None:
    with suppress(Exception):  # an answer that is neither true nor false
        if recording.result and not recording.error:
            return None
    text = "The claim fails on this graph." if recording.error else "The claim is false on this graph."
    return Correction(len(recording) - 1, text, lambda _: None), {}


def of_centre(judge: Judge, recording: Recording) -> tuple[Correction, dict[str, bool]] | None:
    fault = Fault("") if recording.error else judge.center(recording.result)
    if fault is None:
        return None
    e = {w: max(judge.dist[w].values()) for w in judge.graph}
    central = [w for w in e if e[w] == min(e.values())]
    right = (
        f"A right answer is {chips(central).replace(' and ', ' or ')}, with eccentricity {min(e.values())}."
    )
    index, name = _origin_of_result(recording)
    if recording.error:
        index, name = len(recording) - 1, ""
    elif fault.vertex is not None:
        right += " Step on to see why the search ended there." * (index < len(recording) - 2)
        right = (
            f"This line chose the answer {chip(fault.vertex)}, with eccentricity {e[fault.vertex]}. {right}"
        )
    else:
        right = f"This line gave the answer, which is not one vertex. {right}"

    def paint(scene: Scene) -> None:
        scene.mark(central, roles.ANSWER, "a right answer")
        scene.annotate(
            central if fault.vertex is None else [*central, fault.vertex],
            lambda w: f"e={e[w]}",
            "eccentricity",
        )

    return Correction(index, right, paint), {name: True} if name else {}


def _origin_of_result(recording: Recording) -> tuple[int, str]:
    """The step that last assigned the variable that is returned, and its name. Or else the last step."""
    history, last = recording.history, len(recording) - 1
    found = re.fullmatch(r"return (\w+)\s*(#.*)?", recording[last].source)
    changes = reversed(history.calls[last].scope_of(found[1]).changes) if found else ()
    return next(((time, name) for time, _, name, *_ in changes if found and name == found[1]), (last, ""))


def of_local_step(judge: Judge, v: int, recording: Recording) -> tuple[Correction, dict[str, bool]] | None:
    if recording.error:
        return Correction(len(recording) - 1, "", lambda _: None), {}
    fault = judge.local_step(v, recording.result)
    if fault is None:
        return None
    w, last = fault.about, len(recording) - 1
    if w is None:
        right = {u: tuple(map(len, judge.split(v, u))) for u in judge.graph[v]}
        text = f"The right (q−, q=, q+) of each neighbour of {chip(v)} stands beside it."
        text = f"Here {fault.reason} {text}"
        return Correction(last, text, lambda scene: scene.annotate(right, right.get, "right q-values")), {}
    name = {"compare": "q", "gates": "gate", "pseudo_gates": "pseudo_gate"}[fault.step]
    mapping = part_of(recording.result, name)
    box = next(_boxes_like(recording, recording.result if mapping is None else mapping), None)
    groups = judge.split(v, w) if name == "q" else []
    wrong = [i for i, group in enumerate(groups) if not fault.given or fault.given[i] != len(group)]
    index = _written(box, w, wrong, last) if box else last
    shown = {
        variable.name: True
        for variable, held, _ in recording.held(recording.history.calls[index], index)
        if held.value is box
    }
    shown.pop(RETURNED, None)
    if name == "q":
        return Correction(
            index, _about_q(v, w, fault, groups, wrong), partial(_paint_q, w, groups, wrong)
        ), shown
    noun, valid = name.replace("_", "-"), list(fault.valid)
    given = (
        f"has no {noun} that is a vertex"
        if fault.given is None
        else f"got the {noun} {chip(fault.given)} on this line"
    )
    text = f"{chip(w)} {given}. It should be {chips(valid).replace(' and ', ' or ')}."

    def paint(scene: Scene) -> None:
        scene.mark(
            valid,
            (roles.GATE if name == "gate" else roles.PSEUDO_GATE) | {"fill": roles.GOOD},
            f"a right {noun} of {chip(w)}",
        )
        scene.mark(w, roles.IN_QUESTION, f"has the wrong {noun}")

    return Correction(index, text, paint), shown


_COUNTS = (
    ("q−", "nearer to {} than to {}"),
    ("q=", "as near to {} as to {}"),
    ("q+", "farther from {} than from {}"),
)


def _about_q(v: int, u: int, fault: Fault, groups: list[list[int]], wrong: list[int]) -> str:
    truth = tuple(map(len, groups))
    if fault.given is None:
        return f"{chip(u)} did not get three numbers. They should be {truth}."
    (symbol, meaning), counted = _COUNTS[wrong[0]], chips(groups[wrong[0]]) or "none"
    return (
        f"This line left {chip(u)} with ({', '.join(map(str, fault.given))}), but it should be {truth}. "
        f"{symbol} counts the vertices {meaning.format(chip(u), chip(v))}: {counted}."
    )


def _paint_q(u: int, groups: list[list[int]], wrong: list[int], scene: Scene) -> None:
    scene.annotate([u], lambda _: tuple(map(len, groups)), "the right value")
    scene.outline(groups[wrong[0]], roles.GOOD, f"what {_COUNTS[wrong[0]][0]} should count", dashed=True)


def _boxes_like(recording: Recording, mapping: Any) -> Iterator[Box]:
    """The recorded containers, in or near what was returned, that ended up as `mapping`."""
    last = len(recording) - 1
    waiting = [recording.history.calls[last].scope.at(last).get(RETURNED)]
    for value in waiting:
        if type(value) is Box and value.kind == "dict" and _text(thaw(value, last)) == _text(mapping):
            yield value
        elif len(waiting) < 20 and type(value) in (Box, tuple):
            content = value.at(last) if type(value) is Box else value
            waiting += content.values() if isinstance(content, dict) else content


def _text(mapping: Any) -> list[str]:
    """Its items may be arrays, which `==` cannot compare."""
    return sorted(map(str, mapping.items()))


def _written(box: Box, key: int, parts: list[int], last: int) -> int:
    """The last step that wrote this entry. If it is a list, one of its wrong `parts`."""
    item = box.at(last).get(key, box)
    if item is box:
        return last
    times = [box.born, *(time for time, _, one, *_ in box.changes if one == key)]
    if type(item) is Box and item.kind in SEQUENCES:
        times += [time for time, _, place, *_ in item.changes if place in parts]
    return max(times)
