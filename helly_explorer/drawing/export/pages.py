"""How a scene's words, graph, legend and tables share a page."""

from ..figure import graph_figure
from ..picture import Picture, window_notice
from ..scene import Scene
from ..shapes import Figure
from .typesetting import Typesetter, stacked

_WIDTH, _MARGIN = 720.0, 16.0
_MOST_ROWS = 40
#: A page of the PDF, which suits a projector, and its margin.
_SLIDE, _SLIDE_MARGIN = (1280.0, 720.0), 32.0


def _narration(scene: Scene, picture: Picture, size: float, width: float) -> Figure:
    setter = Typesetter(picture)
    notices = [notice.text for notice in (*scene.notices, *window_notice(picture)) if notice.tone != "offer"]
    blocks = [setter.paragraph(scene.text, size, width)]
    for line in scene.working:
        sum_ = setter.paragraph(line, size, width - size)
        blocks.append(Figure(width, sum_.height, sum_.placed(size, 0)))
    blocks += [setter.paragraph(text, size, width, "muted") for text in notices]
    return stacked(blocks, 0.35 * size)


def _tables(scene: Scene, picture: Picture, size: float, width: float, most_rows: int) -> Figure:
    tables = [table for table in (scene.table, scene.inspector) if table]
    return stacked([Typesetter(picture).table(table, size, width, most_rows) for table in tables], size)


def _page(blocks: list[Figure]) -> Figure:
    body = stacked(blocks, 6)
    return Figure(_WIDTH, body.height + 1.5 * _MARGIN, body.placed(_MARGIN, _MARGIN / 2))


def _illustration(scene: Scene, picture: Picture, tables: bool) -> list[Figure]:
    width = _WIDTH - 2 * _MARGIN
    blocks = [graph_figure(picture, width, 520), Typesetter(picture).legend(12, width)]
    return [*blocks, _tables(scene, picture, 12, width, _MOST_ROWS)] if tables else blocks


def uncaptioned(scene: Scene, picture: Picture) -> Figure:
    """The graph, its legend and its tables."""
    return _page(_illustration(scene, picture, tables=True))


def captioned(scene: Scene, picture: Picture, tables: bool) -> Figure:
    """The same under the title and the narration."""
    width = _WIDTH - 2 * _MARGIN
    title = Typesetter(picture).paragraph(scene.title, 17, width, bold=True)
    return _page([title, _narration(scene, picture, 13, width), *_illustration(scene, picture, tables)])


def slide(scene: Scene, picture: Picture, footer: str) -> Figure:
    """The graph on the left, and the words and tables on the right, on a page of fixed size."""
    (width, height), margin, setter = _SLIDE, _SLIDE_MARGIN, Typesetter(picture)
    title = setter.paragraph(scene.title, 26, width - 2 * margin, bold=True)
    top, side = margin / 2 + title.height + 8, 430.0
    room, left = height - top - margin, width - side - 3 * margin
    legend = setter.legend(14, left)
    graph = graph_figure(picture, left, max(room / 2, room - legend.height - 8))
    narration = _narration(scene, picture, 16, side)
    # A long table is set smaller before it loses rows.
    for size, rows in (15, 24), (12, 24), (11, 16), (11, 10), (11, 6):
        words = stacked([narration, _tables(scene, picture, size, side, rows)], 16)
        if words.height <= room:
            break
    parts = title.placed(margin, margin / 2)
    parts += graph.placed(margin, top + max(0, room - legend.height - graph.height) / 2)
    parts += legend.placed(margin, top + room - legend.height)
    parts += words.placed(width - margin - side, top, min(1, room / max(1, words.height)))
    parts += setter.paragraph(footer, 12, width - 2 * margin, "muted").placed(margin, height - margin + 4)
    return Figure(width, height, parts)
