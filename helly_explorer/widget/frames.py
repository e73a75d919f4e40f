"""The explorer's state as the JSON that the page's scripts read."""

from dataclasses import asdict
from typing import Any

from ..drawing.picture import Drawing, Picture, printable
from ..drawing.scene import Scene
from ..scenes import chart
from ..web import page
from .state.screen import Screen
from .state.session import Session

NO_RUN = {"steps": 0, "code": [], "points": [], "phases": []}


def drawing_json(drawing: Drawing, session: Session) -> dict[str, Any]:
    return {
        "viewport": session.document.viewport,
        "epoch": session.epoch,
        "whole": drawing.whole,
        "vertices": drawing.vertices.tolist(),
        "names": drawing.names,
        "inside": drawing.labels_inside,
        "points": drawing.points.round(1).tolist(),
        "radii": drawing.radii.round().tolist(),
        "edges": drawing.edges.tolist(),
    }


def outline_json(session: Session) -> dict[str, Any]:
    return page.outline(session.run) if session.run and session.steps else NO_RUN


def badge(session: Session) -> dict[str, str] | None:
    if session.run is None:
        return None
    facts = session.run.facts
    checking = session.working and not facts.checked
    if facts.helly:
        return {"text": "Helly", "tone": "good"}
    if facts.helly is None:
        return {"text": "Checking…" if checking else "Helly? Not checked", "tone": ""}
    number = facts.number or ("…" if checking else "not checked")
    return {"text": f"Not Helly: Helly number {number}", "tone": "bad"}


def frame_json(screen: Screen, scene: Scene, picture: Picture) -> dict[str, Any]:
    session, stepper, run = screen.session, screen.stepper, screen.session.run
    lines = [point.line[1] for point in stepper.active if point.line]
    strokes = {stroke: i for i, stroke in enumerate(dict.fromkeys(link[2] for link in picture.links))}
    return page.panels(scene, picture, session.rows) | {
        "looks": [vars(look) | {"ink": look.ink} for look in picture.looks],
        "lookOf": picture.look_of,
        "strokes": [vars(stroke) for stroke in strokes],
        "links": [(u, v, strokes[stroke]) for u, v, stroke in picture.links],
        "notes": list(picture.notes.items()),
        "index": session.index,
        "reading": chart.reading(run, session.index) if run and session.steps else "",
        "halt": bool(stepper.question or stepper.remark or session.message) or session.view != "run",
        "stops": lines if lines or session.tool == "debug" else None,
        "selected": session.selected,
        "caption": printable(session.document.caption),
        "badge": badge(session),
        "message": asdict(session.message) if session.message else None,
        "view": session.view,
        "tool": session.tool,
        "editing": screen.editor.active,
        "own": bool(session.past) and not session.document.example,
        "undo": bool(session.past),
        "redo": bool(session.future),
    }
