"""The still picture that a notebook keeps, for readers without a kernel."""

import html
import secrets
from base64 import b64encode

from ..drawing.export import export
from ..drawing.text import plain
from .companion import Companion
from .state.screen import Screen

_WIDTH = 718
_METADATA = {"image/png": {"width": _WIDTH}}
_TYPES = {".png": "image/png", ".svg": "image/svg+xml"}
_WAIT_SECONDS = 30
#: A picture of more vertices takes long enough to hold up stepping, so it waits for a longer pause.
_MOST_FOLLOWED = 300
_SENTENCE = (
    "This is a still picture. Run the cell to explore it. If it stays still, run pip install anywidget "
    "ipycytoscape where the Jupyter server runs, and reload the page."
)
#: These hide what JupyterLab shows in place of a widget that has no kernel, or no anywidget. They travel
#: with the picture, since none of our scripts or styles is loaded then.
_STYLE = """\
.jp-OutputArea-child:has(+ * .hx-still) .jp-OutputArea-output.jupyter-widgets:not(:has(.helly-explorer)),
.helly-explorer:has(> .hx-companion > .jupyter-widgets-error-widget)
{ display: none !important; }"""


class StillPicture:
    """It is an output of its own: a notebook would prefer a dead widget to a picture in the same output."""

    def __init__(self, screen: Screen, companion: Companion) -> None:
        self._screen, self._companion = screen, companion
        #: Marks the picture in every output that shows it, so that the page can hide and renew it.
        self.name = companion.still = f"hx-still-{secrets.token_hex(8)}"
        #: What was last displayed, and the graph and the frame that it shows.
        self._displayed: dict[str, str] = {}
        self._graph: object = None
        self._frame: object = None

    def wait(self) -> None:
        """Give the run and the facts about the graph time to arrive."""
        self._screen.session.finish(_WAIT_SECONDS)

    def picture(self, suffix: str = ".png") -> dict[str, str]:
        """The image, in base 64, and its words."""
        with self._screen.session.lock:
            scene, picture = self._screen.picture()
            words = plain(f"{scene.title}\n{scene.text}", self._screen.session.graph)
        image, _ = export(scene, picture, suffix, zoom=2, tables=False)
        return {_TYPES[suffix]: b64encode(image).decode(), "text/plain": words}

    def _bundle(self, suffix: str = ".png") -> dict[str, str]:
        self._graph, self._frame = self._screen.session.graph, self._companion.frame
        bundle, kind = self.picture(suffix), _TYPES[suffix]
        source, words = f"data:{kind};base64,{bundle[kind]}", bundle["text/plain"]
        markup = (
            f'<div class="hx-still {self.name} tex2jax_ignore mathjax_ignore" '
            f'style="display: var(--{self.name}, block)"><style>{_STYLE}</style><p>{_SENTENCE}</p>'
            f'<img src="{source}" alt="{html.escape(words)}" width="{_WIDTH}" style="max-width: 100%">'
            "</div>"
        )
        texts = {"text/html": markup, "text/plain": f"{words}\n{_SENTENCE}"}
        return bundle | texts if suffix == ".png" else texts

    def display(self) -> None:
        from IPython.display import display

        self.wait()
        self._displayed = self._bundle()
        display(self._displayed, raw=True, metadata=_METADATA, display_id=self.name)

    def update(self, always: bool) -> None:
        """Renew the picture in a pause. That of a large graph follows a step only if `always`.

        It is an SVG, since making a PNG can hold up the next step for seconds.
        """
        graph = self._screen.session.graph
        if always or graph.n <= _MOST_FOLLOWED or graph is not self._graph:
            self._renew(".svg")

    def before_saving(self) -> None:
        """Renew the picture as a PNG, which every viewer of notebooks can show."""
        self._renew(".png")

    def _renew(self, suffix: str) -> None:
        from IPython.display import update_display

        if not self._displayed:
            return
        changed = self._screen.session.graph is not self._graph or self._companion.frame != self._frame
        if changed or (suffix == ".png" and "image/png" not in self._displayed):
            before, self._displayed = self._displayed, self._bundle(suffix)
            if self._displayed != before:
                update_display(self._displayed, raw=True, metadata=_METADATA, display_id=self.name)
        self._companion.send({"still": self._displayed})  # a page that was reloaded misses the update
