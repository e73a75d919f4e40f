"""What the user would be sorry to lose: a graph, a run on it and a step of that run."""

import re
import secrets
from dataclasses import asdict, dataclass, field, replace
from itertools import count
from pathlib import PurePath
from typing import Any

from ...core.edge_values import other_notes
from ...core.errors import HellyExplorerError, whole_number
from ...core.graph import Graph
from ...core.lengths import notes_with_lengths
from ...drawing.camera import drawable
from ...drawing.layout import fill_in, place
from ...formats import dump_exploration
from ...gallery import ENTRIES, Entry
from ...paper.choices import Choices, RunOptions
from ...watching import saved
from .watch import Arcs, Watch

#: As an index: the last step, however long the run turns out to be.
LAST = -1
#: Up to this many vertices, the paper's sample would leave little to watch.
_SMALL = 300
_VIEWPORTS = count()
_EDITED = ", edited"


def new_lineage() -> str:
    return secrets.token_hex(16)


@dataclass(frozen=True)
class Example:
    key: str
    size: int | None = None
    seed: int = 0


@dataclass(frozen=True, eq=False)
class Document:
    graph: Graph
    options: RunOptions
    choices: Choices | None = None
    index: int = 0
    #: The name of the file that the graph came from.
    name: str = ""
    example: Example | None = None
    #: The edge attribute that is chosen as the lengths, if any.
    weight: str | None = None
    #: What the caption calls it, if anything.
    title: str = ""
    #: Whether the user drew, edited or opened it in the page. Only then is it kept.
    own: bool = False
    #: The graph as it was read from the user's file or pasted text, if it came from one in the page.
    as_read: Graph | None = None
    #: The same for all states of one graph.
    lineage: str = field(default_factory=new_lineage)
    #: The user's function, if that is what runs. The options and the choices then have no effect.
    watch: Watch | None = None
    #: The directions that the graph had under a watched function when it was kept.
    arcs: Arcs | None = None
    #: Documents with the same number share the canvas's pan and zoom.
    viewport: int = field(default_factory=_VIEWPORTS.__next__)

    @property
    def caption(self) -> str:
        if self.example:
            return ENTRIES[self.example.key].blurb
        return f"{self.title}: {self.summary}" if self.title else self.summary

    @property
    def summary(self) -> str:
        notes = other_notes(self.graph.notes)
        if self.weight is not None and not self.watch:
            notes = (*notes_with_lengths(self.graph), f"lengths: {self.weight}")
        elif notes != self.graph.notes and not self.watch:
            notes += ("edge weights ignored (see “Lengths” in Open)",)
        return replace(self.graph, notes=notes).summary()

    @property
    def made(self) -> bool:
        """False if the user can get it again by opening its file."""
        return not (self.name and self.graph is self.as_read)

    def edited(self) -> "Document":
        """No longer the file's graph or the gallery's, and titled so."""
        title = self.title.removesuffix(_EDITED) + _EDITED if self.title else ""
        return replace(self, title=title, example=None, own=True)

    def derived(self, what: str) -> "Document":
        """Another graph that is made from this one, such as its "injective hull"."""
        title = f"{what.capitalize()} of {self.title or 'your graph'}"
        name = f"{self.stem}-{what.replace(' ', '-')}.json"
        return replace(self.refitted(), title=title, name=name, example=None, own=True, lineage=new_lineage())

    @property
    def stem(self) -> str:
        """The start of the name of a download."""
        stem = self.example.key if self.example else PurePath(self.name).stem
        return re.sub(r"[^\w.-]+", "-", stem.removesuffix("-exploration"))[:60].strip("-.") or "graph"

    def refitted(self) -> "Document":
        return replace(self, viewport=next(_VIEWPORTS))


def placed(graph: Graph, *, keep: bool = False) -> Graph:
    """With a position for each vertex, if it is drawn whole. `keep` trusts stored ones to be in our units."""
    return replace(graph, positions=(fill_in if keep else place)(graph)) if drawable(graph) else graph


def _teaching_sample(graph: Graph) -> int | None:
    return 2 if graph.n <= _SMALL else None


