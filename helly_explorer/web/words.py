"""A scene's texts as the JSON that js/types.d.ts describes, with their vertices and terms picked out."""

from functools import lru_cache
from typing import Any

from ..drawing.figure import swatch
from ..drawing.picture import Key, Picture, window_notice
from ..drawing.scene import Action, Notice, Row, Scene, Table
from ..drawing.svg import THEMED, elements
from ..drawing.text import name_of, plain, spans
from ..scenes.glossary import find_terms
from .pictures import Json, look_json

#: A text with neither a vertex nor a term stays a string.
Rich = str | list[str | Json]


def with_terms(text: str, seen: set[str]) -> list[str | Json]:
    pieces = find_terms(text, seen)
    return [piece if isinstance(piece, str) else {"term": piece[0], "text": piece[1]} for piece in pieces]


@lru_cache(256)
def _symbol(key: Key) -> Json:
    """A legend's symbol is the only markup in a frame, and it holds no text."""
    if key.sample:
        return {"sample": (key.sample[0], *key.sample[1][:2])}
    parts, width = swatch(key, 0, 10)
    return {"symbol": f'<svg viewBox="0 0 {width:.0f} 20" aria-hidden="true">{elements(parts, THEMED)}</svg>'}


class Words:
    """Converts the texts that go with one picture."""

    def __init__(self, picture: Picture) -> None:
        self._picture, self._graph = picture, picture.drawing.graph

    def rich(self, text: str, seen: set[str] | None = None) -> Rich:
        """Terms are marked only if `seen` is given, each once. Leave it out for text that may be a user's."""
        parts: list[str | Json] = []
        for span in spans(text):
            if isinstance(span, int):
                parts.append(self._chip(span))
            else:
                parts += [span] if seen is None else with_terms(span, seen)
        return text if all(isinstance(part, str) for part in parts) else parts

    def _chip(self, v: int) -> Json:
        chip = {"v": v, "name": name_of(self._graph, v)}
        drawn = self._picture.drawing.local[v] >= 0
        return chip if drawn else chip | {"look": look_json(self._picture.look(v))}

    def _action(self, action: Action) -> Json:
        return vars(action) | {"text": self.rich(action.text), "label": plain(action.label, self._graph)}

    def notice(self, notice: Notice, seen: set[str] | None = None) -> Json:
        return {
            "text": self.rich(notice.text, seen),
            "tone": notice.tone,
            "actions": list(map(self._action, notice.actions)),
            "entry": notice.entry and self._action(notice.entry),
        }

    def _row(self, row: Row, seen: set[str] | None) -> Json:
        cells = [self.rich(cell, seen) for cell in row.cells]
        return vars(row) | {"cells": cells, "actions": list(map(self._action, row.actions))}

    def _table(self, table: Table | None, most_rows: int | None, seen: set[str] | None) -> Json | None:
        if table is None:
            return None
        shown = min(table.size, most_rows or table.size)
        return {
            "head": [self.rich(text, seen) for text in table.head],
            "caption": self.rich(table.caption, seen),
            "rows": [self._row(table.row(i), seen) for i in range(shown)],
            "more": table.size - shown,
            "actions": list(map(self._action, table.actions)),
        }

    def scene(self, scene: Scene, most_rows: int | None) -> dict[str, Any]:
        def unseen() -> set[str] | None:
            return None if scene.verbatim else set()

        seen = unseen()
        notices = (*scene.notices, *window_notice(self._picture))
        return {
            "text": self.rich(scene.text, seen),
            "working": [self.rich(line, seen) for line in scene.working],
            "notices": [self.notice(notice, seen) for notice in notices],
            "title": self.rich(scene.title, seen),
            "legend": [_symbol(key) | {"text": self.rich(key.text, seen)} for key in self._picture.legend],
            "interval": scene.interval,
            "inspector": self._table(scene.inspector, None, unseen()),
            "table": self._table(scene.table, most_rows, unseen()),
            "line": scene.line,
            "detail": scene.detail and vars(scene.detail),
            "parts": scene.parts,
            "opens": scene.opens,
            "jumps": scene.jumps,
            "levels": scene.levels is not None,
        }
