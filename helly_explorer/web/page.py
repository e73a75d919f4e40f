"""What the widget's page and the replay's page share: the panels as JSON, and the scripts and styles."""

from dataclasses import asdict
from functools import lru_cache
from importlib.resources import files
from typing import Any

from ..drawing import style
from ..drawing.figure import swatch
from ..drawing.picture import Key, Picture, window_notice
from ..drawing.scene import Scene, Table
from ..drawing.svg import THEMED, elements
from ..scenes import chart, pseudocode
from ..scenes.run import Run

TITLES = {"center": "Centre", "median": "Medians", "radius": "Radius"}


def asset(*names: str) -> str:
    """Text files of the package, joined. Scripts share one scope, so they need no bundler."""
    return "\n".join(files(__package__).joinpath(name).read_text("utf-8") for name in names)


def shared_script() -> str:
    return asset("js/panels.js", "js/player.js")


def shared_css() -> str:
    def variables(theme: dict[str, str]) -> str:
        return "".join(f"--hx-{name}:{colour};" for name, colour in theme.items())

    return (
        f".helly-explorer{{{variables(style.LIGHT)}}}\n"
        f'[data-jp-theme-light="false"] .helly-explorer{{{variables(style.DARK)}color-scheme:dark}}\n'
        + asset("css/panels.css")
    )


def outline(run: Run) -> dict[str, Any]:
    """What stays the same through a run."""
    return {
        "steps": len(run.trace),
        "code": pseudocode.lines(run.options.algorithm),
        **chart.chart(run),
    }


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
