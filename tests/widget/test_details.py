"""The question, inner steps, proofs, playing and the score, as the page's commands drive them."""

import json

import networkx as nx
import pytest
from widget_helpers import send

import helly_explorer as hx
from helly_explorer.drawing import labels
from helly_explorer.drawing.scene import Detail
from helly_explorer.drawing.text import plain
from helly_explorer.scenes.questions import NumberQuestion


def shown(explorer):
    explorer._session.finish()
    return explorer._screen.picture()[0]


def said(explorer):
    scene = shown(explorer)
    return plain(" ".join([scene.text, *(notice.text for notice in scene.notices)]), explorer.graph)


def index_of(explorer, kind):
    return [step.kind for step in explorer.trace].index(kind)


@pytest.mark.parametrize("algorithm", ["center", "median", "radius", "eccentricities"])
def test_a_run_opens_on_its_question_which_is_no_step(algorithm):
    explorer = hx.Explorer.example("letters", algorithm=algorithm)
    assert shown(explorer).title.startswith("The question") and explorer.index == 0
    send(explorer, "step", 1)
    assert shown(explorer).detail is None and explorer.index == 0
    send(explorer, "step", -1)
    assert shown(explorer).detail == Detail("question")
    send(explorer, "step", 3)
    assert explorer.index == 2
    send(explorer, "set_option", "algorithm", "median" if algorithm == "center" else "center")
    assert shown(explorer).detail == Detail("question")


def test_choosing_a_start_goes_straight_to_it():
    explorer = hx.Explorer.example("letters")
    shown(explorer)
    send(explorer, "click", 2, False)
    assert "starts at c" in said(explorer)


def test_inner_steps_and_proofs_leave_the_index_and_the_saved_file_alone(tmp_path):
    explorer = hx.Explorer.example("letters")
    index = explorer.index = index_of(explorer, "gates")
    explorer.save(tmp_path / "before.json")
    send(explorer, "step_into")
    for part in range(shown(explorer).parts):
        assert (shown(explorer).detail, explorer.index) == (Detail("into", part), index)
        send(explorer, "step", 1)
    assert (shown(explorer).detail, explorer.index) == (None, index)
    send(explorer, "why")
    send(explorer, "move", 0, *explorer.graph.positions[0].tolist())
    explorer.save(tmp_path / "after.json")
    assert shown(explorer).detail == Detail("why")
    assert (tmp_path / "after.json").read_bytes() == (tmp_path / "before.json").read_bytes()
    send(explorer, "step_out")
    assert shown(explorer).opens == ("into", "why")
    explorer.index = index_of(explorer, "levels")
    assert "nothing to step into" in str(send(explorer, "step_into")["message"])


def test_playing_passes_over_idle_filters_with_a_summary_but_stops_at_a_breakpoint():
    explorer = hx.Explorer(nx.star_graph(9), "radius", seed=0, start=1)
    idle = [i for i, step in enumerate(explorer.trace) if step.kind == "filter" and not step.removed]
    first = next(i for i in idle if {i + 1, i + 2} <= set(idle))
    last = next(i for i in idle if i > first and i + 1 not in idle)
    explorer.index = first - 1
    send(explorer, "play")
    assert explorer.index == last and f"The last {last - first + 1} balls" in said(explorer)
    explorer.index = first - 1
    explorer.add_breakpoint(when=lambda step: step is explorer.trace[first + 1])
    send(explorer, "play")
    assert explorer.index == first + 1 and "Breakpoint" in said(explorer)


def test_by_levels_puts_each_level_in_a_column_and_stores_nothing():
    explorer = hx.Explorer.example("letters")
    explorer.index, stored = index_of(explorer, "gates"), explorer.graph.positions.tolist()
    send(explorer, "toggle_levels")
    level = nx.shortest_path_length(explorer.graph.to_networkx(), explorer.step.vertex)
    xs = dict(zip(explorer.graph.labels, explorer._screen.picture()[1].drawing.points[:, 0], strict=True))
    assert all((xs[u] < xs[v]) == (level[u] < level[v]) for u in xs for v in xs)
    assert explorer.graph.positions.tolist() == stored


def test_the_score_counts_first_attempts_and_ends_with_what_to_revisit():
    explorer = hx.Explorer(nx.path_graph(7), "median", start=0)
    explorer.predict, stepper = True, explorer._screen.stepper
    send(explorer, "next_question")
    send(explorer, "click", 2, False)
    assert "1 of 1 question" in said(explorer)
    send(explorer, "next_question")
    assert isinstance(stepper.question, NumberQuestion)
    for text, reply in [("six", "Type a number"), ("5", "itself comes nearer too"), ("6", "Right")]:
        send(explorer, "answer_number", text)
        assert reply in said(explorer)
    explorer.index = -1
    assert "1 of 2 questions" in said(explorer) and "Revisit q-values (1 missed)" in said(explorer)
    send(explorer, "reset_score")
    assert explorer.index == 0 and "Score" not in said(explorer)


@pytest.mark.long
@pytest.mark.parametrize("algorithm", ["center", "median", "radius", "eccentricities"])
@pytest.mark.parametrize("by_levels", [False, True])
def test_looking_ahead_changes_no_frame(algorithm, by_levels):
    plain_one, eager = (hx.Explorer.example("letters", algorithm=algorithm, seed=1) for _ in range(2))
    commands = [("step", 1)] * 5 + [("step_into",)] + [("step", 1)] * 3 + [("seek", 10**6), ("step", -1)]
    for explorer in plain_one, eager:
        shown(explorer)
    for command in [("toggle_levels",)] * by_levels + commands:
        for explorer in plain_one, eager:
            send(explorer, *command)
        send(eager, "look_ahead")
        assert eager._companion.frame == plain_one._companion.frame
        assert len({str(json.loads(one._companion.drawing)["points"]) for one in (eager, plain_one)}) == 1


def test_after_looking_ahead_a_step_has_no_labels_left_to_place(monkeypatch):
    explorer, placed, place = hx.Explorer.example("king", size=6, start=0), [], labels._place
    shown(explorer)
    monkeypatch.setattr(labels, "_place", lambda *args: placed.append(args) or place(*args))
    for _ in range(8):
        send(explorer, "look_ahead")
        ahead = len(placed)
        send(explorer, "step", 1)
        assert len(placed) == ahead
    assert len(placed) >= 6
