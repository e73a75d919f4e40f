"""The steps of a run. A step says what happened, under the user's labels, and holds no O(n) array."""

from dataclasses import dataclass, fields
from typing import Any, ClassVar, Literal

from ..core.costs import Cost
from ..core.graph import Label


@dataclass(frozen=True)
class Step:
    kind: ClassVar[str]
    #: Steps of one phase share this number: the start, one move, one value of r, the end.
    phase: int

    def record(self) -> dict[str, Any]:
        """The step as a plain dict."""
        return {"kind": self.kind} | {field.name: getattr(self, field.name) for field in fields(self)}


@dataclass(frozen=True)
class Sample(Step):
    """A random sample is drawn."""

    kind = "sample"
    vertices: tuple[Label, ...]


@dataclass(frozen=True)
class Done(Step):
    """The run is over; the answer is the trace's result."""

    kind = "done"


# The centre and the medians.


@dataclass(frozen=True)
class At(Step):
    """A step at one vertex, whose eccentricity or total distance is `value`."""

    vertex: Label
    value: Cost


class Evaluate(At):
    """One BFS gives a sampled vertex's value."""

    kind = "evaluate"


class Start(At):
    """The local search starts at the best sampled vertex, or where the user asked."""

    kind = "start"


class Levels(At):
    """One BFS from the current vertex."""

    kind = "levels"


class Gates(At):
    kind = "gates"


class PseudoGates(At):
    kind = "pseudo_gates"


class FarSets(At):
    """The sets A and B of Theorem 1."""

    kind = "far_sets"


class Compare(At):
    """The q-values judge every neighbour."""

    kind = "compare"


@dataclass(frozen=True)
class Move(At):
    """The search leaves `source` for its better neighbour `vertex`."""

    kind = "move"
    source: Label


class Stop(At):
    """No neighbour passes the test, or the value is 0."""

    kind = "stop"


@dataclass(frozen=True)
class Ties(At):
    """The neighbours `found`, not seen before, tie with the median `vertex`."""

    kind = "ties"
    found: tuple[Label, ...]


# The radius.


@dataclass(frozen=True)
class Bounds(Step):
    """One BFS from `vertex` shows that the radius is at most `high`."""

    kind = "bounds"
    vertex: Label
    high: int


@dataclass(frozen=True)
class Probe(Step):
    """The binary search on [low, high] asks whether the radius is at most r."""

    kind = "probe"
    r: int
    low: int
    high: int


@dataclass(frozen=True)
class InRound(Step):
    """A step about the ball of radius r around `vertex`. Round 0 is the sample's."""

    r: int
    round: int
    vertex: Label
    #: How many candidates there are after the step.
    left: int


@dataclass(frozen=True)
class Filter(InRound):
    """The ball removes the candidates outside it."""

    kind = "filter"
    removed: int


@dataclass(frozen=True)
class Pivot(InRound):
    """A candidate is picked, and one BFS gives its eccentricity."""

    kind = "pivot"
    eccentricity: int


@dataclass(frozen=True)
class FarSet(InRound):
    """The `size` vertices outside the pivot's ball form the round's far set."""

    kind = "far_set"
    size: int


#: Why a value of r was settled: no candidate left, a pivot within r of all, or k full rounds.
Reason = Literal["empty", "pivot", "rounds"]


@dataclass(frozen=True)
class Verdict(Step):
    """r is accepted or rejected, which leaves the interval [low, high]."""

    kind = "verdict"
    r: int
    accepted: bool
    reason: Reason
    low: int
    high: int


# The eccentricities.


@dataclass(frozen=True)
class OnBoard(Step):
    """A step at which there are `count` cores."""

    round: int
    count: int


class Cores(OnBoard):
    """Every vertex starts as its own core, in round 0."""

    kind = "cores"


class Grow(OnBoard):
    """Each core grows by its neighbours."""

    kind = "grow"


class Merge(OnBoard):
    """Grown cores that overlap have been replaced by their overlaps, which leaves `count`."""

    kind = "merge"


@dataclass(frozen=True)
class Distances(Step):
    """One BFS from a core. A vertex's eccentricity is `round` plus its greatest distance to a core."""

    kind = "distances"
    round: int
