"""Small fixed graphs with stored positions. The catalogue says what each one shows."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..core.graph import Graph, build


def _drawn(edges: str, positions: str, costs: Sequence[int] | None = None) -> Graph:
    """The graph with edges "u-v u-v …" whose vertices 0, 1, … lie at "x,y x,y …"."""
    points = np.array([point.split(",") for point in positions.split()], dtype=np.float64)
    pairs = [[int(end) for end in edge.split("-")] for edge in edges.split()]
    return replace(build(range(len(points)), pairs), positions=points).with_costs(costs)


def letters() -> Graph:
    """Its names end at t, which leaves u, v, w, x, y and z to the narration."""
    graph = _drawn(
        """0-3 0-4 1-2 1-6 1-7 2-7 3-4 3-8 3-9 3-12 4-5 4-8 4-9 5-6 5-9 5-10 6-7 6-10 6-11 8-9 8-12 8-13
        9-10 9-13 10-11 10-14 11-14 11-15 12-13 12-17 14-15 14-18 15-16 15-18 15-19 16-19 18-19""",
        """0.7,4.3 6.0,4.4 8.1,4.3 0.6,3.0 1.9,3.7 3.4,3.7 5.5,3.4 6.9,3.6 1.2,1.9 2.9,2.7 4.1,2.7 5.4,2.1
        0.3,1.2 2.0,1.0 4.4,1.3 6.1,1.0 7.5,1.5 0.0,0.0 5.2,0.1 7.0,0.1""",
    )
    return replace(graph, labels=tuple("abcdefghijklmnopqrst"))


def opening() -> Graph:
    return _drawn(
        """0-1 0-2 0-3 1-2 2-3 2-5 3-4 3-5 4-5 5-8 5-9 6-7 6-10 6-11 7-10 8-9 8-13 8-14 8-15 9-10 9-14
        9-15 10-11 10-15 11-15 12-13 13-14 14-15 14-16 14-17 15-16 16-17 16-18 16-19 17-18 17-19 17-20
        18-19 18-20 18-21 19-21 20-21 21-22 21-23 21-24 22-24 22-25 23-24 23-26 23-27 24-25 24-27 26-27
        26-28""",
        """0,4.4 0.7,5.3 1.3,4.4 0.5,3.4 0.8,2.4 1.6,3.3 2.1,0.2 1.2,0.7 2.7,3.7 2.4,2.5 2.2,1.3 3.2,0.9
        4.3,5.3 3.6,4.5 3.8,3.3 3.5,2.1 4.6,2.2 4.9,3.4 5.8,2.5 5.5,1.3 6.1,3.6 6.8,2 6.9,0.8 7.7,2.7
        7.9,1.5 7.9,0.3 8.5,3.5 8.8,2.3 9.1,4.5""",
    )


def hill_town() -> Graph:
    """A town on a hill, a ring road around it, and two hamlets at each end. Lengths are minutes."""
    graph = _drawn(
        "0-1 0-2 0-3 0-4 0-5 0-6 1-2 1-6 1-7 1-8 2-3 3-4 4-5 4-9 4-10 5-6 7-8 9-10",
        "4.4,2.2 1.7,2.2 3.2,4.4 5.6,4.4 7.1,2.2 5.6,0 3.2,0 0,3.3 0,1.1 8.8,3.3 8.8,1.1",
    )
    minutes = np.array([8, 8, 9, 7, 9, 9, 3, 5, 4, 2, 2, 3, 2, 4, 4, 5, 2, 4])
    labels = ("Peak", "Ford", "Mill", "Kiln", "Weir", "Cove", "Glen", "Ash", "Elm", "Oak", "Yew")
    return replace(graph, labels=labels, edge_attributes={"minutes": minutes})


def towns() -> Graph:
    """A city, its suburbs, and a road to outlying villages. Costs are populations."""
    return _drawn(
        """0-1 0-2 0-3 1-3 1-4 2-3 2-5 3-4 3-5 4-5 4-6 6-7 6-8 7-8 7-9 8-10 8-11 10-12 11-13 10-11
        12-14 13-15""",
        """0,2.5 0.9,3.6 0.9,1.4 1.4,2.5 2.3,3.3 2.3,1.7 3.4,2.5 4.2,3.5 4.7,2.3 4.9,4.5 5.8,2.9 5.7,1.6
        6.9,3.5 6.7,0.9 8,4 7.8,0.4""",
        [4, 4, 3, 9, 3, 2, 1, 1, 1, 2, 1, 1, 1, 1, 5, 3],
    )


def zero_cost_path() -> Graph:
    return _drawn("0-1 1-2", "0,0 1.5,0 3,0", [1, 0, 1])


def square() -> Graph:
    return _drawn("0-1 1-2 2-3 3-0", "0,1.2 1.2,2.4 2.4,1.2 1.2,0")


def false_centre() -> Graph:
    """graph6 F?bao: a pentagon with two leaves."""
    return _drawn("0-4 0-5 1-5 1-6 2-5 3-6 4-6", "1.9,2.2 2.7,0 0,0.8 5.4,0.8 3.5,2.2 1.4,0.8 4,0.8")


def false_median() -> Graph:
    """graph6 E?zo: K₂,₃ with a leaf."""
    return _drawn("0-4 0-5 1-4 1-5 2-4 2-5 3-5", "1.7,2.6 1.7,1.3 1.7,0 4.8,1.3 0,1.3 3.4,1.3")


def gateless() -> Graph:
    """A pentagon with a triangle on the side opposite vertex 0."""
    return _drawn("0-1 1-2 2-3 3-4 4-0 2-5 3-5", "0,1.3 1,2.6 2.5,2.1 2.5,0.5 1,0 3.9,1.3")


def short_core() -> Graph:
    """A pentagon with a tail."""
    return _drawn("0-1 1-2 2-3 3-4 4-0 0-5", "1.5,1.3 2.5,2.6 4,2.1 4,0.5 2.5,0 0,1.3")


def sun() -> Graph:
    """A triangle with an ear on each side: the smallest chordal graph that is not Helly."""
    return _drawn("0-1 1-2 0-2 0-3 1-3 1-4 2-4 2-5 0-5", "0.9,1.5 2.7,1.5 1.8,0 1.8,3 3.6,0 0,0")
