"""The document for whatever Python code hands to an explorer."""

import json
import os
import warnings
from dataclasses import replace
from typing import Any

from ... import formats
from ...core.errors import HellyExplorerError, HellyExplorerWarning
from ...core.graph import as_graph
from ...core.lengths import chosen_lengths
from ...gallery import OPENING
from ...paper.choices import RunOptions
from .document import Document, Example, of_example, of_graph, with_options
from .lengths import NEW_NAME
from .opening import read_document


class _Default(str):
    """Equal to its text, but not the same object as any that a caller can pass."""


#: The default of `Explorer`'s argument, which leaves a saved exploration its own algorithm.
NOT_GIVEN: str = _Default("center")


def document_of(G: Any, options: RunOptions, weight: Any = None) -> Document:
    """An exploration as it was saved, or else a graph with `options`. A `weight` chooses its lengths."""
    if weight is None:
        return _document_of(G, options)
    with warnings.catch_warnings(action="ignore", category=HellyExplorerWarning):
        document = _document_of(G, options)
    return _weighted(document, document.graph if document.name else G, weight)  # a file's notes are shown


def _weighted(document: Document, G: Any, weight: Any) -> Document:
    graph = document.graph
    values = chosen_lengths(G, graph, weight)
    if callable(weight):
        graph, weight = replace(graph, edge_attributes={**graph.edge_attributes, NEW_NAME: values}), NEW_NAME
    return replace(document, graph=graph, weight=weight)


def _document_of(G: Any, options: RunOptions) -> Document:
    if isinstance(G, dict) and isinstance(G.get("format"), str) and G["format"] == "helly-explorer":
        try:
            return read_document(json.dumps(G), "", options)
        except TypeError as error:
            raise HellyExplorerError(f"The exploration is damaged: {error}.") from None
    if isinstance(G, str) and not os.path.lexists(os.path.expanduser(G)):
        try:
            return of_graph(as_graph(G), options)
        except HellyExplorerError:
            pass  # no graph6 either, so it is refused as a path
    if isinstance(G, str | os.PathLike):
        return read_document(formats.read_bytes(G), os.path.basename(G), options)
    return of_graph(as_graph(G), options)


def first_document(G: Any, algorithm: str, changes: dict[str, Any]) -> Document:
    """The document for the arguments of `Explorer`."""
    given, algorithm = algorithm is not NOT_GIVEN, "center" if algorithm is NOT_GIVEN else algorithm
    if isinstance(G, Document):
        return G
    weight = changes.pop("weight", None)
    if G is None or isinstance(G, Example):
        document = of_example(G or Example(OPENING))
        document = document if weight is None else _weighted(document, None, weight)
        changes["algorithm"] = algorithm
    else:
        document = document_of(G, RunOptions(algorithm, seed=0), weight)
        if given:
            changes["algorithm"] = algorithm
    if "seed" in changes and not isinstance(G, Example):
        changes = {"sample_size": None} | changes  # the very run that hx.trace gives for this seed
    graph = document.graph.with_costs(changes.pop("cost", None))
    options = with_options(document.options, graph, changes)
    if graph is document.graph and options == document.options and not (given and document.watch):
        return document
    return replace(document, graph=graph, options=options, choices=None, index=0, watch=None)
