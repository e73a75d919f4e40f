"""The explorer as a whole page, which `helly-explorer --app` serves."""

from typing import Any

from IPython.display import display

from ..gallery import LETTERS
from .explorer import Explorer


def show(G: Any = None, weight: str | None = None) -> None:
    explorer = Explorer.example(LETTERS) if G is None else Explorer(G, weight=weight)
    explorer.add_class("hx-app")
    view = {"version_major": 2, "version_minor": 0, "model_id": explorer.model_id}
    display({"application/vnd.jupyter.widget-view+json": view}, raw=True)  # no still picture to wait for
