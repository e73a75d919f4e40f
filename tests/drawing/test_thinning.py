"""The loop that places texts, run by Python and compiled."""

import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import helly_explorer as hx
from helly_explorer.drawing.labels import thinning, zooming


@pytest.mark.long
@pytest.mark.parametrize("algorithm", ["center", "median", "radius", "eccentricities"])
@pytest.mark.parametrize("G", [nx.barbell_graph(6, 30), nx.random_labeled_tree(45, seed=1)])
def test_python_and_the_kernel_place_texts_alike(monkeypatch, G, algorithm):
    pairs = []

    def both(*arguments):
        pairs.append((thinning.thin(*arguments), thinning.thin.py_func(*arguments)))
        return pairs[-1][0]

    monkeypatch.setattr(zooming, "thinner", lambda *_: both)
    explorer = hx.Explorer(G, algorithm, seed=1)
    for index in range(min(8, len(explorer.trace))):
        explorer.index = index
    explorer.close()
    assert len(pairs) > 2
    assert all(np.array_equal(*pair) for pair in pairs)


@pytest.mark.long
def test_the_first_screens_need_no_compiled_loop():
    program = """
import helly_explorer as hx
from helly_explorer.drawing.labels.thinning import thin
for explorer in hx.Explorer(), hx.Explorer.example("letters"):
    explorer.index = len(explorer.trace) - 2
print(len(thin.signatures))"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "0"
