"""One scene as a picture, and many as the pages of a PDF."""

from collections.abc import Iterable

from ..picture import Picture
from ..scene import Scene
from ..svg import to_svg
from .pages import captioned, slide, uncaptioned
from .png import to_png
from .tikz import needs_unicode_engine, to_tikz


def export(
    scene: Scene, picture: Picture, suffix: str, zoom: int = 3, *, tables: bool = True
) -> tuple[bytes, list[str]]:
    """The bytes of ".svg", ".png", ".pdf" or ".tex", and remarks. TikZ leaves the caption to the paper."""
    if suffix == ".pdf":
        return export_pages([(scene, picture, "")])
    if suffix == ".tex":
        tikz = to_tikz(uncaptioned(scene, picture))
        remark = "some labels need XeLaTeX or LuaLaTeX, with a font that has their letters"
        return tikz.encode(), [remark] if needs_unicode_engine(tikz) else []
    page = captioned(scene, picture, tables)
    return to_png(page, zoom) if suffix == ".png" else (to_svg(page).encode(), [])


def export_pages(pages: Iterable[tuple[Scene, Picture, str]], title: str = "") -> tuple[bytes, list[str]]:
    """A PDF with a page for each (scene, picture, footer), and any remarks."""
    from .pdf import to_pdf  # matplotlib is slow to import

    return to_pdf((slide(*page) for page in pages), title)
