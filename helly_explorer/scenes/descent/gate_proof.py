"""Why a far vertex has a gate and a pseudo-gate, and why the best offer is one."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np

from ...core.words import count
from ...drawing.scene import MOST_NOTES, Row, Scene, Table
from ...drawing.text import chip, chips
from ...helly.families import Ball
from .. import roles
from ..arguments import Argument, Proof, within
from ..families import Family, narrowed, radii_at, show_meeting
from ..marks import agree, ball_name, distance, path_down, steps_from
from ..playable import Part
from .gates import GATES, MOST_TRIED, GateKind, touched
from .offers import Offers
from .state import Descent, LocalArgument


def served_by(run: Descent, v: int, w: int, kind: GateKind) -> list[int]:
    """Those of v and its neighbours that a gate or pseudo-gate of w must be or touch."""
    near = np.append(run.graph.neighbours(v), v)
    return np.sort(near[run.dist(w)[near] <= run.survey(v).dist[w] - kind.level + 1]).tolist()


def gate_family(run: Descent, v: int, w: int, kind: GateKind) -> Family | None:
    """The balls whose common vertices are the gates or pseudo-gates of w."""

    def find() -> Family | None:
        served, reach = served_by(run, v, w, kind), int(run.survey(v).dist[w]) - kind.level
        first = [(w, reach), *((u, 1) for u in (served[:2] if kind is GATES else [v]))]
        return narrowed(run.graph, radii_at(run.graph, served, 1), first)

    return run.once(("gate", v, w, kind.word), find)


def gate_proof(run: Descent, v: int, kind: GateKind) -> Proof:
    depth = run.survey(v).dist.max()
    arguments: list[Argument] = [GateExists(run, v, kind)] if depth >= 2 else []
    return Proof(*arguments, *([BestOffer(run, v, kind)] if depth > max(1, kind.level) else []))


class _AboutGates(LocalArgument):
    def __init__(self, run: Descent, v: int, kind: GateKind) -> None:
        super().__init__(run, v)
        self.kind, self.word, self.survey = kind, kind.word, run.survey(v)

    def blank(self, title: str, text: str) -> Scene:
        return self.run.scene_at(self.v, title, text, by_pseudo_gates=self.kind is not GATES)

    def duty(self, w: int) -> str:
        """Who is nearer to w, or no farther from it."""
        served, v = served_by(self.run, self.v, w, self.kind), chip(self.v)
        if self.kind is GATES:
            these = agree(served, f"Only one neighbour of {v} is", f"These neighbours of {v} are")
            return f"{these} nearer to {chip(w)}: {chips(served, 4)}."
        return (
            f"Among {v} and its neighbours, these are no farther from {chip(w)} than {v} is: "
            f"{chips(served, 4)}."
        )

    def show_duty(self, scene: Scene, w: int) -> None:
        scene.mark(served_by(self.run, self.v, w, self.kind), roles.BETTER, f"{self.kind.gain} {chip(w)}")
        scene.mark(w, roles.IN_QUESTION, "the far vertex")
        scene.focus.append(w)


class GateExists(_AboutGates):
    def __init__(self, run: Descent, v: int, kind: GateKind) -> None:
        super().__init__(run, v, kind)
        self.question = f"Why is there a {kind.word}?"
        self.source = f"This is Lemma {4 if kind is GATES else 5} of the paper."

    @cached_property
    def w(self) -> int:
        """A vertex that lacks one, or else one not far off that asks much of its gate or pseudo-gate."""
        survey, kind = self.survey, self.kind
        if len(lacking := kind.lacking(self.run, self.v)):
            return int(lacking[survey.dist[lacking].argmin()])
        far = np.flatnonzero(survey.dist >= min(kind.level + 1, survey.dist.max()))
        asks = np.minimum(survey.score[kind.owner(survey)[far]], 3)
        return int(far[np.lexsort((survey.dist[far], -asks))[0]])

    @property
    def reach(self) -> int:
        return int(self.survey.dist[self.w]) - self.kind.level

    def parts(self) -> Iterator[Part]:
        yield self._what_it_must_do
        yield self._each_two_meet
        family = gate_family(self.run, self.v, self.w, self.kind)
        if family is None:
            yield self.too_large(f"On a Helly graph the balls share a vertex, which is a {self.word}.")
            return
        yield from self.one_by_one(family, self._reason)
        if len(family.common):
            yield partial(self._conclusion, family)
        else:
            yield partial(self.failed, family, f"A {self.word} of {chip(self.w)} would lie in every ball.")

    def _what_it_must_do(self, _: int | None) -> Scene:
        run, w, served = self.run, self.w, served_by(self.run, self.v, self.w, self.kind)
        touch = "touch" if self.kind is GATES else "be or touch"
        scene = self.scene(
            "What it must do",
            f"Take {chip(w)}, which is {steps_from(self.survey.dist[w], self.v)}. {self.duty(w)} A "
            f"{self.word} of {chip(w)} must {touch} {agree(served, 'that vertex', 'each of those')}. It "
            f"must also be on the way, within {count(self.reach, 'step')} of {chip(w)}.",
        )
        near = self.survey.neighbours
        for u in [u for u in served if u != self.v][:4]:
            scene.walk(path_down(run.graph, run.dist(w), u), roles.PATH)
        scene.mark(near, roles.NEIGHBOUR, "neighbour of v")
        self.show_duty(scene, w)
        scene.annotate(
            [self.v, *near[:MOST_NOTES]], lambda u: f"d={run.dist(w)[u]}", f"distance to {chip(w)}"
        )
        return scene

    def _each_two_meet(self, _: int | None) -> Scene:
        run, w, served = self.run, self.w, served_by(self.run, self.v, self.w, self.kind)
        u = max((u for u in served if u != self.v), key=lambda u: run.dist(w)[u])
        path = path_down(run.graph, run.dist(w), u)
        text = (
            f"So a {self.word} must lie in {ball_name(w, self.reach)}, which is all the vertices within "
            f"{count(self.reach, 'step')} of {chip(w)}. It must also lie in the ball of radius 1 around "
            f"{agree(served, '', 'each of ')}{chips(served, 4)}. From {chip(u)}, one step towards {chip(w)} "
            f"leads to {chip(path[1])}, which is in both of the balls drawn."
        )
        if len(served) > 1:
            text += f" The same goes for the other small balls, and they meet each other at {chip(self.v)}."
        scene = self.scene("Each two balls share a vertex", text, distance(path[1], w, len(path) - 2))
        show_meeting(scene, run.graph, (u, 1), (w, self.reach), path, self.v)
        return scene

    def _reason(self, ball: Ball) -> str:
        if ball[0] == self.w:
            return within(f"A {self.word} of {chip(self.w)}", ball)
        touch = "touch" if self.kind is GATES else "be or touch"
        return f"A {self.word} of {chip(self.w)} must {touch} {chip(ball[0])}."

    def _conclusion(self, family: Family, hover: int | None) -> Scene:
        w, kind, x = self.w, self.kind, int(self.kind.owner(self.survey)[self.w])
        if len(family.common) == 1:
            meaning = f"So {chip(x)} is a {self.word} of {chip(w)}. "
        else:
            meaning = f"Each of those is a {self.word} of {chip(w)}, and the search uses {chip(x)}. "
        meaning += (
            f"A neighbour of {chip(self.v)} that {kind.verb} {chip(x)} is within "
            f"{count(self.reach + 1, 'step')} of {chip(w)}. Any other neighbour is not."
        )
        scene = self.shared("The vertex that they all share", family, hover, meaning)
        scene.mark(family.common, kind.role)
        return scene


class BestOffer(_AboutGates):
    """No offer can score more than a true gate, and a true gate's score is passed on all the way."""

    source = "The paper only cites this construction, in the proof of Lemma 6."

    def __init__(self, run: Descent, v: int, kind: GateKind) -> None:
        super().__init__(run, v, kind)
        self.question = f"Why is the best offer a {kind.word}?"

    @cached_property
    def offers(self) -> Offers:
        return Offers(self.survey, self.kind)

    @cached_property
    def w(self) -> int:
        """If possible, a vertex that has a true one and a choice to make, and is not next to it."""
        dist, level = self.survey.dist, self.kind.level
        choosers = np.flatnonzero(dist > level)
        sound = np.setdiff1d(choosers, self.kind.lacking(self.run, self.v))
        choosers = sound if len(sound) else choosers
        near = choosers[np.argsort(dist[choosers], kind="stable")[:MOST_TRIED]].tolist()
        scores = np.minimum(self.survey.score[self.offers.by], level)
        return max(near, key=lambda w: (self.offers.interest(w)[0] > 1, scores[w], dist[w] > level + 1))

    def parts(self) -> list[Part]:
        return [self._the_limit, self._passed_on]

    def _the_limit(self, _: int | None) -> Scene:
        run, w, kind = self.run, self.w, self.kind
        offers, most = self.offers.to(w), len(served_by(run, self.v, w, kind))
        scene = self.scene(
            "No offer can score more",
            f"The search gives {chip(w)} the best-scoring of the offers below. {self.duty(w)} Every offer "
            f"lies on a shortest path to {chip(w)}, so the offer can score only for "
            f"{'that vertex' if most == 1 else 'those'}. So no offer scores more than {most}, and an offer "
            f"that scores {most} is a {self.word}.",
        )
        rows = [Row([chip(x), run.brief(touched(self.survey, x)), str(self.survey.score[x])]) for x in offers]
        scene.table = Table.of("", [f"offer to {chip(w)}", kind.verb, "score"], rows)
        edges = [(x, u) for x in offers[:4] for u in touched(self.survey, x)[:MOST_NOTES].tolist() if u != x]
        scene.links.append((edges, roles.PATH, "counts in a score"))
        for x in offers[:4]:
            scene.walk(path_down(run.graph, run.dist(w), x), roles.SECOND_PATH)
        self.show_duty(scene, w)
        scene.mark(offers, kind.role, "an offer")
        scene.annotate(offers, lambda x: f"score {self.survey.score[x]}", "")
        return scene

    def _passed_on(self, _: int | None) -> Scene:
        run, w, word = self.run, self.w, self.word
        x, most = int(self.offers.by[w]), len(served_by(run, self.v, w, self.kind))
        path = path_down(run.graph, run.dist(w), x)
        if self.survey.score[x] == most:
            text = (
                f"The {word} {chip(x)} scores {most}, and a shortest path leads from it to {chip(w)}. Each "
                "vertex on that path keeps its best offer and passes it on, so the score never falls. So "
                f"{chip(w)} takes an offer that scores {most}. The same holds for any vertex that has a "
                f"{word}."
            )
        else:
            text = (
                f"Along a shortest path to {chip(w)}, each vertex keeps its best offer and passes it on. So "
                f"if {chip(w)} had a {word}, it would get an offer that scores {most}. Its best offer "
                f"scores only {self.survey.score[x]}, so it has none."
            )
        scene = self.scene("The best score is passed on", text)
        scene.walk(path, roles.TRAIL, "the offer is passed on")
        self.show_duty(scene, w)
        scene.mark(x, self.kind.role, "the best offer")
        scene.annotate(
            path, lambda y: f"score {self.survey.score[self.offers.by[y]]}", "of the offer that it holds"
        )
        return scene
