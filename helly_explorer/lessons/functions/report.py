"""The outcome of a check or of a search for a counterexample, and how a notebook shows it."""

import html
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import networkx as nx

from ...core.words import count
from ...drawing.text import printable

if TYPE_CHECKING:
    from ...widget.explorer import Explorer

Opener = Callable[[], "Explorer | None"]
_MOST_PRINTED = 12
_GOOD, _BAD = "#007a59", "#b94f00"


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """It is true if `ok`, and shows itself as a notebook cell's last line."""

    ok: bool
    message: str
    #: The smallest networkx graph found on which the function is wrong.
    graph: nx.Graph | None = None
    #: The vertex given to the local step, or the vertex that the centre function returned.
    vertex: int | None = None
    _verdict: str = field(default="", kw_only=True)
    #: What the function printed on `graph`.
    _printed: str = field(default="", kw_only=True)
    _ours: Opener | None = field(default=None, kw_only=True)
    _theirs: Opener | None = field(default=None, kw_only=True)
    #: Whether the graph comes first, and the function's run second.
    _graph_first: bool = field(default=False, kw_only=True)

    @cached_property
    def explorer(self) -> "Explorer | None":
        """Our own run on `graph`, at the step that shows the right answer. None if there is no `graph`."""
        return self._ours() if self._ours else None

    @cached_property
    def watched(self) -> "Explorer | None":
        """The function's own run on `graph`, at the line that wrote the wrong value."""
        return self._theirs() if self._theirs else None

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return self.message

    def _ipython_display_(self) -> None:
        from IPython.display import display

        verdict = f"{'✓' if self.ok else '✗'} {self._verdict}"
        display({"text/plain": f"{verdict}. {self.message}", "text/html": self._page(verdict)}, raw=True)
        if self.graph is None:
            return
        if self._graph_first:
            display(self.explorer)
            display(_opener("Step through your claim on this graph", lambda: self.watched))
        else:
            display(self.watched or self.explorer)
            if self.watched:
                display(_opener("Show our run on this graph", lambda: self.explorer))

    def _page(self, verdict: str) -> str:
        colour, lines = _GOOD if self.ok else _BAD, self._printed.splitlines()
        more = [f"… and {count(len(lines) - _MOST_PRINTED, 'more line')}"] * (len(lines) > _MOST_PRINTED)
        printed = "\n".join([*(printable(line[:200]) for line in lines[:_MOST_PRINTED]), *more])
        output = f'<p>On this graph it printed:</p><pre style="margin:0">{html.escape(printed)}</pre>' * bool(
            lines
        )
        return (
            f'<div class="hx-report tex2jax_ignore mathjax_ignore" style="border:2px solid {colour};'
            f'border-radius:6px;overflow:hidden"><div style="background:{colour};color:#fff;font-weight:700;'
            f'padding:0.3em 0.8em;font-size:1.2em">{html.escape(verdict)}</div><div style="padding:0.6em">'
            f"<p>{html.escape(printable(self.message))}</p>{output}</div></div>"
        )


def _opener(text: str, make: Opener) -> Any:
    """A button that gives way to an explorer, which is made only then."""
    import ipywidgets as w

    button = w.Button(description=text, button_style="primary", layout=w.Layout(width="auto"))
    box = w.VBox([w.HBox([button])])

    def opened(_: object) -> None:
        box.children = [make() or w.Label("It has no lines of Python to step through.")]

    button.on_click(opened)
    return box
