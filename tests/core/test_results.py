"""What a notebook's user reads: reprs, docstrings and the version."""

import inspect
import tomllib
from pathlib import Path

import networkx as nx
import pytest

import helly_explorer as hx
from helly_explorer.api import distances, eccentricities, recognition, tracing


def test_a_repr_leads_with_the_answer():
    G = nx.path_graph("abc")
    assert (
        repr(hx.center(G, method="brute"))
        == "CenterResult(vertex='b', value=1, searches=3, method='brute', assumes=None)"
    )
    assert repr(hx.median(G)).startswith("MedianResult(vertices=('b',), value=2, ")
    assert repr(hx.radius(G)).startswith("RadiusResult(lower=1, upper=1, ")
    assert repr(hx.diameter(G)).startswith("DiameterResult(value=2, ends=('a', 'c'), ")
    assert "18, 19, … 99 in all), value=2, " in repr(hx.periphery(nx.star_graph([-1, *range(99)])))


@pytest.mark.parametrize("module", [distances, eccentricities, recognition, tracing])
def test_a_docstring_has_every_parameter_and_an_example(module):
    public = [name for name in hx.__all__ if hasattr(module, name) and name.islower()]
    assert public
    for name in public:
        check_docstring(name, getattr(hx, name))


def check_docstring(name, function):
    lines = inspect.getdoc(function).splitlines()
    described = [word for line in lines if " : " in line for word in line.split(" : ")[0].split(", ")]
    assert described == list(inspect.signature(function).parameters)
    assert any(line.startswith(">>> ") and f"{name}(" in line for line in lines)


def test_the_version_is_the_projects():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))
    assert hx.__version__ == project["project"]["version"]
