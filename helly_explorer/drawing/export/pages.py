"""How a scene's words, graph, legend and tables share a page."""

from ..figure import graph_figure
from ..picture import Picture, window_notice
from ..scene import Scene
from ..shapes import Figure
from .typesetting import Typesetter, stacked

_WIDTH, _MARGIN = 720.0, 16.0
_MOST_ROWS = 40


def narration(scene: Scene, setter: Typesetter, size: float, width: float) -> Figure:
    notices = [one.text for one in (*scene.notices, *window_notice(setter.picture)) if one.tone != "offer"]
    blocks = [setter.paragraph(scene.text, size, width)]
    for line in scene.working:
        sum_ = setter.paragraph(line, size, width - size)
        blocks.append(Figure(width, sum_.height, sum_.placed(size, 0)))
    blocks += [setter.paragraph(text, 0.88 * size, width, "muted") for text in notices]
    return stacked(blocks, 0.35 * size)


def tables(scene: Scene, setter: Typesetter, size: float, width: float, most_rows: int) -> Figure:
    shown = [table for table in (scene.table, scene.inspector) if table]
    return stacked([setter.table(table, size, width, most_rows) for table in shown], size)


def _page(blocks: list[Figure]) -> Figure:
    body = stacked(blocks, 6)
    return Figure(_WIDTH, body.height + 1.5 * _MARGIN, body.placed(_MARGIN, _MARGIN / 2))


def _illustration(scene: Scene, picture: Picture, with_tables: bool) -> list[Figure]:
    width = _WIDTH - 2 * _MARGIN
    blocks = [graph_figure(picture, width, 520), Typesetter(picture).legend(12, width)]
    return [*blocks, tables(scene, Typesetter(picture), 12, width, _MOST_ROWS)] if with_tables else blocks


def uncaptioned(scene: Scene, picture: Picture) -> Figure:
    """The graph, its legend and its tables."""
    return _page(_illustration(scene, picture, with_tables=True))


def captioned(scene: Scene, picture: Picture, with_tables: bool) -> Figure:
    """The same under the title and the narration."""
    width = _WIDTH - 2 * _MARGIN
    title = Typesetter(picture).paragraph(scene.title, 17, width, bold=True)
    return _page(
        [title, narration(scene, Typesetter(picture), 13, width), *_illustration(scene, picture, with_tables)]
    )


def bare_page(picture: Picture) -> Figure:
    """Only the graph and its legend."""
    return _page(_illustration(Scene("", ""), picture, with_tables=False))
