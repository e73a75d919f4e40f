"""What a scene puts on and between the edges of a drawing: lit links, arrowheads and texts."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .camera import Drawing
from .detours import curves
from .labels.boxes import LabelCell, Tag
from .scene import Scene
from .style import Stroke
from .text import printable, shortened

#: More texts on edges than this could not be read, and would slow a step down.
_MOST_EDGE_TEXTS = 1000
_LONGEST_TEXT = 12


class LitEdge(NamedTuple):
    tail: int
    head: int
    stroke: Stroke
    #: See `shapes.on_arcs`. A link along an edge has that edge's bend.
    bend: float = 0


def _on_screen(drawing: Drawing, pairs: Sequence[Sequence[int]] | NDArray[Any]) -> NDArray[Any]:
    here = drawing.local[np.array(pairs, dtype=np.int64).reshape(-1, 2)]
    return here[(here.min(axis=1) >= 0) & (here[:, 0] != here[:, 1])]


def links_of(scene: Scene, drawing: Drawing) -> tuple[list[LitEdge], list[tuple[str, Stroke]]]:
    """The links on screen, and their legend. A later one replaces an earlier one, and an arrow a line."""
    strokes: dict[tuple[int, int], Stroke] = {}
    legend = []
    for pairs, stroke, text in sorted(scene.links, key=lambda link: link[1].arrow):
        visible = _on_screen(drawing, pairs).tolist()
        for u, v in visible:
            if (v, u) in strokes and not strokes[v, u].arrow:
                del strokes[v, u]
            strokes[u, v] = stroke
        if visible and text:
            legend.append((text, stroke))
    if not strokes:
        return [], legend
    ends = np.array(list(strokes))
    bends, loose = drawing.bend(*ends.T), drawing.edge_index(*ends.T) < 0
    if loose.any():
        bends[loose] = curves(drawing.points, drawing.radii, ends[loose])
    links = zip(strokes.items(), bends.tolist(), strict=True)
    return [LitEdge(u, v, stroke, bend) for ((u, v), stroke), bend in links], legend


def heads_of(scene: Scene, drawing: Drawing) -> str:
    """A digit for each edge: 1 for an arrowhead at its second vertex, 2 at its first, 3 at both. Or ""."""
    if scene.arcs is None:
        return ""
    tail, head = _on_screen(drawing, scene.arcs).T
    index = drawing.edge_index(tail, head)
    index, tail = index[index >= 0], tail[index >= 0]
    digits, forwards = np.full(len(drawing.edges), ord("0"), dtype=np.uint8), drawing.edges[index, 0] == tail
    digits[index[forwards]] |= 1
    digits[index[~forwards]] |= 2
    return digits.tobytes().decode()


def edge_tags(scene: Scene, drawing: Drawing) -> list[Tag]:
    if not scene.edge_texts or (drawing.whole and len(scene.edge_texts) > 2 * _MOST_EDGE_TEXTS):
        return []
    pairs = _on_screen(drawing, list(scene.edge_texts))
    pairs = pairs[drawing.edge_index(*pairs.T) >= 0]
    tags = []
    for (u, v), (tail, head) in zip(pairs.tolist(), drawing.vertices[pairs].tolist(), strict=True):
        text, back = scene.edge_texts[tail, head], scene.edge_texts.get((head, tail))
        if text and (text != back or u < v):
            cell = LabelCell(shortened(printable(text), _LONGEST_TEXT))
            tags.append(Tag(u, "edge", (cell,), other=v, along=0.5 if back in (None, text) else 0.66))
    return tags if len(tags) <= _MOST_EDGE_TEXTS else []
