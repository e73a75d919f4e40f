"""Loading a large file beside igraph and NetworKit, and a whole process from that file to the diameter."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import graphs
import igraph
import numpy as np
from measure import agree, by_processor_time, clock, duration, figure, table
from networkit import graphio

import helly_explorer as hx

#: The tools take turns so many times, and the least time of each counts.
TURNS = 2
Reader = Callable[[str], int]


def _igraph(path: str) -> int:
    return igraph.Graph.Read_Edgelist(path, directed=False).ecount()


def _networkit(reader: Any, *arguments: Any, **options: Any) -> dict[str, Reader]:
    return {"NetworKit": lambda path: reader(*arguments, **options).read(path).numberOfEdges()}


NUMBERS = {"igraph": _igraph} | _networkit(graphio.EdgeListReader, " ", 0)
NAMES = _networkit(graphio.EdgeListReader, ",", 0, continuous=False)
PEERS = {
    "numbers, sorted": NUMBERS,
    "numbers, shuffled": NUMBERS,
    "names as CSV, sorted": NAMES,
    "names as CSV, shuffled": NAMES,
    "METIS": _networkit(graphio.METISGraphReader),
    "DIMACS, shuffled": {},
    "Matrix Market, shuffled": _networkit(graphio.MTXGraphReader),
}


@cache
def _written(quick: bool) -> tuple[tempfile.TemporaryDirectory[str], dict[str, str], int]:
    """A folder with one king's graph in each format, the files' paths, and its number of edges."""
    graph, rng = graphs.king(25_000 if quick else 502_000), np.random.default_rng(0)
    n, m, edges = graph.n, graph.m, graph.edge_array()
    shuffled = rng.permutation(n)[edges][rng.permutation(m)]

    def rows(form: str, pairs: Any) -> str:
        return "".join(map(form.format, *pairs.T.tolist()))

    lists = (" ".join(map(str, (graph.neighbours(v) + 1).tolist())) + "\n" for v in range(n))
    banner = f"%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}\n"
    texts = [
        *(rows(form, pairs) for form in ("{} {}\n", "user{},user{}\n") for pairs in (edges, shuffled)),
        f"{n} {m}\n" + "".join(lists),
        f"p edge {n} {m}\n" + rows("e {} {}\n", shuffled + 1),
        banner + rows("{1} {0}\n", np.sort(shuffled) + 1),
    ]
    folder = tempfile.TemporaryDirectory()
    paths = {name: str(Path(folder.name, f"{k}.txt")) for k, name in enumerate(PEERS)}
    for path, text in zip(paths.values(), texts, strict=True):
        Path(path).write_text(text)
    return folder, paths, m


def loading(quick: bool) -> str:
    _, paths, m = _written(quick)

    def rows() -> Iterator[list[str]]:
        for name, path in paths.items():
            readers: dict[str, Reader] = {"ours": lambda path: hx.load(path).m} | PEERS[name]
            best = dict.fromkeys(readers, float("inf"))
            for tool in list(readers) * TURNS:
                start = clock()
                agree(f"the number of edges that {tool} read from {name}", readers[tool](path), m)
                best[tool] = min(best[tool], clock() - start)
            theirs = [
                f"{duration(best[tool])} ({figure(best[tool] / best['ours'])}×)" if tool in best else ""
                for tool in NUMBERS
            ]
            yield [name, duration(best["ours"]), *theirs]

    return table([f"{m:,} edges", "`hx.load`", *NUMBERS], rows())


PROGRAMS = {
    "ours": "import helly_explorer as hx\nfound = hx.diameter(hx.load(path)).value",
    "NetworKit": """import networkit as nk
graph = nk.graphio.EdgeListReader(" ", 0).read(path)
found = nk.distance.Diameter(graph, algo=nk.distance.DiameterAlgo.EXACT).run().getDiameter()[0]""",
}
# On Linux `ru_maxrss` would include the parent's peak.
_REPORT = """
import re, resource, sys
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
if sys.platform == "linux":
    peak = 1024 * int(re.findall(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[0])
print(found, peak)
"""


def processes(quick: bool) -> str:
    def now() -> float:
        return sum(os.times()[2:4]) if by_processor_time() else clock()

    def run(tool: str, path: str) -> tuple[float, int, int]:
        start = now()
        printed = subprocess.check_output(
            [sys.executable, "-c", f"path = {path!r}\n{PROGRAMS[tool]}{_REPORT}"]
        )
        found, peak = map(int, printed.split())
        return now() - start, peak, found

    def rows() -> Iterator[list[str]]:
        for name, path in list(_written(quick)[1].items())[:2]:
            turns = [[run(tool, path) for tool in PROGRAMS] for _ in range(TURNS)]
            ours, theirs = map(min, zip(*turns, strict=True))
            agree(f"the diameter of {name}", ours[2], theirs[2])
            cells = [f"{duration(seconds)}, {figure(peak / 1e6)} MB" for seconds, peak, _ in (ours, theirs)]
            yield [name, *cells, f"{figure(theirs[0] / ours[0])}×"]

    return table(["from the file to the diameter", *PROGRAMS, "ratio"], rows())
