import ast
from pathlib import Path

import networkx as nx

import helly_explorer as hx


def test_only_the_session_assigns_its_fields():
    found = [
        f"{path.name}:{node.lineno}"
        for path in Path(hx.__file__).with_name("widget").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
        if ast.unparse(node.value).endswith("session")
    ]
    assert found == []


def test_an_algorithm_that_is_given_replaces_the_saved_one(tmp_path):
    hx.Explorer(nx.path_graph(5), "median").save(path := tmp_path / "saved.json")
    assert hx.Explorer(path).trace.options.algorithm == "median"
    assert hx.Explorer(path, "center").trace.options.algorithm == "center"
    assert hx.Explorer(path, algorithm="radius").trace.options.algorithm == "radius"
