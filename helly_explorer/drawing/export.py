"""One scene as a file."""

from .figure import figure
from .picture import Picture, window_notice
from .scene import Scene
from .svg import to_png, to_svg
from .tikz import needs_unicode_engine, to_tikz


def export(scene: Scene, picture: Picture, suffix: str, zoom: int = 3) -> tuple[bytes, list[str]]:
    """The bytes of ".svg", ".png" or ".tex", and any remarks. TikZ leaves the caption to the paper."""
    if suffix == ".tex":
        tikz = to_tikz(figure(picture))
        remark = "some labels need XeLaTeX or LuaLaTeX, with a font that has their letters"
        return tikz.encode(), [remark] * needs_unicode_engine(tikz)
    notices = [n.text for n in (*scene.notices, *window_notice(picture)) if n.tone != "offer"]
    page = figure(picture, scene.title, [scene.text, *notices])
    return to_png(page, zoom) if suffix == ".png" else to_svg(page).encode(), []
