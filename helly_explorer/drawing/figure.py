"""A picture as plain shapes: the graph at a given size, and the symbols of its legend."""

from collections.abc import Iterator

import numpy as np
import shapely

from . import style
from .labels.boxes import BOXES, INSIDE_ZOOM, LabelCell, Tag, box_size, middle, own_texts, reaches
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
    arrowhead,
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
    reach = (drawing.radii * [look.scale for look in looks] + 1.5).tolist()
    muted, heads = set(drawing.muted), []
    lit = {frozenset(link[:2]): link.stroke for link in picture.links}
    for i, (u, v) in enumerate(drawing.edges.tolist()):
        if seen[u] or seen[v]:
            path = arc(points[u], points[v], drawing.bends.get(i, 0))
            opacity = style.FAINT_OPACITY if i in muted or looks[u].faint or looks[v].faint else 1
            yield Shape(path, line="edge", width=1.5, opacity=opacity)
            stroke, digit = lit.get(frozenset((u, v))), int(picture.heads[i : i + 1] or 0)
            size = (2.6 * stroke.width, 1.5 * stroke.width) if stroke else style.HEAD
            for bit, way, end in (1, path, v), (2, path[::-1], u):
                if digit & bit and seen[end] and not (stroke and stroke.arrow):
                    head = arrowhead(way, reach[end], *size)
                    heads.append(Shape(head, fill=stroke.colour if stroke else "line", opacity=opacity))
    for u, v, stroke, bend in picture.links:
        yield from stroked(stroke, arc(points[u], points[v], bend), reach[v])
    yield from heads
    for v in sorted(np.flatnonzero(seen).tolist(), key=lambda v: (not looks[v].faint, looks[v].key)):
        yield from vertex(looks[v], points[v][0], points[v][1], float(drawing.radii[v]))


def label(kind: str, cell: LabelCell, at: Point, scale: float = 1) -> Iterator[Part]:
    """A text of one of the kinds in `BOXES`, with its middle at `at`."""
    text, colour, faint = cell
    width, height = (scale * side for side in box_size(kind, text))
    box, size = (at[0] - width / 2, at[1] - height / 2, width, height), BOXES[kind][0] * scale
    if kind == "note" and colour:
        outline, opacity = rounded(box, 3 * scale), style.FAINT_TAG_OPACITY if faint else 1
        yield Shape(outline, fill="paper")
        if not faint:
            yield Shape(outline, fill=colour, opacity=style.TAG_OPACITY)
        yield Shape([*outline, outline[0]], line=colour, width=1, opacity=opacity)
        yield Text(at, text, size, "line" if faint else "ink")
    elif kind == "note":
        fill, line, ink = style.NOTE
        yield Shape(rounded(box, 3 * scale), fill=fill, line=line, width=0.8)
        yield Text(at, text, size, ink, italic=True)
    elif kind == "region":
        yield Shape(rounded(box, 4 * scale), fill="paper", line=colour, width=1.5)
        yield Text(at, text, size, bold=True)
    else:
        backing = (box[0] + scale, box[1] + 1.5 * scale, width - 2 * scale, height - 2.5 * scale)
        solid = kind == "edge"  # its edge may be lit
        yield Shape(rounded(box if solid else backing, 3 * scale), fill="paper", opacity=1 if solid else 0.6)
        ink = "line" if faint else {"name": "ink", "cost": "muted", "edge": "accent"}[kind]
        yield Text(at, text, size, ink, italic=kind == "cost")


def _tag(picture: Picture, tag: Tag, factor: float, scale: float) -> Iterator[Part]:
    """The cells of a tag in a row, and its leader."""
    drawing, (width, height) = picture.drawing, tag.size
    x, y = drawing.points[tag.vertex] * factor
    if tag.kind == "edge":
        x, y = drawing.along(np.array([tag.vertex]), np.array([tag.other]), np.array([tag.along]))[0] * factor
    if tag.leader:
        ends = [middle((x, y), tag.side, out * factor, (0, 0)) for out in (tag.reach, tag.reach + tag.leader)]
        yield Shape(ends, line="ink", width=0.9 * scale)
    x, y = middle((x, y), tag.side, (tag.reach + tag.leader) * factor, (width * scale, height * scale))
    x -= width * scale / 2
    for i, cell in enumerate(tag.cells):
        wide = box_size(tag.kind, cell.text)[0] * scale
        yield from label("cost" if i and tag.kind == "name" else tag.kind, cell, (x + wide / 2, y), scale)
        x += wide


