"""The commands that the page may send: what each one calls, and the kinds of its arguments."""

import inspect
import math
import reprlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..core.errors import HellyExplorerError
from .keeping.keeper import Keeper
from .saving import Saver
from .state.editor import Editor
from .state.opening import Opener
from .state.screen import Screen
from .state.session import Session
from .state.stepper import Stepper
from .still_picture import StillPicture


@dataclass(frozen=True)
class Parts:
    """The parts of an explorer that carry commands out."""

    session: Session
    screen: Screen
    stepper: Stepper
    editor: Editor
    opener: Opener
    keeper: Keeper
    saver: Saver
    still: StillPicture


@dataclass(frozen=True)
class CommandArgument:
    """A kind of argument. `holds(value, n)` tests a value, given the number of vertices."""

    name: str
    holds: Callable[[Any, int], bool]

    def __or__(self, other: "CommandArgument") -> "CommandArgument":
        return CommandArgument(
            f"{self.name} or {other.name}", lambda x, n: self.holds(x, n) or other.holds(x, n)
        )


NONE = CommandArgument("nothing", lambda x, _: x is None)
FLAG = CommandArgument("true or false", lambda x, _: type(x) is bool)
TEXT = CommandArgument("text", lambda x, _: type(x) is str)
WHOLE = CommandArgument("a whole number", lambda x, _: type(x) is int)
COUNT = CommandArgument("a whole number from 0 up", lambda x, _: type(x) is int and x >= 0)
NUMBER = CommandArgument(
    "a finite number", lambda x, _: type(x) is int or (type(x) is float and math.isfinite(x))
)
VERTEX = CommandArgument("a vertex of the graph", lambda x, n: type(x) is int and 0 <= x < n)
BYTES = CommandArgument("bytes", lambda x, _: isinstance(x, bytes | memoryview))


class Command:
    """`method(parts)` is the method to call. A `passive` command leaves the message on screen."""

    def __init__(
        self, method: Callable[[Parts], Callable[..., object]], *kinds: CommandArgument, passive: bool = False
    ):
        self.method, self.kinds, self.passive = method, kinds, passive

    def run(self, parts: Parts, name: str, args: list[Any]) -> None:
        method = self.method(parts)
        parameters = inspect.signature(method).parameters.values()
        if not sum(p.default is p.empty for p in parameters) <= len(args) <= len(self.kinds):
            raise HellyExplorerError(f"The page sent “{name}” with the wrong number of arguments.")
        for kind, value in zip(self.kinds, args, strict=False):
            if not kind.holds(value, parts.session.graph.n):
                raise HellyExplorerError(
                    f"“{name}” needs {kind.name}, but the page sent {reprlib.repr(value)}."
                )
        method(*args)


COMMANDS: dict[str, Command] = {
    "undo": Command(lambda p: p.session.undo),
    "redo": Command(lambda p: p.session.redo),
    "stop": Command(lambda p: p.session.stop),
    "afresh": Command(lambda p: p.session.afresh),
    "dismiss": Command(lambda p: p.keeper.dismiss, passive=True),
    "select": Command(lambda p: p.session.select, VERTEX | NONE),
    "hover": Command(lambda p: p.session.set_hover, WHOLE | NONE, passive=True),
    "more_rows": Command(lambda p: p.session.more_rows),
    "set_start": Command(lambda p: p.session.set_start, VERTEX | NONE),
    "set_argument": Command(lambda p: p.session.set_argument, TEXT, VERTEX),
    "show_variable": Command(lambda p: p.session.show_variable, TEXT, FLAG),
    "set_option": Command(lambda p: p.session.set_option, TEXT, TEXT | NUMBER | NONE),
    "set_view": Command(lambda p: p.session.set_view, TEXT),
    "set_ball": Command(lambda p: p.session.set_ball, VERTEX, COUNT | NONE),
    "make_helly": Command(lambda p: p.session.make_helly),
    "largest_component": Command(lambda p: p.session.largest_component),
    "click": Command(lambda p: p.screen.click, VERTEX | NONE, FLAG),
    "double_click": Command(lambda p: p.screen.double_click, VERTEX),
    "toggle_levels": Command(lambda p: p.screen.toggle_levels),
    "set_narrow": Command(lambda p: p.screen.set_narrow, FLAG, passive=True),
    "look_ahead": Command(lambda p: p.screen.look_ahead, passive=True),
    "show_witness": Command(lambda p: p.screen.show_witness, FLAG),
    "step": Command(lambda p: p.stepper.step, WHOLE),
    "seek": Command(lambda p: p.stepper.seek, WHOLE),
    "phase": Command(lambda p: p.stepper.phase, WHOLE),
    "step_into": Command(lambda p: p.stepper.step_into),
    "step_out": Command(lambda p: p.stepper.step_out),
    "why": Command(lambda p: p.stepper.why),
    "play": Command(lambda p: p.stepper.play),
    "answer": Command(lambda p: p.stepper.answer, VERTEX | NONE),
    "answer_number": Command(lambda p: p.stepper.answer_number, TEXT),
    "reset_score": Command(lambda p: p.stepper.reset_score),
    "next_question": Command(lambda p: p.stepper.next_question),
    "divert": Command(lambda p: p.stepper.divert, VERTEX, FLAG),
    "toggle_line": Command(lambda p: p.stepper.toggle_line, COUNT),
    "add_vertex": Command(lambda p: p.editor.add_vertex, NUMBER, NUMBER),
    "add_edge": Command(lambda p: p.editor.add_edge, VERTEX, VERTEX),
    "move": Command(lambda p: p.editor.move, VERTEX, NUMBER, NUMBER),
    "set_weight": Command(lambda p: p.session.set_weight, TEXT),
    "show_landscape": Command(lambda p: p.session.show_landscape, FLAG),
    "spread": Command(lambda p: p.editor.spread),
    "pick_edge": Command(lambda p: p.editor.pick_edge, VERTEX, VERTEX),
    "join": Command(lambda p: p.editor.join, TEXT),
    "delete": Command(lambda p: p.editor.delete),
    "set_text": Command(lambda p: p.editor.set_text, TEXT, TEXT, TEXT | NUMBER, COUNT),
    "receive": Command(lambda p: p.opener.receive, TEXT, TEXT, COUNT, COUNT, BYTES),
    "set_columns": Command(lambda p: p.opener.set_columns, COUNT, COUNT),
    "set_header": Command(lambda p: p.opener.set_header, FLAG),
    "set_sheet": Command(lambda p: p.opener.set_sheet, COUNT),
    "read_as": Command(lambda p: p.opener.read_as, COUNT),
    "hello": Command(lambda p: p.keeper.greet, passive=True),
    "open_kept": Command(lambda p: p.keeper.open, TEXT),
    "manage_kept": Command(lambda p: p.keeper.manage),
    "idle": Command(lambda p: p.still.update, FLAG, passive=True),
    "saving": Command(lambda p: p.still.before_saving, passive=True),
}


def obey(parts: Parts, name: str, args: list[Any], epoch: int | None) -> None:
    """Run a command. One that names vertices has the `epoch` of the drawing on which the user acted."""
    command = COMMANDS.get(name)
    passive = command is not None and command.passive

    def run() -> None:
        if command is None:
            raise HellyExplorerError(
                f"The page sent an unknown command, {reprlib.repr(name)}. Reload the page."
            )
        if epoch in (None, parts.session.epoch):
            command.run(parts, name, args)
        elif not passive:
            raise HellyExplorerError("The graph changed at that very moment. Please try again.")

    parts.session.perform(run, passive=passive)
