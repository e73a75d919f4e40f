"""The answer key as a file: each page's questions, from which any later release can judge its answers."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from ...core.errors import HellyExplorerError
from ...core.graph import build
from ...formats import read_bytes
from ...scenes.kinds import KINDS
from ...scenes.kinds.board import Board
from ...scenes.kinds.problem import Problem, Vertex, Vertices
from .assignment import Paper, graph_json

FORMAT, VERSION = "helly-explorer answer key", 1
#: Within the assignment's folder. A key that a later run replaced is kept beside the new one.
KEY, EARLIER_KEYS = "lecturer/key.json", "lecturer/earlier-key-*.json"


@dataclass(frozen=True)
class KeyPage:
    student: str | None
    #: For each topic, its variants.
    questions: dict[str, list[Problem]]


@dataclass(frozen=True)
class AnswerKey:
    seed: int
    topics: list[str]
    #: By their ids.
    pages: dict[str, KeyPage]


def dump_key(papers: Sequence[Paper]) -> bytes:
    graphs: dict[str, int] = {}
    problems: dict[Problem, int] = {}

    def problem_json(problem: Problem) -> dict[str, Any]:
        graph = graphs.setdefault(json.dumps(graph_json(problem.board.graph)), len(graphs))
        return {"topic": problem.topic, "graph": graph, "given": problem.given}

    pages = [
        {
            "id": paper.id,
            "student": paper.student,
            "questions": [
                [problems.setdefault(one, len(problems)) for one in some] for some in paper.questions.values()
            ],
        }
        for paper in papers
    ]
    asked = list(map(problem_json, problems))
    about = {
        "format": FORMAT,
        "version": VERSION,
        **vars(papers[0].brief),
        "topics": list(papers[0].questions),
    }
    content = {"pages": pages, "problems": asked, "graphs": list(map(json.loads, graphs))}
    return json.dumps(about | content, separators=(",", ":")).encode()


def _board(names: list[str], edges: list[list[int]], costs: dict[str, Any] | None) -> Board:
    if not all(end in range(len(names)) for edge in edges for end in edge):
        raise ValueError("an edge ends at no vertex")
    graph = build(names, edges).with_costs(
        costs and [Fraction(cost, costs["times"]) for cost in costs["are"]]
    )
    if graph.components.max():
        raise ValueError("a graph is not connected")
    return Board(graph)


def _problem(board: Board, topic: str, given: dict[str, Any]) -> Problem:
    kind, values = KINDS[topic], {}
    for name, sort in kind.given_types().items():
        value = values[name] = given[name] if sort in (Vertex, int) else tuple(given[name])
        most = board.graph.n if sort in (Vertex, Vertices) else 2**31
        if not all(
            type(x) is int and 0 <= x < most for x in (value if isinstance(value, tuple) else [value])
        ):
            raise ValueError(f"a question's {name} is {value}")
    return kind(board, **values)


def read_key(path: Path) -> AnswerKey:
    data = read_bytes(path)
    try:
        held = json.loads(data)
        if held["format"] != FORMAT:
            raise ValueError("it is another kind of file")
        if held["version"] != VERSION:
            raise ValueError(f"it has version {held['version']}, so it needs a newer Helly Explorer")
        boards = [_board(graph["names"], graph["edges"], graph["costs"]) for graph in held["graphs"]]
        problems = [_problem(boards[one["graph"]], one["topic"], one["given"]) for one in held["problems"]]
        topics, pages = [KINDS[topic].topic for topic in held["topics"]], {}
        for page in held["pages"]:
            variants = [[problems[i] for i in some] for some in page["questions"]]
            student = page["student"] and str(page["student"])
            pages[page["id"]] = KeyPage(student, dict(zip(topics, variants, strict=True)))
        return AnswerKey(int(held["seed"]), topics, pages)
    except (ValueError, LookupError, TypeError, ArithmeticError, RecursionError) as error:
        cause = error if type(error) is ValueError else "it is damaged"
        raise HellyExplorerError(f"Cannot read the answer key {path}: {cause}.") from None