def _texts(picture: Picture, seen: list[bool], factor: float) -> Iterator[Part]:
    """The texts that show when the drawing is scaled by `factor`, at their scaled places."""
    drawing, scale = picture.drawing, float(np.clip(factor, 0.75, 1.3))
    if picture.full_size_zoom:
        scale = factor / picture.full_size_zoom
    zoom, points = factor / scale, (drawing.points * factor).tolist()
    reach = reaches(drawing, picture.looks, picture.look_of).tolist()
    inside = [fits and (drawing.sizing is not None or zoom >= INSIDE_ZOOM) for fits in drawing.labels_inside]
    looks, tags = [picture.looks[i] for i in picture.look_of], []
    for v in np.flatnonzero(seen).tolist():
        if inner := drawing.names[v] if inside[v] else drawing.costs_inside and drawing.costs[v]:
            usual = min(13, 1.1 * drawing.radii[v]) if drawing.sizing else 13
            size = factor * min(usual, 1.7 * reach[v] / max(1, text_width(inner, 1)))
            yield Text(
                points[v], inner, size, "line" if looks[v].faint else looks[v].ink, italic=not inside[v]
            )
    for v, kind, cells, *_ in own_texts(drawing, inside):
        places = picture.names if kind == "name" else picture.costs
        where = places.sides[v], places.zooms[v], places.leaders[v] if places.leaders else 0
        tags.append(
            Tag(
                v,
                kind,
                tuple(LabelCell(c.text, faint=looks[v].faint) for c in cells),
                reach[v],
                -1,
                0,
                *where,
            )
        )
    for tag in tags + picture.tags:
        if seen[tag.vertex] and (tag.kind != "edge" or seen[tag.other]) and zoom >= tag.zoom:
            yield from _tag(picture, tag, factor, scale)
    free, size = -np.inf, 12 * scale
    for x, y, text in drawing.headings if not picture.closeup else []:
        at, half = (y * factor, size / 2) if drawing.upright else (x * factor, text_width(text, size) / 2 + 3)
        if at - half >= free:
            free = at + half
            yield Text((x * factor, y * factor), text, size, "muted")


def graph_figure(picture: Picture, width: float, most_height: float) -> Figure:
    """The graph, or its close-up, centred in `width`."""
    drawing = picture.drawing
    left, top, wide, tall = picture.closeup or drawing.bounds
    offsets = drawing.points - (left, top)
    within = (offsets >= style.RADIUS) & (offsets <= np.subtract((wide, tall), style.RADIUS))
    seen = [across and down for across, down in within.tolist()]
    most_zoom = 2 * picture.full_size_zoom or 1.5
    factor = min(most_zoom, width / wide, most_height / tall)
    # Texts may not shrink with the graph, so the figure is fitted again with what sticks out.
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
    if key.sample:
        kind, cell = key.sample
        width = box_size(kind, cell.text)[0] + 2
        return list(label(kind, cell, (left + width / 2, y))), width
    parts: list[Part] = []
    for i, (colour, dashed) in enumerate(key.regions):
        width = 22 if len(key.regions) == 1 else 12
        parts.append(Area([rounded((left + 1 + 15 * i, y - 6.5, width, 13), 5.5)], colour, dashed, 1.6))
    if key.regions:
        return parts, max(24, 15 * len(key.regions))
    for i, look in enumerate(key.looks):
        parts += vertex(look, left + 9 + 11 * i, y, 6 if look.bands else 6.5 / max(1, look.scale / 1.35))
    return parts, 7 + 11 * len(key.looks)
