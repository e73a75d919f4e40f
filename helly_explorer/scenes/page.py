"""What the widget's page and the replay's page share: the panels as JSON, and the scripts and styles."""

from dataclasses import asdict
from functools import lru_cache
from importlib.resources import files
from typing import Any

from ..words import count
from . import chart, pseudocode, style
from .figure import swatch
from .picture import Key, Picture
from .run import Run
from .scene import Notice, Scene, Table
from .svg import THEMED, elements

TITLES = {"center": "Centre", "median": "Medians", "radius": "Radius"}


def asset(package: str, *names: str) -> str:
    """Text files of the package, joined. Scripts share one scope, so they need no bundler."""
    return "\n".join(files(f"helly_explorer.{package}").joinpath(name).read_text("utf-8") for name in names)


def shared_script() -> str:
    return asset("scenes", "web/panels.js", "web/player.js")


def shared_css() -> str:
    def variables(theme: dict[str, str]) -> str:
        return "".join(f"--hx-{name}:{colour};" for name, colour in theme.items())

    return (
        f".helly-explorer{{{variables(style.LIGHT)}}}\n"
        f'[data-jp-theme-light="false"] .helly-explorer{{{variables(style.DARK)}color-scheme:dark}}\n'
        + asset("scenes", "web/panels.css")
    )


def outline(run: Run) -> dict[str, Any]:
    """What stays the same through a run."""
    return {
        "steps": len(run.trace),
        "code": pseudocode.lines(run.options.algorithm),
        **chart.chart(run),
    }


def window_notice(picture: Picture) -> list[Notice]:
    drawing = picture.drawing
    shown = f"Showing the {len(drawing.vertices):,} nearest of {count(drawing.graph.n, 'vertex')}."
    return [] if drawing.whole else [Notice(f"{shown} Text and tables cover them all.")]


@lru_cache(256)
def _legend_entry(key: Key) -> dict[str, str]:
    parts, width = swatch(key, 0, 10)
    symbol = f'<svg width="{width:.0f}" height="20" aria-hidden="true">{elements(parts, THEMED)}</svg>'
    return {"symbol": symbol, "text": key.text}


def _table(table: Table | None, most_rows: int | None) -> dict[str, Any] | None:
    if table is None:
        return None
    rows = [asdict(table.row(i)) for i in range(min(table.size, most_rows or table.size))]
    more, actions = table.size - len(rows), list(map(asdict, table.actions))
    return {"caption": table.caption, "head": table.head, "rows": rows, "more": more, "actions": actions}


def panels(scene: Scene, picture: Picture, most_rows: int | None = None) -> dict[str, Any]:
    """Only a legend's "symbol" is markup, and it is escaped. Pages set all the rest as text."""
    return {
        "title": scene.title,
        "text": scene.text,
        "notices": [asdict(notice) for notice in (*scene.notices, *window_notice(picture))],
        "interval": scene.interval,
        "inspector": _table(scene.inspector, None),
        "table": _table(scene.table, most_rows),
        "line": scene.line,
        "legend": [_legend_entry(key) for key in picture.legend],
    }
