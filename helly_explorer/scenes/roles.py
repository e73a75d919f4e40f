"""What each look means. A shape or a colour has one meaning in every scene.

Blue is where a search starts. Green is nearer, better or still in the running, and red is too far or at
fault. Yellow was sampled, and ink (black, or white in the dark) is the vertex in question. The colours in
`SETS` mean nothing but which set is which.
"""

from ..drawing.style import BLUE, GREEN, GREY, ORANGE, PINK, RED, SKY, YELLOW, Role, Stroke, blend

SETS = (ORANGE, SKY, PINK, "#9a7fe0", "#b5835a", "#a8b545", "#6fd0cf", "#8593ad")
PALE_SETS = tuple(blend((colour, "#ffffff"), 0.6) for colour in SETS)
GOOD, BAD, NEUTRAL = GREEN, RED, GREY
#: From a low value to a high one.
HEIGHTS = ("#35b58f", "#e3f1e6", "#f0b08a")
_MAGENTA = "#d6219b"
#: Dark enough for a white name on it.
_DEEP_GREEN = "#007a59"

CURRENT: Role = {"fill": BLUE, "shape": "circle", "ring": "ink", "width": 3, "scale": 1.2, "key": True}
VISITED: Role = {"ring": "accent", "width": 3}
NEIGHBOUR: Role = {"ring": "ink", "width": 3}
SAMPLED: Role = {"fill": YELLOW, "shape": "hexagon", "ring": "ink", "width": 1.5, "scale": 1.15}
GATE: Role = {"shape": "square", "ring": "ink", "width": 2.5, "scale": 1.1, "key": True}
PSEUDO_GATE: Role = {"shape": "diamond", "ring": "ink", "width": 2.5, "scale": 1.35, "key": True}
FAR: Role = {"fill": RED, "shape": "triangle", "ring": "ink", "width": 1.5, "scale": 1.5}
IN_QUESTION: Role = {"fill": "ink", "ring": "ink", "width": 2, "scale": 1.15, "key": True}
BETTER: Role = {"fill": GREEN, "ring": "ink", "width": 2.5, "scale": 1.15, "key": True}
ANSWER: Role = {"fill": _DEEP_GREEN, "shape": "star", "ring": "ink", "width": 2, "scale": 1.6, "key": True}
PROBLEM: Role = {"fill": RED, "shape": "octagon", "ring": "ink", "width": 2.5, "scale": 1.25, "key": True}
CANDIDATE: Role = {"fill": blend((GREEN, "#ffffff"), 0.6), "ring": "ink", "width": 1.5}
OUT: Role = {"fill": "paper", "ring": "edge", "scale": 0.85}
CUT: Role = {"ring": RED, "width": 3, "dashed": True, "fill": "paper", "scale": 1.0}
SELECTED: Role = {"ring": _MAGENTA, "width": 5, "dashed": False, "key": True}

TRAIL = Stroke("accent", 4, arrow=True)
OPTION = Stroke(GREEN, 3.5, arrow=True, dashed=True)
PATH = Stroke("ink", 4)
SECOND_PATH = Stroke("ink", 4, dashed=True)
PICKED_EDGE = Stroke(_MAGENTA, 7)


def set_colour(number: int) -> str:
    return SETS[number % len(SETS)]


def own_colour(number: int) -> str:
    """A colour that no other number gets, or else grey."""
    return SETS[number] if 0 <= number < len(SETS) else NEUTRAL


def head_of(colour: str) -> Role:
    """The vertex that a set belongs to: a ball's centre, or the gate of a territory."""
    return {"fill": colour, "ring": "ink", "width": 2.5, "key": True}
