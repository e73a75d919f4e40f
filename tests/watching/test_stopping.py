"""A function that does not end is stopped, whatever it catches."""

import sys
import threading

import networkx as nx
import pytest
from recorded import record

from helly_explorer.watching import guard, tracer

PATH = nx.path_graph(4)


@pytest.mark.parametrize(
    "body",
    [
        "while True: pass",
        "while True:\n  n += 1",
        "while True:\n  try:\n    n += 1\n  except:\n    pass",
        "while True:\n  try:\n    while True:\n      try: n += 1\n      except: pass\n  except: n = 0",
        "while True:\n  try:\n    n += 1\n  finally:\n    n = 0",
        "import contextlib\nwhile True:\n  with contextlib.suppress(BaseException):\n    n += 1",
        "def g():\n  try:\n    while True: pass\n  except: return\nwhile True: g()",
        "def g():\n  while True: yield 1\nsum(g())",
        "queue = [0]\nfor v in queue:\n  queue += G[v]",
        "while True:\n  yield n",
    ],
)
def test_an_endless_function_is_stopped_at_its_budget(body):
    threads = threading.active_count()
    source = "def f(G):\n  n = 0\n" + "".join(f"  {line}\n" for line in body.splitlines())
    recording = record(source, PATH, max_steps=500)
    assert recording[-1].kind == "stopped" and len(recording) <= 502
    assert (recording.result, recording.error) == (None, "It did not end within its budget of 500 steps.")
    assert threading.active_count() <= threads


@pytest.mark.long
@pytest.mark.parametrize(
    "line",
    [
        "max(x for x in __import__('itertools').count())",
        "__import__('queue').Queue().get()",
    ],
)
def test_one_endless_line_is_stopped_by_the_clock(line, monkeypatch):
    monkeypatch.setattr(tracer, "_LEAST_SECONDS", 0.5)
    recording = record(f"def f(G):\n    n = 1\n    {line}\n", PATH, max_steps=100)
    assert (recording[-1].kind, recording[-1].line, recording[-1].variables["n"]) == ("stopped", 3, 1)
    assert recording.error == "It did not end within its budget of 0.5 seconds."
    assert not isinstance(sys.stdout, guard._Routed)


def test_a_cycle_is_found_and_kept_twice():
    def f(G):
        v = 0
        while True:
            v = max(G[v])

    recording = record(f, PATH, max_steps=1000)
    start, period = recording.history.cycle
    assert period == 4 and len(recording) == start + 2 * period + 1
    assert {step.variables["v"] for step in recording[start:]} == {2, 3}
    assert recording[start].variables == recording[start + period].variables


def test_a_count_that_grows_is_no_cycle():
    recording = record("def f(G):\n    n = 0\n    while True:\n        n += 1", PATH, max_steps=300)
    assert recording.history.cycle is None and len(recording) == 301


def test_a_function_that_ends_on_its_last_allowed_step_has_returned():
    assert record("def f(G):\n    n = 4\n    return n", PATH, max_steps=3).result == 4


def test_endless_printing_is_cut_off():
    recording = record("def f(G):\n    for i in range(400):\n        print('x' * 999)", PATH)
    assert sum(len(step.printed) for step in recording) == guard.MOST_PRINTED
    assert "cut off" in recording.history.notes[0]


def test_endless_recursion_is_a_recursion_error():
    recording = record("def f(G, v=0):\n    return f(G, min(G[v]))", PATH)
    assert recording[-1].kind == "exception" and recording.error.startswith("RecursionError")


def test_exit_ends_only_the_function():
    assert record("def f(G):\n    raise SystemExit(3)", PATH).error == "SystemExit: 3"
