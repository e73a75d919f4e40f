"""The kinds of question, each written once for any graph. Predict, the lessons and homework all ask them."""

import re

from ...core.errors import HellyExplorerError
from .balls import Ball, Candidates, GrownCore
from .centre import Eccentricity, FarSetsProblem, NextMove
from .families import Rejection, Witness
from .gates import Gate, PseudoGate
from .problem import Problem
from .sums import Medians, QValues, Saving

#: By topic, in the order of the lessons. Answer keys store these names and each kind's fields.
KINDS: dict[str, type[Problem]] = {
    kind.topic: kind
    for kind in (
        *(Ball, Witness, FarSetsProblem, NextMove, Gate, PseudoGate, QValues),
        *(Saving, Medians, Candidates, Rejection, GrownCore, Eccentricity),
    )
}
_ALSO = {"grown-core": "core", "next-move": "move", "a-and-b": "far-sets", "eccentricities": "eccentricity"}


def kind_of(topic: object) -> type[Problem]:
    """
    >>> kind_of("Pseudo gates").topic, kind_of("q_value").topic
    ('pseudo-gate', 'q-values')
    """
    if isinstance(topic, str):
        name = re.sub(r"[\s_]+", "-", topic.strip().lower())
        for spelling in (_ALSO.get(name, name), name.removesuffix("s"), f"{name}s"):
            if spelling in KINDS:
                return KINDS[spelling]
    raise HellyExplorerError(f"Unknown topic {topic!r}: choose from {', '.join(KINDS)}.")
