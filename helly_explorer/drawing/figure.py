"""A picture as plain shapes: the graph at a given size, and the symbols of its legend."""

from collections.abc import Iterator

import numpy as np
import shapely

from . import labels, style
from .picture import Key, Picture
from .shapes import (
    Area,
    Box,
    Figure,
    Part,
    Point,
    Shape,
    Text,
    arc,
    moved,
    rounded,
    stroked,
    text_width,
    vertex,
)


def _body(picture: Picture, seen: list[bool]) -> Iterator[Part]:
    """All that grows with the zoom."""
    drawing, points = picture.drawing, picture.drawing.points.tolist()
    looks = [picture.looks[i] for i in picture.look_of]
    for outline in picture.outlines:
        yield Area([ring.tolist() for ring in outline.rings], outline.colour, outline.dashed)
    muted, bends = set(drawing.muted), {}
    for i, (u, v) in enumerate(drawing.edges.tolist()):
        bend = drawing.bends.get(i, 0)
        bends[u, v], bends[v, u] = bend, -bend
        if seen[u] or seen[v]:
            opacity = style.FAINT_OPACITY if i in muted or looks[u].faint or looks[v].faint else 1
            yield Shape(arc(points[u], points[v], bend), line="edge", width=1.5, opacity=opacity)
    for u, v, stroke in picture.links:
        path = arc(points[u], points[v], bends.get((u, v), 0))
        yield from stroked(stroke, path, drawing.radii[v] * looks[v].scale + 2)
    for v in sorted(np.flatnonzero(seen).tolist(), key=lambda v: (not looks[v].faint, looks[v].key)):
        yield from vertex(looks[v], points[v][0], points[v][1], float(drawing.radii[v]))


def label(kind: str, text: str, at: Point, scale: float = 1, colour: str = "ink") -> Iterator[Part]:
    """A name, a cost, a note or a region's label, with its middle at `at`."""
    width, height = (scale * side for side in labels.box_size(kind, text))
    box, size = (at[0] - width / 2, at[1] - height / 2, width, height), labels.BOXES[kind][0] * scale
    if kind == "note":
        fill, line, ink = style.NOTE
        yield Shape(rounded(box, 3 * scale), fill=fill, line=line, width=0.8)
        yield Text(at, text, size, ink, italic=True)
    elif kind == "region":
        yield Shape(rounded(box, 4 * scale), fill="paper", line=colour, width=1.5)
        yield Text(at, text, size, bold=True)
    else:
        backing = (box[0] + scale, box[1] + 1.5 * scale, width - 2 * scale, height - 2.5 * scale)
        yield Shape(rounded(backing, 3 * scale), fill="paper", opacity=0.6)
        yield Text(at, text, size, "muted" if kind == "cost" else "ink", italic=kind == "cost")


def _texts(picture: Picture, seen: list[bool], factor: float) -> Iterator[Part]:
    """The texts that show when the drawing is scaled by `factor`, at their scaled places."""
    drawing, scale = picture.drawing, float(np.clip(factor, 0.75, 1.3))
    zoom, points = factor / scale, (drawing.points * factor).tolist()
    reach = labels.reaches(drawing, picture.looks, picture.look_of).tolist()

    def beside(kind: str, text: str, v: int, side: int, out: float, colour: str = "ink") -> Iterator[Part]:
        width, height = labels.box_size(kind, text)
        at = labels.middle(points[v], side, out * factor, (width * scale, height * scale))
        return label(kind, text, at, scale, colour)

    for v in np.flatnonzero(seen).tolist():
        look = picture.looks[picture.look_of[v]]
        if drawing.labels_inside[v] and zoom >= labels.INSIDE_ZOOM:
            size = min(13 * factor, 1.8 * reach[v] * factor / max(1, drawing.name_widths[v]))
            yield Text(points[v], drawing.names[v], size, "edge" if look.faint else look.ink)
        elif zoom >= picture.names.zooms[v]:
            yield from beside("name", drawing.names[v], v, picture.names.sides[v], reach[v])
        if drawing.costs and zoom >= picture.costs.zooms[v]:
            yield from beside("cost", drawing.costs[v], v, picture.costs.sides[v], reach[v])
    for tag in picture.tags:
        if seen[tag.vertex] and zoom >= tag.zoom:
            yield from beside(tag.kind, tag.text, tag.vertex, tag.side, tag.reach, tag.colour)
    free = -np.inf
    for x, y, text in drawing.headings if not picture.closeup else []:
        half = text_width(text, 12 * scale) / 2 + 3
        if x * factor - half >= free:
            free = x * factor + half
            yield Text((x * factor, y * factor + 8 * scale), text, 12 * scale, "muted")


