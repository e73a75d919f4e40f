"""`solve --weight`."""

import json

import pytest

from helly_explorer.cli import main


@pytest.fixture
def roads(tmp_path):
    (tmp_path / "roads.csv").write_text("from,to,km\na,b,0.1\nb,c,0.2\nc,d,0.1\nd,e,0.4\n")
    return str(tmp_path / "roads.csv")


def test_without_the_flag_edges_are_counted_and_the_note_offers_it(roads, capsys):
    assert main(["solve", roads]) == 0
    out, err = capsys.readouterr()
    assert out.startswith("centre:  c (eccentricity 2)") and "--weight=km would use them" in err


def test_the_text(roads, capsys):
    assert main(["solve", "--weight", "km", roads]) == 0
    out, err = capsys.readouterr()
    assert out.splitlines() == [
        "centre:  d (eccentricity 0.4)",
        "medians: c (total distance 1.1)",
        "radius:  0.4",
        "lengths: km",
    ]
    assert "ignored" not in err


@pytest.mark.parametrize("method", ["auto", "brute"])
def test_the_json(roads, capsys, method):
    assert main(["solve", "--all", "--json", "--weight", "km", "--method", method, roads]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["weight"] == "km" and answer["diameter"] == {"value": 0.8, "ends": ["a", "e"]}
    assert answer["eccentricities"] == [["a", 0.8], ["b", 0.7], ["c", 0.5], ["d", 0.4], ["e", 0.8]]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [("miles", "The edges have 'km'"), ("km --method paper", "length 1"), ("km --method cores", "length 1")],
)
def test_refusals(roads, capsys, flags, cause):
    assert main(["solve", roads, "--weight", *flags.split()]) == 1
    assert cause in capsys.readouterr().err
