import json
import zlib
from base64 import b64decode

import networkx as nx
import pytest

import helly_explorer as hx
from helly_explorer.gallery import OPENING
from helly_explorer.scenes.registry import ALGORITHMS, run_of
from helly_explorer.scenes.step_scenes import detail_size
from helly_explorer.web.replay import pack_run, pool


def unpacked(packed):
    """The pool's entries, and its root."""
    *entries, root = json.loads(zlib.decompress(b64decode(packed)))
    return entries, root


@pytest.mark.long
def test_the_opening_graph_has_every_extra_in_under_two_megabytes(tmp_path):
    explorer = hx.Explorer.example(OPENING)
    explorer.save(tmp_path / "run.html")
    page = (tmp_path / "run.html").read_text("utf-8")
    _, root = unpacked(page.partition('id="run">')[2].partition("<")[0])
    assert (tmp_path / "run.html").stat().st_size < 2_000_000
    assert root["dropped"] == "" and len(root["runs"]) == 1 + explorer.graph.n


@pytest.mark.long
@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("G", [nx.empty_graph(1), nx.cycle_graph(5), nx.path_graph(7)], ids=str)
def test_every_detail_question_and_ball_is_stored(algorithm, G):
    run = run_of(hx.trace(G, algorithm, seed=0))
    entries, root = unpacked(pack_run(run, starts=False))
    steps = entries[root["runs"][0]]["steps"]
    assert len(steps) == len(run.trace)
    for index, step in enumerate(steps):
        for kind in "into", "why":
            assert len(step.get(kind, [])) == detail_size(run, index, kind)
        assert ("ask" in step) == bool(index and run.question(index))
        assert len(entries[step["inspect"]]) == len(G)
    for v, balls in enumerate(entries[root["balls"]]["around"]):
        expected = [sorted(nx.ego_graph(G, v, r)) for r in range(nx.eccentricity(G, v) + 1)]
        assert [ball["members"] for ball in balls] == expected


def test_a_replay_past_the_limit_is_refused_and_leaves_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr(pool, "MOST_BYTES", 2000)
    with pytest.raises(hx.HellyExplorerError, match="smaller sample or a smaller graph"):
        hx.trace(nx.path_graph(9), "center").to_html(tmp_path / "run.html")
    assert not list(tmp_path.iterdir())
