"""The explorer's state as the JSON that the page's scripts read."""

from ..drawing.camera import Drawing
from ..drawing.picture import Picture
from ..drawing.scene import Notice, Scene
from ..drawing.text import printable
from ..scenes import chart
from ..scenes.run import Run
from ..web import page, pictures
from ..web.pictures import Json
from ..web.words import Words
from .state.screen import Screen
from .state.session import Session


def drawing_json(drawing: Drawing, session: Session) -> Json:
    return pictures.drawing_json(drawing) | {"viewport": session.document.viewport, "epoch": session.epoch}


def outline_json(session: Session) -> Json:
    return page.outline(session.run) if session.run and session.steps else page.NO_RUN


def badge(session: Session) -> dict[str, str] | None:
    if not isinstance(session.run, Run):
        return None
    facts = session.run.facts
    checking = session.working and not facts.checked
    if facts.helly:
        return {"text": "Helly", "tone": "good"}
    if facts.helly is None:
        return {"text": "Checking…" if checking else "Helly? Not checked", "tone": ""}
    number = facts.number or ("…" if checking else "not checked")
    return {"text": f"Not Helly: Helly number {number}", "tone": "bad"}


def message_json(session: Session, words: Words) -> Json | None:
    """The message, followed by the warning. A warning alone is `lasting`: it cannot be dismissed."""
    message, warning = session.message, session.warning
    if message and warning:
        return words.notice(
            Notice(f"{message.text} {warning.text}", "bad", [*message.actions, *warning.actions])
        )
    if warning:
        return words.notice(warning) | {"lasting": True}
    return words.notice(message) if message else None


def frame_json(screen: Screen, scene: Scene, picture: Picture) -> Json:
    session, stepper, run = screen.session, screen.stepper, screen.session.run
    lines = stepper.stops
    asking = scene.detail is not None and scene.detail.kind == "question"  # so the run has not begun
    return page.frame(scene, picture, session.rows) | {
        "index": session.index,
        "reading": chart.reading(run, session.index) if run and session.steps and not asking else "",
        "halt": bool(stepper.question or stepper.remark or session.message) or session.view != "run",
        "predict": stepper.predict,
        "byLevels": bool(picture.drawing.headings),
        "stops": lines if lines or session.tool == "debug" else None,
        "selected": session.selected,
        "caption": printable(session.document.caption),
        "badge": badge(session),
        "message": message_json(session, Words(picture)),
        "view": session.view,
        "tool": session.tool,
        "editing": screen.editor.active,
        "undo": bool(session.past),
        "redo": bool(session.future),
    }
