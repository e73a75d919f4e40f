"""`solve --all`: the whole centre, the diameter, the periphery and every eccentricity."""

import json

import pytest

from helly_explorer.cli import main


@pytest.fixture
def path(tmp_path):
    (tmp_path / "path.txt").write_text("a b\nb c\nc d\n")
    return str(tmp_path / "path.txt")


def test_the_text(path, capsys):
    assert main(["solve", "--all", path]) == 0
    assert capsys.readouterr().out.splitlines()[3:] == [
        "whole centre: b, c",
        "diameter:     3, from a to d",
        "periphery:    a, d",
        "eccentricities:",
        *("  a: 3", "  b: 2", "  c: 2", "  d: 3"),
    ]


@pytest.mark.parametrize("method", ["auto", "paper", "cores", "brute"])
def test_the_json(path, capsys, method):
    assert main(["solve", "--all", "--json", "--method", method, path]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["central_vertices"] == {"vertices": ["b", "c"], "value": 2}
    assert answer["diameter"] == {"value": 3, "ends": ["a", "d"]}
    assert answer["periphery"] == {"vertices": ["a", "d"], "value": 3}
    assert answer["eccentricities"] == [["a", 3], ["b", 2], ["c", 2], ["d", 3]]
    assert (answer["median"]["vertices"], answer["radius"]["upper"]) == (["b", "c"], 2)
    assert answer["method"] == method
    assert answer["assumes"] == ("the graph is Helly" if method in ("paper", "cores") else None)
