"""The explorer's stepper and the replay's are held to the same cases. The replay's runs in Node.js."""

import json
import random
import shutil
import subprocess
from pathlib import Path

import networkx as nx
import playwright
import pytest
from widget_helpers import send

import helly_explorer as hx
from helly_explorer.scenes.questions import SetQuestion
from helly_explorer.web import assets
from helly_explorer.web.replay import pack_run

NODE = shutil.which("node") or str(next(Path(playwright.__file__).parent.glob("driver/node*")))
REPLAY = """
const { readFileSync } = require("node:fs");
const { inflateSync } = require("node:zlib");
const [packed, sequences] = JSON.parse(readFileSync(0, "utf8"));
const { Pool } = MODULES["js/replay/pool.js"];
const pool = new Pool(JSON.parse(inflateSync(Buffer.from(packed, "base64"))));
const play = (sequence) => {
  const state = new State(pool);
  const commands = commandsOf(state);
  state.go({});
  return sequence.map(([name, ...args]) => {
    commands[name](...args);
    const { index, detail, part, selected } = state.place;
    const chosen = state.asked ? state.chosen.toSorted((a, b) => a - b) : null;
    const score = state.score.notice(false).text.match(/\\d+ of \\d+/)[0];
    return { index, detail: detail && [detail, part], selected, chosen, score };
  });
};
console.log(JSON.stringify(sequences.map(play)));
"""
ON, NEXT, CHECK = ["toggle_predict"], ["next_question"], ["answer"]
#: Commands, and what must then hold, for the centre of the path 0 to 6 from vertex 0.
CASES = [
    ([["step", -1]], {"index": 0, "detail": ["question", 0]}),
    ([["step", 0]], {"index": 0, "detail": ["question", 0]}),
    ([["seek", 1], ["step", 2]], {"index": 3, "detail": None}),
    ([["seek", 2], ["step", -5]], {"index": 0, "detail": ["question", 0]}),
    ([["seek", 3], ["step_into"]], {"index": 3, "detail": ["into", 0]}),
    ([["seek", 3], ["step_into"], ["step", -1]], {"index": 3, "detail": None}),
    ([["seek", 3], ["why"], ["step_out"]], {"index": 3, "detail": None}),
    ([["seek", 3], ["step_into"], ["click", 2, False]], {"detail": ["into", 0], "selected": None}),
    ([["seek", 3], ["click", 2, False]], {"selected": 2}),
    ([["seek", 3], ["click", 2, False], ["click", 2, False]], {"selected": None}),
    ([["seek", 3], ["phase", -1]], {"index": 1}),
    ([ON, NEXT], {"chosen": [], "score": "0 of 0"}),
    ([ON, NEXT, ["step", 1]], {"chosen": None, "score": "0 of 1"}),
    ([ON, NEXT, ["step", -1]], {"chosen": None, "score": "0 of 0"}),
    ([ON, NEXT, ["step", 1], ON], {"score": "0 of 0"}),
]


def opened(algorithm, graph):
    return hx.Explorer(graph, algorithm, **({} if algorithm == "eccentricities" else {"start": 0}))


def in_replay(explorer, sequences, folder):
    explorer._session.finish()
    script = folder / "replay.cjs"
    script.write_text(assets.script("js/replay/mount.js") + REPLAY, "utf-8")
    given = json.dumps([pack_run(explorer._session.run, starts=False, balls=False), sequences])
    return json.loads(subprocess.check_output([NODE, script], input=given, text=True))


def obey(explorer, name, *args):
    if name == "toggle_predict":
        explorer.predict = not explorer.predict
    else:
        send(explorer, name, *args)
    stepper = explorer._screen.stepper
    words = stepper.score.notice(False).text.split()
    return {
        "index": explorer.index,
        "detail": stepper.detail and [stepper.detail.kind, stepper.detail.part],
        "selected": explorer._session.selected,
        "chosen": sorted(stepper.chosen) if stepper.question else None,
        "score": " ".join(words[1:4]),
    }


def in_explorer(algorithm, graph, sequence):
    explorer = opened(algorithm, graph)
    states = [obey(explorer, *command) for command in sequence]
    explorer.close()
    return states


def test_both_follow_the_table(tmp_path):
    graph, sequences = nx.path_graph(7), [commands for commands, _ in CASES]
    replayed = in_replay(opened("center", graph), sequences, tmp_path)
    for (commands, expected), states in zip(CASES, replayed, strict=True):
        assert in_explorer("center", graph, commands) == states, commands
        assert {name: states[-1][name] for name in expected} == expected, commands


@pytest.mark.long
def test_a_click_on_a_vertex_that_was_not_asked_about_spoils_nothing(tmp_path):
    graph = nx.convert_node_labels_to_integers(nx.strong_product(nx.path_graph(2), nx.path_graph(7)))
    explorer = hx.Explorer(graph, "radius", seed=0, sample_size=1)
    run = explorer._session.run
    questions = map(run.question, range(1, len(explorer.trace)))
    asked = next(q for q in questions if isinstance(q, SetQuestion) and len(q.asked) < len(graph))
    clicks = [["click", int(v), False] for v in [min({*graph} - {*asked.asked}), *asked.right]]
    commands = [ON, ["seek", asked.index - 1], ["step", 1], *clicks, CHECK]
    [states] = in_replay(explorer, [commands], tmp_path)
    assert [obey(explorer, *command) for command in commands] == states
    assert states[-1]["score"] == "1 of 1"


@pytest.mark.long
@pytest.mark.parametrize("algorithm", ["center", "median", "radius", "eccentricities"])
def test_both_agree_on_random_commands(algorithm, tmp_path):
    graph, rng, sequences, expected = nx.path_graph(8), random.Random(1), [], []
    for _ in range(8):
        explorer, commands, states = opened(algorithm, graph), [], []
        trace = explorer.trace
        for _ in range(40):
            command = rng.choice(
                [
                    *(["step", delta] for delta in (1, 1, 1, 2, 3, -1, -2)),
                    *(["phase", way] for way in (1, -1)),
                    *(
                        [name]
                        for name in ("play", "step_into", "why", "step_out", "answer", "toggle_predict")
                    ),
                    ["seek", rng.randrange(len(trace))],
                    ["click", rng.randrange(8), True],
                    ["answer_number", str(rng.randrange(4))],
                    NEXT if explorer.predict else ON,
                ]
            )
            state = obey(explorer, *command)
            if explorer.trace is not trace:  # a right answer took another way, which no replay can follow
                break
            commands.append(command)
            states.append(state)
        explorer.close()
        sequences.append(commands)
        expected.append(states)
    replayed = in_replay(opened(algorithm, graph), sequences, tmp_path)
    for commands, ours, theirs in zip(sequences, expected, replayed, strict=True):
        for i in range(len(commands)):
            assert ours[i] == theirs[i], commands[max(0, i - 3) : i + 1]
