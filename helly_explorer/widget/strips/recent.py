"""Renaming and forgetting the recent graphs."""

from functools import partial
from typing import Any

from ..commands import Parts
from ..controls import Controls
from ..keeping.keeper import key_of, label_of, name_of
from ..keeping.store import Entry


def recent_strip(c: Controls, parts: Parts) -> list[Any]:
    keeper, session = parts.keeper, parts.session
    #: The key of the entry that the user chose, and whether "Forget all" has been pressed once.
    picked, warned = "", False

    def chosen() -> Entry | None:
        listed = (entry for entry in keeper.recent if key_of(entry) == picked)
        return next(listed, keeper.current or next(iter(keeper.recent), None))

    def key() -> str:
        return key_of(entry) if (entry := chosen()) else ""

    def name() -> str:
        return name_of(entry.header) if (entry := chosen()) and entry.header else ""

    def pick(key: str) -> None:
        nonlocal picked, warned
        picked, warned = key, False

    def entries() -> list[tuple[str, str]]:
        return [(label_of(entry), key_of(entry)) for entry in keeper.recent] or [("none", "")]

    def forget_all() -> None:
        nonlocal warned
        if warned:
            keeper.forget_all()
        warned = not warned

    def close() -> None:
        pick("")
        session.set_tool("recent")

    button = partial(c.button, enabled=chosen)
    rename = c.field("Rename", name, lambda text: keeper.rename(key(), text), classes="hx-wide")
    c.follow(rename, "disabled", lambda: not name())
    everything = button("Forget all", forget_all, "Delete every kept graph from this computer")
    c.follow(everything, "description", lambda: "Really forget all?" if warned else "Forget all")
    return [
        c.row(c.menu("Recent graph", entries, key, pick, "hx-recent"), rename),
        c.row(button("Forget", lambda: keeper.forget(key()), "Delete it from this computer"), everything),
        c.row(c.button("Done", close)),
    ]