def with_options(options: RunOptions, graph: Graph, changes: dict[str, Any]) -> RunOptions:
    """`options` with checked `changes`. A seed of None becomes a random one, so that it can be shown."""
    if unknown := changes.keys() - vars(options).keys():
        raise HellyExplorerError(
            f"Unknown option {min(unknown)!r}: "
            "choose from cost, weight, seed, start, sample_size, k and alpha."
        )
    least = RunOptions(changes.get("algorithm", options.algorithm)).procedure.least_sample
    if options.sample_size is not None and options.sample_size < least:
        changes = {"sample_size": least} | changes
    options = replace(options, **changes)
    if options.start is not None:
        graph.index(options.start)
    return replace(options, seed=secrets.randbelow(10**6)) if options.seed is None else options


def of_graph(graph: Graph, options: RunOptions, name: str = "") -> Document:
    """A graph that has just been opened. Its start and sample size replace those in `options`."""
    options = replace(options, start=None, sample_size=_teaching_sample(graph))
    return Document(placed(graph), options, name=name, title=name)


def gallery_entry(key: str) -> Entry:
    if key not in ENTRIES:
        raise HellyExplorerError(f"Unknown example {key!r}: choose from {', '.join(ENTRIES)}.")
    return ENTRIES[key]


def example_options(example: Example, graph: Graph, algorithm: str = "center") -> RunOptions:
    """Those that show the point of the entry, built as `graph`. `algorithm` serves if it names none."""
    options = RunOptions(algorithm, seed=0, sample_size=_teaching_sample(graph))
    return replace(options, **gallery_entry(example.key).options_for(example.size))


def of_example(example: Example, algorithm: str = "center") -> Document:
    seed = whole_number("The graph's seed", example.seed, 0)
    entry = gallery_entry(example.key)
    graph = entry.build(example.size, seed)
    options = example_options(example, graph, algorithm)
    return Document(placed(graph), options, example=example, weight=entry.weight, title=entry.title)


def dump(document: Document) -> tuple[bytes, list[str]]:
    """The exploration file, and what it could not hold."""
    run = run_record(document)
    if (watch := document.watch) and watch.recording:
        index = len(watch.recording) - 1 if document.index == LAST else document.index
        run |= {"index": index, "recording": saved.to_json(watch.recording), "show": dict(watch.show)}
    return dump_exploration(document.graph, run)


def run_record(document: Document) -> dict[str, Any]:
    """The run as it is saved. Vertices are named by their place in the graph's list."""
    graph, start = document.graph, document.options.start
    options = asdict(replace(document.options, start=None if start is None else graph.index(start)))
    index = 0 if document.index == LAST or document.watch else document.index  # LAST means there is no run
    arcs = {"arcs": document.watch.arcs} if document.watch and document.watch.arcs else {}
    weight = {} if document.weight is None else {"weight": document.weight}
    return {"options": options, **asdict(document.choices or Choices()), "index": index, **arcs, **weight}


def restore(graph: Graph, run: dict[str, Any], name: str) -> Document:
    """The document that `dump` wrote."""

    def vertex(v: object) -> int:
        if type(v) is not int or not 0 <= v < graph.n:
            raise HellyExplorerError(f"it names vertex number {v!r}, but its graph has {graph.n:,}.")
        return v

    try:
        options = RunOptions(**run["options"])
        if options.start is not None:
            options = replace(options, start=graph.labels[vertex(options.start)])
        samples = {key: [vertex(v) for v in sample] for key, sample in run["samples"].items()}
        if options.procedure.least_sample and not all(samples.values()):
            raise HellyExplorerError("its sample is empty.")
        choices = Choices(samples, {key: vertex(v) for key, v in run["picks"].items()})
        index = whole_number("the step", run["index"], 0)
        arcs = [(vertex(u), vertex(v), x + 0) for u, v, x in run.get("arcs", ())] or None
        show = {name: bool(on) for name, on in run.get("show", {}).items()}
        if not isinstance(weight := run.get("weight"), str | None):
            raise HellyExplorerError(f"its lengths are called {weight!r}, which is no name.")
    except HellyExplorerError as error:
        raise HellyExplorerError(f"The exploration is damaged: {error}") from None
    except KeyError as error:
        raise HellyExplorerError(f"The exploration is damaged: its run has no {error}.") from None
    except (TypeError, AttributeError, ValueError):
        raise HellyExplorerError("The exploration is damaged: its run is not laid out as saved.") from None
    graph, options = placed(graph, keep=True), with_options(options, graph, {})
    watch = Watch.of(saved.from_json(run["recording"], graph), None, show) if "recording" in run else None
    return Document(graph, options, choices, index, name, weight=weight, title=name, watch=watch, arcs=arcs)
