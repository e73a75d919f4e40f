"""Chooses the scene that the explorer's state calls for, and says what a click on a vertex means in it."""

from contextlib import suppress
from dataclasses import replace

from ...core.words import count, listing
from ...drawing.picture import Picture, compose
from ...drawing.scene import Action, Notice, Scene
from ...drawing.text import printable
from ...scenes import roles, views
from ...scenes.by_length import edge_lengths
from ...scenes.facts import ECCENTRICITY, TOTAL_DISTANCE, Facts
from ...scenes.length_scenes import length_landscape
from ...scenes.playable import Playable
from ...scenes.run import Run
from ...scenes.step_scenes import detail_size, step_scene
from . import lengths
from .editor import Editor
from .session import Session
from .stepper import Stepper

_LANDSCAPES = {"eccentricity": ECCENTRICITY, "total_distance": TOTAL_DISTANCE}
_BACK = Action("Back to the run", "set_view", ("run",))
_SPREAD = Notice("The vertices crowd together.", "offer", [Action("Spread them out", "spread")])


class Screen:
    def __init__(self, session: Session) -> None:
        self.session, self.stepper, self.editor = session, Stepper(session), Editor(session)
        #: Whether scenes that can be are arranged in columns by distance.
        self.by_levels = False
        #: Whether the page is as narrow as a phone, where those are rows.
        self._narrow = False
        #: The facts of the graph whose witness is to have as many balls as its Helly number.
        self._largest: Facts | None = None

    @property
    def _click_starts(self) -> bool:
        session, run, detail = self.session, self.session.run, self.stepper.detail
        if not (run and session.steps and run.startable):
            return False
        busy = self.stepper.question or (detail and detail.kind != "question")
        plain = session.view == "run" and session.tool not in ("debug", "draw") and not busy
        return plain and (session.index if session.document.watch else run.trace[session.index].phase) == 0

    def toggle_levels(self) -> None:
        self.by_levels = not self.by_levels

    def set_narrow(self, narrow: bool) -> None:
        self._narrow = narrow

    def show_witness(self, largest: bool) -> None:
        self._largest = self.session.run.facts if largest and isinstance(self.session.run, Run) else None

    def click(self, v: int | None, shift: bool = False) -> None:
        session = self.session
        if self.editor.active:
            self.editor.pick(v, shift)
        elif v is None:
            session.select(None)
        elif session.view == "balls":
            session.set_ball(v, None if v in dict(session.balls) else 1)
        elif self.stepper.question:
            self.stepper.choose(v)
        elif self._click_starts and not shift:
            session.set_start(v)
            self.stepper.step_out()
        elif session.view == "run" and (detail := self.stepper.detail) and detail.kind != "question":
            session.set_hover(None)  # a detail has no inspector, and a stray click must not close it
        else:
            self.stepper.step_out()
            session.select(None if v == session.selected else v)

    def double_click(self, v: int) -> None:
        session = self.session
        startable = session.run and session.run.startable
        if startable and not (self.editor.active or self.stepper.predict or session.view == "balls"):
            session.set_start(v)

    def picture(self) -> tuple[Scene, Picture]:
        scene = self._scene()
        scene.mark(self.editor.picked, roles.SELECTED, "picked")
        if edge := self.editor.edge:
            scene.links.append(([edge], roles.PICKED_EDGE, "picked edge"))
        self._add_lengths(scene)
        if self.editor.active:  # edits are made on the stored positions
            scene.levels = None
        if self.session.camera.crowded and not self.session.index and not (self.by_levels and scene.levels):
            scene.notices.append(_SPREAD)
        return scene, self._compose(scene)

    def _add_lengths(self, scene: Scene) -> None:
        """Draw always shows the chosen lengths. If there are none, the first screen offers likely ones."""
        session, weight = self.session, self.session.document.weight
        if session.document.watch:
            return
        if weight is not None:
            if (self.editor.active or session.run is None) and not scene.edge_texts:
                scene.write_edges(edge_lengths(session.graph, weight), "length")
        elif not session.index and session.view == "run" and (names := lengths.offered(session.graph)[:3]):
            actions = [Action(printable(name), "set_weight", (name,)) for name in names]
            scene.notices.append(Notice("Use as edge lengths:", "offer", actions))

    def look_ahead(self) -> None:
        """Compose the next screen and drop it, so that its outlines and labels are cached when it is due."""
        session, run, index, detail = self.session, self.session.run, self.session.index, self.stepper.detail
        stepping = session.view == "run" and not (self.editor.active or self.stepper.predict)
        # A partial drawing would move to the next screen's focus.
        if not (run and session.steps and stepping and session.camera.whole):
            return
        if detail:
            inside = detail.part + 1 < detail_size(run, index, detail.kind)
            detail = replace(detail, part=detail.part + 1) if inside else None
        else:
            index += 1
        if index < session.steps - 1:  # the last step has to wait for the exact answer
            with suppress(Exception):  # a screen's failure is reported when it is shown
                self._compose(step_scene(run, index, detail=detail, selected=session.selected))

    def _compose(self, scene: Scene) -> Picture:
        levels = scene.levels if self.by_levels else None
        return compose(scene, self.session.camera.drawing(scene.focus, levels, self._narrow))

    def _scene(self) -> Scene:
        session, run = self.session, self.session.run
        if run is None:
            return self._no_run()
        if session.view != "run" and isinstance(run, Run):
            scene = self._view(run)
            scene.notices.append(Notice("", "offer", [_BACK]))
            return scene
        if not run.ready and session.working:
            text = "The graph is here. Its first step will follow as soon as the algorithm has run."
            return Scene("Getting ready", text, notices=[Notice("", "offer", [Action("Stop", "stop")])])
        if not run.ready:
            again = Notice("", "offer", [Action("Run it afresh", "afresh")])
            return Scene("The run was stopped", "The graph has not changed.", notices=[again])
        return self._step(run)

    def _step(self, run: Playable) -> Scene:
        session, stepper, detail = self.session, self.stepper, self.stepper.detail
        at_end = session.index == session.steps - 1 and not detail
        if asked := stepper.question:
            scene = stepper.explained(asked.scene(stepper.chosen))
        elif at_end and session.working and isinstance(run, Run) and not run.verdict_ready:
            text = (
                "The run is over. An exact answer is being worked out to check it, and both will show here."
            )
            return Scene("Checking the result", text)
        else:
            selected = None if self.editor.active else session.selected
            scene = step_scene(run, session.index, detail=detail, selected=selected, hover=session.hover)
            if self._hint and selected is None and not (stepper.remark or (at_end and stepper.score)):
                scene.notices.append(self._hint)
        if stepper.remark:
            scene.notices.insert(0, stepper.remark)
        if stepper.predict and stepper.score and not detail:
            scene.notices.insert(0 if at_end else len(scene.notices), stepper.score.notice(at_end))
        if session.tool == "debug" and stepper.active and not stepper.remark:
            scene.notices.append(Notice(f"Breakpoints: {listing(list(map(str, stepper.active)))}.", "offer"))
        return scene

    @property
    def _hint(self) -> Notice | None:
        detail = self.stepper.detail
        if self.editor.active or (detail and detail.kind != "question"):
            return None
        if watch := self.session.document.watch:
            name = printable(next(iter(watch.starts.values()), ""))
            text = f"Click a vertex to run with it as {name}."
            return Notice(text, "offer") if self._click_starts else None
        if self.stepper.predict:
            return Notice("Predict is on.", "offer", [Action("Go to the next question", "next_question")])
        if detail and self._click_starts:
            return Notice("Press ▶ to play, or click a vertex to start there.", "offer")
        return Notice("Press ▶ to play.", "offer") if detail else None

    def _view(self, run: Run) -> Scene:
        session = self.session
        if session.view == "balls":
            return views.ball_tool_scene(session.graph, session.balls, session.hover)
        if session.view != "witness":
            objective, by_length = _LANDSCAPES[session.view], run.facts.by_length
            if by_length and session.by_length:
                return length_landscape(run, by_length, objective)
            return views.landscape_scene(run, objective)
        if not run.facts.checked and session.working:
            return Scene("Checking", "The test for the Helly property is under way.")
        return views.witness_scene(run, session.hover, self._largest is run.facts)

    def _no_run(self) -> Scene:
        graph = self.session.graph
        if not graph.n:
            if self.editor.active:
                return Scene("An empty canvas", "Click the canvas to add a vertex, or type some edges below.")
            return Scene("An empty canvas", "Pick a graph from the gallery, open a file, or press Draw.")
        largest, parts = graph.in_largest_component(), graph.components.max() + 1
        text = f"The algorithms need a connected graph, and this one has {parts:,} components."
        scene = Scene("Not connected yet", text, focus=[int(largest[0])])
        if self.editor.active:
            scene.text += " Drag from one vertex to another to join them."
        if len(largest) > 1:
            keep = Action(
                f"Keep the largest component ({count(len(largest), 'vertex')})", "largest_component"
            )
            scene.notices.append(Notice("", "offer", [keep]))
            scene.outline(largest, roles.SETS[0], "the largest component")
        return scene
