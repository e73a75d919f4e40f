"""Drawings and pictures as the JSON that js/types.d.ts describes."""

from functools import lru_cache
from typing import Any

from ..drawing.camera import Drawing
from ..drawing.picture import Picture
from ..drawing.regions import Outline
from ..drawing.style import Look

Json = dict[str, Any]


def look_json(look: Look) -> Json:
    return vars(look) | {"ink": look.ink}


def drawing_json(drawing: Drawing) -> Json:
    return {
        "whole": drawing.whole,
        "box": [round(float(side), 1) for side in drawing.bounds],
        "vertices": drawing.vertices.tolist(),
        "names": drawing.names,
        "inside": drawing.labels_inside,
        "costs": drawing.costs,
        "costsInside": drawing.costs_inside,
        "small": drawing.sizing is not None,
        "points": drawing.points.round(1).tolist(),
        "radii": drawing.radii.round(1).tolist(),
        "edges": drawing.edges.tolist(),
        "bends": drawing.bends,
        "muted": drawing.muted,
        "headings": drawing.headings,
        "upright": drawing.upright,
    }


@lru_cache(64)
def _region_json(outline: Outline) -> Json:
    rings = [ring.round(1).ravel().tolist() for ring in outline.rings]
    return {"rings": rings, "colour": outline.colour, "dashed": outline.dashed}


def picture_json(picture: Picture) -> Json:
    strokes = {stroke: i for i, stroke in enumerate(dict.fromkeys(link.stroke for link in picture.links))}
    motion = picture.motion
    return {
        "looks": list(map(look_json, picture.looks)),
        "lookOf": picture.look_of,
        "strokes": list(map(vars, strokes)),
        "links": [(u, v, strokes[stroke], bend) for u, v, stroke, bend in picture.links],
        "heads": picture.heads,
        "regions": list(map(_region_json, picture.outlines)),
        "namePlaces": vars(picture.names),
        "costPlaces": vars(picture.costs),
        "tags": [tag._asdict() for tag in picture.tags],
        "fullSizeZoom": picture.full_size_zoom,
        "closeup": picture.closeup,
        "motion": motion and {"kind": motion.kind, "values": motion.values.tolist()},
    }
