"""A run's options, and the choices that the algorithms leave open."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..core.errors import HellyExplorerError, whole_number
from ..core.graph import Graph, Ints, Label
from ..core.words import listing

if TYPE_CHECKING:
    from .registry import Procedure


@dataclass(frozen=True)
class RunOptions:
    """The checked arguments of one run. A `sample_size` of None is the paper's."""

    algorithm: str = "center"
    seed: int | None = None
    start: Label | None = None
    sample_size: int | None = None
    k: int = 2
    alpha: int = 0

    def __post_init__(self) -> None:
        procedure, least = self.procedure, {"k": 2, "alpha": 0}
        if self.seed is not None:
            least["seed"] = 0
        if self.sample_size is not None:
            least["sample_size"] = procedure.least_sample
        for name, bound in least.items():
            object.__setattr__(self, name, whole_number(name, getattr(self, name), bound))

    @property
    def procedure(self) -> "Procedure":
        from .registry import PROCEDURES  # late, as the algorithms listed there import this module

        if not isinstance(self.algorithm, str) or self.algorithm not in PROCEDURES:
            known = listing([repr(key) for key in PROCEDURES], len(PROCEDURES), joined_by="or")
            raise HellyExplorerError(f"Unknown algorithm {self.algorithm!r}: choose {known}.")
        return PROCEDURES[self.algorithm]


@dataclass
class Choices:
    """Samples and picks (a move, a pivot) by name, as vertex positions.

    A run follows those that are here and adds those that it makes, so running again with the
    same object repeats the run without any random generator.
    """

    samples: dict[str, list[int]] = field(default_factory=dict)
    picks: dict[str, int] = field(default_factory=dict)

    def sample(self, name: str, draw: Callable[[], NDArray[Any]]) -> list[int]:
        if name not in self.samples:
            self.samples[name] = draw().tolist()
        return self.samples[name]

    def pick(self, name: str, allowed: Ints, graph: Graph) -> int:
        """The recorded pick, or else the first of `allowed`."""
        choice = self.picks.setdefault(name, int(allowed[0]))
        if choice not in allowed:
            raise HellyExplorerError(f"Vertex {graph.labels[choice]!r} is not a valid choice for {name}.")
        return choice

    def copy(self) -> "Choices":
        return Choices(dict(self.samples), dict(self.picks))

    def diverted(self, name: str, choice: int) -> "Choices":
        """The same run up to the pick `name`, which becomes `choice`; later picks are left open."""
        names = list(self.picks)
        earlier = {key: self.picks[key] for key in names[: names.index(name)]}
        return Choices(dict(self.samples), earlier | {name: choice})


def move_name(move: int) -> str:
    return f"move {move}"


def pivot_name(r: int, round: int) -> str:
    return f"pivot {round} at r={r}"


def generator(seed: int | None, stream: int = 0) -> np.random.Generator:
    return np.random.default_rng(None if seed is None else [seed, stream])