def graph_figure(picture: Picture, width: float, most_height: float) -> Figure:
    """The graph, or its close-up, centred in `width`."""
    drawing = picture.drawing
    left, top, wide, tall = picture.closeup or drawing.bounds
    offsets = drawing.points - (left, top)
    within = (offsets >= style.RADIUS) & (offsets <= np.subtract((wide, tall), style.RADIUS))
    seen = [across and down for across, down in within.tolist()]
    factor = min(1.5, width / wide, most_height / tall)
    # Texts do not shrink with the graph, so the figure is fitted again with what sticks out.
    for _ in range(4):
        texts = list(_texts(picture, seen, factor))
        low, high = _extent(texts, np.array([[left, top], [left + wide, top + tall]]) * factor)
        fit = min(width / (high[0] - low[0]), most_height / (high[1] - low[1]))
        if fit >= 1:
            break
        factor *= fit * 0.99
    else:
        texts = list(_texts(picture, seen, factor))
    dx, dy = (width - low[0] - high[0]) / 2, -low[1]
    body = _body(picture, seen)
    if picture.closeup:
        body = _clipped(body, picture.closeup)
    parts = [moved(part, dx, dy, factor) for part in body] + [moved(part, dx, dy) for part in texts]
    return Figure(width, high[1] - low[1], parts)


def _extent(parts: list[Part], corners: np.ndarray) -> tuple[list[float], list[float]]:
    points = np.concatenate([corners, *(np.array(part.points) for part in parts if isinstance(part, Shape))])
    return points.min(axis=0).tolist(), points.max(axis=0).tolist()


def _clipped(parts: Iterator[Part], box: Box) -> Iterator[Part]:
    """Lines and regions cut off at the box."""
    corners = box[0], box[1], box[0] + box[2], box[1] + box[3]
    for part in parts:
        if isinstance(part, Area):
            cut = [shapely.clip_by_rect(shapely.Polygon(ring), *corners) for ring in part.rings]
            rings = shapely.get_rings(shapely.get_parts(cut))
            yield Area([list(ring.coords) for ring in rings], part.colour, part.dashed)
        elif isinstance(part, Shape) and not part.fill:
            for line in shapely.get_parts(shapely.clip_by_rect(shapely.LineString(part.points), *corners)):
                yield Shape(list(line.coords), 0, None, part.line, part.width, part.dashed, part.opacity)
        else:
            yield part


def swatch(key: Key, left: float, y: float) -> tuple[list[Part], float]:
    """The symbol of a legend's entry, and its width."""
    if key.stroke:
        return list(stroked(key.stroke, [(left, y), (left + 22, y)])), 22
    if text := key.note or key.cost:
        kind = "note" if key.note else "cost"
        width = labels.box_size(kind, text)[0] + 2
        return list(label(kind, text, (left + width / 2, y))), width
    parts: list[Part] = []
    for i, (colour, dashed) in enumerate(key.regions):
        width = 22 if len(key.regions) == 1 else 12
        parts.append(Area([rounded((left + 1 + 15 * i, y - 6.5, width, 13), 5.5)], colour, dashed, 1.6))
    if key.regions:
        return parts, max(24, 15 * len(key.regions))
    for i, look in enumerate(key.looks):
        parts += vertex(look, left + 9 + 11 * i, y, 6 if look.bands else 6.5 / max(1, look.scale / 1.35))
    return parts, 7 + 11 * len(key.looks)
