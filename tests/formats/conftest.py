import pytest

from helly_explorer import HellyExplorerError
from helly_explorer.formats import read


@pytest.fixture
def edges():
    """A graph's edges as a set of pairs of labels, to compare with `pairs`."""
    return lambda graph: {frozenset((graph.labels[u], graph.labels[v])) for u, v in graph.edge_array()}


@pytest.fixture
def pairs():
    """The edges written as "a-b b-1". Digits are numbers, and _ is a space."""

    def label(word):
        return int(word) if word.isdigit() else word.replace("_", " ")

    return lambda text: {frozenset(map(label, edge.split("-"))) for edge in text.split()}


@pytest.fixture
def refusal():
    def message(data, name="", **options):
        with pytest.raises(HellyExplorerError) as caught:
            read(data, name, **options)
        return str(caught.value)

    return message
