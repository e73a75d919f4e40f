"""ipycytoscape's widget, kept empty: web/js/notebook/cytoscape.js fills it."""

from typing import Any

from ipycytoscape import CytoscapeWidget
from traitlets import observe


class Canvas(CytoscapeWidget):
    """Unlike its parent, it closes the graph widgets that it makes."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(cytoscape_layout={"name": "preset"}, cytoscape_style=[], **kwargs)

    @observe("graph")
    def _close_replaced(self, change: Any) -> None:
        if hasattr(change.old, "close"):
            change.old.close()

    def close(self) -> None:
        if self.comm is not None:
            self.graph.close()
        super().close()
