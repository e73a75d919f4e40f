"""An assignment: which questions each page has."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from itertools import islice, repeat
from random import Random
from typing import Any

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ...core.words import count, listing
from ...scenes.kinds import KINDS
from ...scenes.kinds.problem import Problem
from .choosing import Stock, drawn, generated

#: A question's variants on the page for a whole class, and the further ones on a student's page for practice.
VARIANTS, SPARES = 8, 3


@dataclass(frozen=True)
class Brief:
    """What the lecturer asked for."""

    seed: int
    graded: bool
    title: str

    def rng(self, *purpose: object) -> Random:
        """Graded work differs from practice with the same seed, whose pages hold their answers."""
        return Random(json.dumps([self.seed, self.graded, *purpose]))

    def digest(self, *about: object) -> str:
        return sha256(json.dumps([self.seed, self.graded, *about]).encode()).hexdigest()


def graph_json(graph: Graph) -> dict[str, Any]:
    """All of a graph that an answer depends on."""
    weights = graph.weights
    costs = None if weights.unit else {"times": weights.scale, "are": list(map(int, weights.values))}
    return {"names": list(graph.names), "edges": graph.edge_array().tolist(), "costs": costs}


@dataclass(frozen=True)
class Paper:
    """One page: for each topic, the variants of its question."""

    brief: Brief
    #: None if the page is for the whole class.
    student: str | None
    questions: Mapping[str, Sequence[Problem]]

    @cached_property
    def id(self) -> str:
        asked = [
            (one.topic, one.given, graph_json(one.board.graph))
            for some in self.questions.values()
            for one in some
        ]
        return self.brief.digest(self.brief.title, self.student, asked)[:16]

    @property
    def stem(self) -> str:
        return file_stem(self.brief, self.student)

    def cut(self, most: int) -> "Paper":
        return Paper(self.brief, self.student, {topic: some[:most] for topic, some in self.questions.items()})


def file_stem(brief: Brief, student: str | None) -> str:
    """The name's letters and digits, and a digest that tells like names apart and is hard to guess."""
    if student is None:
        return "homework"
    words = "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", student).lower()))
    return f"{words[:40].strip('-') or 'student'}-{brief.digest(student)[:8]}"


class Setter:
    """Sets papers on the `topics`, or on all that the graphs can carry. Without graphs it makes its own."""

    def __init__(
        self, brief: Brief, topics: Sequence[str], graphs: Mapping[str, Graph], note: Callable[[str], None]
    ) -> None:
        self._brief, self._note = brief, note
        self.topics = list(dict.fromkeys(topics or KINDS))
        self._stocks: dict[str, Stock] = {}
        self._spares: dict[str, list[Problem]] = {}
        if graphs:
            self._take_stock(
                {name: drawn(name, graph) for name, graph in graphs.items()}, insist=bool(topics)
            )
        self._deals = {topic: stock.dealt(brief.rng(topic, "deal")) for topic, stock in self._stocks.items()}

    def _take_stock(self, graphs: Mapping[str, Graph], insist: bool) -> None:
        stocks = {topic: Stock(KINDS[topic], graphs, self._brief.rng(topic)) for topic in self.topics}
        self._stocks = {topic: stock for topic, stock in stocks.items() if stock.problems}
        self.topics = list(self._stocks)
        causes = {
            topic: [f"{name} cannot carry the topic {topic}: {why}." for name, why in stock.refusals.items()]
            for topic, stock in stocks.items()
        }
        lost = [topic for topic in stocks if topic not in self._stocks]
        if lost and (insist or not self.topics):
            said = " ".join(cause for topic in lost for cause in causes[topic])
            raise HellyExplorerError(f"{said} Leave out {listing(lost, 13)}, or add a graph that can.")
        for topic, stock in stocks.items():
            for cause in causes[topic]:
                self._note(f"{cause}{' It is left out.' if topic in lost else ''}")
            if stock.problems and stock.plain:
                self._note(
                    f"The questions on {topic} are plainer than usual. "
                    f"None was found in which {KINDS[topic].merit}."
                )

    def note_sharing(self, students: int) -> None:
        few = {
            topic: len(stock.problems)
            for topic, stock in self._stocks.items()
            if len(stock.problems) < students
        }
        if few:
            sizes = listing([f"{size} on {topic}" for topic, size in few.items()], 13)
            self._note(
                f"Some of the {count(students, 'student')} share a question, "
                "since the graphs offer only so many of "
                f"like difficulty: {sizes}. Add graphs to have more."
            )

    def _stream(self, topic: str, *purpose: object) -> Iterator[Problem]:
        """Questions that all differ, for as long as there are any."""
        rng = self._brief.rng(topic, *purpose)
        if stock := self._stocks.get(topic):
            return islice(stock.dealt(rng), len(stock.problems))
        return map(generated, repeat(KINDS[topic]), repeat(rng))

    def _variants(self, topic: str, student: str) -> list[Problem]:
        own = next(self._deals.get(topic) or self._stream(topic, "student", student))
        if self._brief.graded:
            return [own]
        if topic not in self._spares:  # the class shares them, which saves most of the work
            self._spares[topic] = list(islice(self._stream(topic, "spares"), SPARES + 1))
        return [own, *[spare for spare in self._spares[topic] if spare is not own][:SPARES]]

    def paper(self, student: str | None) -> Paper:
        """Call it for the students in their order."""
        if student is None:
            questions = {topic: list(islice(self._stream(topic, "class"), VARIANTS)) for topic in self.topics}
        else:
            questions = {topic: self._variants(topic, student) for topic in self.topics}
        return Paper(self._brief, student, questions)
