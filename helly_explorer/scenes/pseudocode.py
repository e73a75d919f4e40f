"""Each algorithm's pseudocode, and the line that a step runs."""

from ..paper import steps

_LOCAL_STEP = {
    "gates": "  find each vertex's gate",
    "pseudo_gates": "  find each vertex's pseudo-gate",
    "compare": "  sum q−, q=, q+ for each neighbour u",
}


def _start(objective: str) -> dict[str, str]:
    return {
        "sample": "U ← a random sample of vertices",
        "evaluate": f"for s in U: find {objective}(s) by BFS",
        "start": f"v ← the s with least {objective}(s)",
        "levels": "repeat: BFS from v",
    }


_CODE = {
    "center": {
        **_start("e"),
        "far_sets": "  A ← the worst served; B ← nearly so",
        **_LOCAL_STEP,
        "move": "  if u nears all A, leaves no B: v ← u",
        "stop": "  else stop",
        "done": "return v",
    },
    "median": {
        **_start("TD"),
        **_LOCAL_STEP,
        "move": "  if some u has q− > q+: v ← u",
        "stop": "  else stop",
        "ties": "M ← v and each u with q− = q+",
        "done": "return M",
    },
    "radius": {
        "bounds": "low ← 0; high ← e(v) for some v",
        "probe": "while low < high: r ← their midpoint",
        "sample": "  C ← V; U ← a random sample",
        "sampled": "  for s in U: C ← C ∩ B(s, r)",
        "pivot": "  for i = 1…k: pick a pivot cᵢ in C",
        "far_set": "    Sᵢ ← V ∖ B(cᵢ, r)",
        "filter": "    for s in Sᵢ: C ← C ∩ B(s, r)",
        "reject": "  if C = ∅: reject; low ← r + 1",
        "accept": "  else accept; high ← r",
        "done": "return low … low + α",
    },
}
_NUMBERS = {algorithm: {key: i for i, key in enumerate(code, 1)} for algorithm, code in _CODE.items()}


def lines(algorithm: str) -> list[str]:
    return list(_CODE[algorithm].values())


def line_of(algorithm: str, step: steps.Step) -> int:
    """The number of the step's line, from 1."""
    key = step.kind
    if isinstance(step, steps.Verdict):
        key = "accept" if step.accepted else "reject"
    elif isinstance(step, steps.Filter) and step.round == 0:
        key = "sampled"
    return _NUMBERS[algorithm][key]
