"""Every ball of a small graph, with its outlines, for the ball tool."""

import numpy as np

from ...drawing.picture import Key
from ...drawing.regions import outline_tiers
from ...drawing.style import Look, Role
from ...drawing.text import chip
from ...kernels.search import distances
from ...scenes import roles, views
from ..pictures import Json
from .screens import Screens

MOST_VERTICES = 60


def stored_balls(screens: Screens) -> Json:
    graph, drawing, pool = screens.camera.graph, screens.camera.drawing([]), screens.pool
    known: dict[bytes, Json] = {}

    def ball(inside: np.ndarray) -> Json:
        if inside.tobytes() not in known:
            members = np.flatnonzero(inside)
            outlines = [
                outline and pool.add([ring.ravel().tolist() for ring in outline.rings])
                for outline in outline_tiers(drawing, members)
            ]
            known[inside.tobytes()] = {"members": members.tolist(), "outlines": outlines}
        return known[inside.tobytes()]

    def style(role: Role, keys: list[Key]) -> Json:
        inked = role | {"ink": Look(**role).ink}
        return {"role": inked, "keys": screens.legend(keys)}

    rows = [distances(graph, v) for v in range(graph.n)]
    colours = [
        {"colour": colour}
        | style(
            roles.head_of(colour), [Key("", regions=((colour, False),)), Key("", (Look(bands=(colour,)),))]
        )
        for colour in roles.SETS
    ]
    return {
        "screen": screens.add(lambda _: views.ball_tool_scene(graph, [], None)),
        "around": [[ball(row <= r) for r in range(row.max() + 1)] for row in rows],
        "chips": [screens.rich(chip(v))[0] for v in range(graph.n)],
        "colours": colours,
        "common": style(roles.IN_QUESTION, [Key("in every ball", (Look(**roles.IN_QUESTION),))]),
    }
