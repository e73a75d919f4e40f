"""The options of the run, and of a gallery graph."""

from functools import partial
from typing import Any

from ...formats.values import label_of
from ...gallery import ENTRIES
from ..commands import Parts
from ..controls import Controls
from ..state.document import Example


def options_strip(c: Controls, parts: Parts) -> list[Any]:
    session = parts.session

    def option(name: str) -> Any:
        return getattr(session.document.options, name)

    def used(*names: str) -> bool:
        return any(name in session.document.options.procedure.options for name in names)

    def whole(label: str, name: str) -> Any:
        read, write = partial(option, name), partial(session.set_option, name)
        return c.field(label, read, write, whole=True, shown=partial(used, name))

    sample = c.field(
        "Sample size",
        lambda: "" if option("sample_size") is None else str(option("sample_size")),
        lambda text: session.set_option("sample_size", label_of(text.strip()) if text.strip() else None),
        placeholder="paper's",
        shown=partial(used, "sample_size"),
    )
    start = c.field(
        "Start",
        lambda: "" if option("start") is None else session.graph.names[session.graph.index(option("start"))],
        lambda text: session.set_start(session.named(text) if text.strip() else None),
        placeholder="sampled",
        shown=partial(used, "start"),
    )
    return [
        c.row(whole("Seed", "seed"), sample, start, shown=partial(used, "seed", "sample_size", "start")),
        c.row(whole("k", "k"), whole("α", "alpha"), shown=partial(used, "k", "alpha")),
        c.row(c.label("This algorithm has no options."), shown=lambda: not option("procedure").options),
        _family(c, parts),
    ]


def _family(c: Controls, parts: Parts) -> Any:
    """The size and seed of a gallery graph."""
    session = parts.session

    def example() -> Example:
        return session.document.example or Example(next(iter(ENTRIES)))

    def size() -> int:
        sizes = ENTRIES[example().key].sizes
        return example().size or (sizes[1] if sizes else 0)

    def remake(name: str, value: Any) -> None:
        session.remake_example(**{name: value})

    sizer = c.field("", size, partial(remake, "size"), whole=True)
    c.follow(sizer, "description", lambda: ENTRIES[example().key].size_label)
    seeder = c.field(
        "Graph seed",
        lambda: example().seed,
        partial(remake, "seed"),
        whole=True,
        shown=lambda: ENTRIES[example().key].seeded,
    )
    return c.row(sizer, seeder, shown=lambda: ENTRIES[example().key].sizes)
