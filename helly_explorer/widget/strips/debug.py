"""Finding a vertex, and breakpoints."""

from functools import partial
from typing import Any

from ..commands import Parts
from ..controls import Controls


def debug_strip(c: Controls, parts: Parts) -> list[Any]:
    session, stepper = parts.session, parts.stepper

    def find(name: str) -> None:
        session.select(session.named(name))
        session.set_view("run")

    def any_set() -> object:
        return stepper.breakpoints

    return [
        c.row(
            c.field("Find a vertex", lambda: "", find, placeholder="its label", classes="hx-wide"),
            c.button("Break on it", stepper.toggle_vertex, "Set or lift a breakpoint on the selected vertex"),
        ),
        c.row(
            c.button("Previous breakpoint", partial(stepper.run_to_breakpoint, True), enabled=any_set),
            c.button("Next breakpoint", stepper.run_to_breakpoint, enabled=any_set),
            c.button("Lift all", stepper.clear_breakpoints, "Remove every breakpoint", enabled=any_set),
        ),
        c.label("Click a line's number to break there."),
    ]
