"""ipywidgets that are bound to the session: each reads its state from it and writes through a command."""

from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as w

from .state.session import Session

Test = Callable[[], object]


class Controls:
    """Makes the widgets, keeps them in step with the session, and closes them."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self._made: list[w.Widget] = []
        self._updates: list[Callable[[], None]] = []
        self._syncing = False
        # Each widget would otherwise open a layout and a style of its own, which slows the first picture.
        self.layout = self.own(w.Layout())
        self._styles: dict[type, w.Widget] = {}

    def own(self, widget: Any) -> Any:
        self._made.append(widget)
        return widget

    def _make(self, kind: Any, classes: str, shown: Test | None = None, **traits: Any) -> Any:
        if issubclass(kind, w.Button | w.ValueWidget):
            style = kind.style.klass
            if style not in self._styles:
                self._styles[style] = self.own(style())
            traits["style"] = self._styles[style]
        widget = self.own(kind(layout=self.layout, _dom_classes=classes.split(), **traits))
        if shown:
            self.flag(widget, "hx-absent", lambda: not shown())
        return widget

    def flag(self, widget: Any, name: str, test: Test) -> None:
        self._updates.append(lambda: (widget.add_class if test() else widget.remove_class)(name))

    def follow(self, widget: Any, trait: str, read: Callable[[], object]) -> None:
        self._updates.append(lambda: setattr(widget, trait, read()))

    def row(self, *children: Any, classes: str = "hx-group", shown: Test | None = None) -> Any:
        return self._make(w.Box, classes, shown, children=children)

    def label(self, text: str, classes: str = "") -> Any:
        """For our own words only: a label typesets TeX."""
        return self._make(w.Label, classes, value=text)

    def button(
        self,
        text: str,
        command: Callable[[], object] | None,
        tooltip: str = "",
        *,
        on: Test | None = None,
        enabled: Test | None = None,
        classes: str = "",
    ) -> Any:
        """Without a command, the page's script acts on the button's class."""
        if on:
            classes += " hx-toggle"
        button = self._make(w.Button, classes, description=text, tooltip=tooltip or text)
        if command:
            button.on_click(lambda _: self.session.perform(command))
        if on:
            self.flag(button, "hx-on", on)
        if enabled:
            self.follow(button, "disabled", lambda: not enabled())
        return button

    def field(
        self,
        label: str,
        read: Callable[[], object],
        write: Callable[[Any], object],
        *,
        whole: bool = False,
        classes: str = "",
        **traits: Any,
    ) -> Any:
        """A box for text, or for a `whole` number. It takes effect on Enter or on leaving it."""
        kind = w.IntText if whole else w.Text
        field = self._make(kind, f"hx-field {classes}", description=label, continuous_update=False, **traits)
        self.follow(field, "value", read)
        return self._bound(field, write)

    def menu(
        self,
        label: str,
        entries: Callable[[], Sequence[tuple[str, Any]]],
        read: Callable[[], object],
        write: Callable[[Any], object],
        classes: str = "",
    ) -> Any:
        """A dropdown of (text, value) entries."""
        menu = self._make(w.Dropdown, f"hx-menu {classes}", description=label)
        values: list[Any] = []

        def update() -> None:
            # Its own values are the places in the list, since it takes None for "nothing chosen".
            listed = entries()
            options = tuple((text, i) for i, (text, _) in enumerate(listed))
            values[:] = [value for _, value in listed]
            with menu.hold_sync():
                if options != menu.options:
                    menu.options = options
                menu.value = values.index(read())

        self._updates.append(update)
        return self._bound(menu, lambda place: write(values[place]))

    def _bound(self, widget: Any, write: Callable[[Any], object]) -> Any:
        def changed(change: Any) -> None:
            with self.session.lock:
                if not self._syncing and change.new is not None:
                    self.session.perform(write, change.new)

        widget.observe(changed, "value")
        return widget

    def sync(self) -> None:
        self._syncing = True
        try:
            for update in self._updates:  # an update may make widgets, whose own updates then follow
                update()
        finally:
            self._syncing = False

    def close(self) -> None:
        self._updates.clear()
        for widget in self._made:
            widget.close()
