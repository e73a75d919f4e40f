"""The commands that the page may send."""

from collections.abc import Callable
from typing import Any

from ..core.errors import HellyExplorerError
from .state.opening import Opener
from .state.screen import Screen
from .still_picture import StillPicture


def obey(
    screen: Screen, opener: Opener, still: StillPicture, name: str, args: list[Any], epoch: int | None
) -> None:
    """Run one. `epoch` is that of the drawing on which the user acted, if the command names vertices."""
    session = screen.session
    owners = [
        (session, "undo redo stop afresh select more_rows set_start set_option set_view set_ball"),
        (session, "make_helly largest_component"),
        (screen, "click double_click"),
        (screen.stepper, "step seek phase answer divert next_question toggle_line"),
        (screen.editor, "add_vertex add_edge move pick_edge join delete set_text"),
        (opener, "receive"),
    ]
    commands: dict[str, Callable[..., object]] = {
        **{command: getattr(owner, command) for owner, names in owners for command in names.split()},
        "hover": lambda row: setattr(session, "hover", row),
        "dismiss": lambda: None,
        "idle": still.update,
    }

    def run() -> None:
        if epoch in (None, session.epoch):
            commands[name](*args)
        elif name != "hover":
            raise HellyExplorerError("The graph changed at that very moment. Please try again.")

    session.perform(run, passive=name in ("hover", "idle"))
