"""Chooses the scene that the explorer's state calls for, and says what a click on a vertex means in it."""

from ...core.errors import BudgetError
from ...core.words import count, listing
from ...drawing import style
from ...drawing.picture import Picture, compose
from ...drawing.scene import Action, Notice, Scene
from ...scenes import balls
from ...scenes.landscape import landscape_scene
from ...scenes.run import Run
from ...scenes.step_scenes import step_scene
from .editor import Editor
from .session import Session
from .stepper import Stepper

_BACK = Action("Back to the run", "set_view", ("run",))


class Screen:
    def __init__(self, session: Session) -> None:
        self.session, self.stepper, self.editor = session, Stepper(session), Editor(session)

    @property
    def _click_starts(self) -> bool:
        session = self.session
        plain = session.view == "run" and session.tool not in ("debug", "draw") and not self.stepper.question
        return bool(plain and session.run and session.steps and session.run.trace[session.index].phase == 0)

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
        else:
            session.view = "run"
            session.select(None if v == session.selected else v)

    def double_click(self, v: int) -> None:
        if not (self.editor.active or self.stepper.predict or self.session.view == "balls"):
            self.session.set_start(v)

    def picture(self) -> tuple[Scene, Picture]:
        scene = self._scene()
        scene.mark(self.editor.picked, style.SELECTED, "picked")
        if edge := self.editor.edge:
            scene.links.append(([edge], style.PICKED_EDGE, "picked edge"))
        return scene, compose(scene, self.session.camera.drawing(scene.focus))

    def _scene(self) -> Scene:
        session, run = self.session, self.session.run
        if run is None:
            return self._no_run()
        if session.view != "run":
            scene = self._view(run)
            scene.notices.append(Notice("", "offer", [_BACK]))
            return scene
        if not run.ready and session.working:
            text = "The graph is here. Its first step will follow as soon as the algorithm has run."
            return Scene("Getting ready", text, notices=[Notice("", "offer", [Action("Stop", "stop")])])
        if not run.ready:
            again = Notice("", "offer", [Action("Run it afresh", "afresh")])
            return Scene("The run was stopped", "The graph is as it was.", notices=[again])
        return self._step(run)

    def _step(self, run: Run) -> Scene:
        session, stepper = self.session, self.stepper
        if asked := stepper.question:
            scene = asked.scene(stepper.chosen)
        else:
            selected = None if self.editor.active else session.selected
            scene = step_scene(run, session.index, selected=selected, hover=session.hover)
            if stepper.predict and not stepper.remark:
                onward = Action("Go to the next question", "next_question")
                scene.notices.append(Notice("Predict is on.", "offer", [onward]))
            elif self._click_starts and session.index == 0 and selected is None:
                scene.notices.append(Notice("Press ▶ to play, or click a vertex to start there.", "offer"))
        if stepper.remark:
            scene.notices.insert(0, stepper.remark)
        if session.tool == "debug" and stepper.active and not stepper.remark:
            scene.notices.append(Notice(f"Breakpoints: {listing(list(map(str, stepper.active)))}.", "offer"))
        return scene

    def _view(self, run: Run) -> Scene:
        session, graph, facts = self.session, self.session.graph, run.facts
        if session.view == "balls":
            return balls.ball_tool_scene(graph, session.balls, session.hover)
        if session.view != "witness":
            return landscape_scene(graph, facts, "center" if session.view == "eccentricity" else "median")
        if not facts.checked and session.working:
            return Scene("Checking", "The test for the Helly property is under way.")
        try:
            if facts.helly is None:
                raise BudgetError(facts.excuse or "The check was stopped.")
            witness = None if facts.helly else run.once("witness", lambda: balls.find_witness(graph, facts))
        except BudgetError as error:
            return Scene("Not checked", str(error))
        return balls.witness_scene(graph, facts, witness, session.hover)

    def _no_run(self) -> Scene:
        graph = self.session.graph
        if not graph.n:
            if self.editor.active:
                return Scene("An empty canvas", "Click the canvas to add a vertex, or type some edges below.")
            return Scene("An empty canvas", "Pick a graph from the gallery, open a file, or press Draw.")
        largest, parts = graph.largest_component(), graph.components.max() + 1
        text = f"The algorithms need a connected graph, and this one has {parts:,} components."
        scene = Scene("Not connected yet", text, focus=[int(largest[0])])
        scene.text += " Drag from one vertex to another to join them." * self.editor.active
        if len(largest) > 1:
            keep = Action(
                f"Keep the largest component ({count(len(largest), 'vertex')})", "largest_component"
            )
            scene.notices.append(Notice("", "offer", [keep]))
            scene.mark(largest, {"ring": "accent", "width": 2.5}, "in the largest component")
        return scene
