"""One scene as a picture, and many as the pages of a PDF."""

from collections.abc import Iterable

from ..picture import Picture
from ..scene import Scene
from ..svg import to_svg
from .pages import bare_page, captioned, uncaptioned
from .png import to_png
from .slides import Slide, lay_out
from .tikz import needs_unicode_engine, to_tikz


def export(
    scene: Scene, picture: Picture, suffix: str, zoom: int = 3, *, tables: bool = True, bare: bool = False
) -> tuple[bytes, list[str]]:
    """The bytes of ".svg", ".png", ".pdf" or ".tex", and remarks. TikZ leaves the caption to the paper.

    A `bare` picture has only the graph and its legend.
    """
    if suffix == ".pdf":
        return export_pages([Slide(scene, picture)], bare=bare)
    if suffix == ".tex":
        tikz = to_tikz(bare_page(picture) if bare else uncaptioned(scene, picture))
        remark = "some labels need XeLaTeX or LuaLaTeX, with a font that has their letters"
        return tikz.encode(), [remark] if needs_unicode_engine(tikz) else []
    page = bare_page(picture) if bare else captioned(scene, picture, tables)
    return to_png(page, zoom) if suffix == ".png" else (to_svg(page).encode(), [])


def export_pages(slides: Iterable[Slide], title: str = "", *, bare: bool = False) -> tuple[bytes, list[str]]:
    """A PDF with a page for each slide, and any remarks."""
    from .pdf import to_pdf  # matplotlib is slow to import

    return to_pdf((lay_out(slide, bare) for slide in slides), title)
