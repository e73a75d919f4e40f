"""Very large inputs, memory, recognition and the cost of starting. None of these needs a peer."""

import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator
from pathlib import Path

import graphs
from measure import agree, duration, fastest, figure, in_new_process, ours, table, verdict

import helly_explorer as hx
from helly_explorer.kernels.search import Searcher

Row = list[str]


def million(quick: bool) -> str:
    rows = in_new_process(_large_king, 10**5 if quick else 10**6)
    return table(["king's graph", "measured", "BFS runs", "in the time of", "target"], rows)


def _large_king(n: int) -> list[Row]:
    graph = graphs.king(n)
    searcher, side = Searcher(graph), int(n**0.5)
    unit = fastest(lambda: searcher.run(0))[0]
    rows = [[f"one BFS, {graph.n:,} vertices", duration(unit), "1", "", ""]]
    middle = [row * side + col for row in (side // 2 - 1, side // 2) for col in (side // 2 - 1, side // 2)]
    for question, solve, target in ("centre", hx.center, 15), ("medians", hx.median, 150):
        solve(graph)
        seconds, found = ours(solve, graph)
        if solve is hx.center:
            agree("the large king's graph's radius", found.value, side // 2)
        else:
            agree("the large king's graph's medians", list(found.vertices), middle)
        units = seconds / unit
        goal = f"{target}: {verdict(units <= target)}"
        rows.append([question, duration(seconds), str(found.searches), f"{figure(units)} BFS", goal])
    peak = _peak_bytes()
    return [*rows, ["peak memory of the process", _size(peak), "", "", f"1 GB: {verdict(peak < 10**9)}"]]


def _peak_bytes() -> int:
    if sys.platform == "linux":  # there `ru_maxrss` would include the parent's peak
        return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def _size(size: int) -> str:
    return f"{figure(size / 1e6)} MB"


def traces(quick: bool) -> str:
    graph = graphs.king(10**4 if quick else 10**5)

    def rows() -> Iterator[Row]:
        for algorithm in "center", "median", "radius":
            hx.trace(graphs.king(100), algorithm)
            tracemalloc.start()
            run = hx.trace(graph, algorithm, seed=0)
            kept, peak = tracemalloc.get_traced_memory()
            tracemalloc.stop()
            each = figure(peak / (graph.n + graph.m + len(run)))
            yield [f'`"{algorithm}"`', f"{graph.n:,}", f"{len(run):,}", _size(kept), _size(peak), each]

    return table(["trace", "vertices", "steps", "kept", "peak", "peak bytes ÷ (n + m + steps)"], rows())


def recognition(quick: bool) -> str:
    sizes = [10**3, 10**4] if quick else [10**4, 10**5, 10**6]

    def rows() -> Iterator[Row]:
        for name, make in (graphs.HELLY | graphs.HUBS | {"grid": graphs.grid}).items():
            cells = [name]
            for n in sizes:
                seconds, helly = ours(hx.is_helly, make(n))
                agree(f"whether the {name} graph is Helly", helly, name != "grid")
                cells.append(duration(seconds))
            yield cells

    return table(["`is_helly`", *(f"{n:,} vertices" for n in sizes)], rows())


def loading(quick: bool) -> str:
    def rows() -> Iterator[Row]:
        for lines in [10**4, 10**5] if quick else [10**4, 10**5, 10**6]:
            graph = graphs.king(lines // 3)
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "king.txt")
                path.write_text("".join(f"{u} {v}\n" for u, v in graph.edge_array()[:lines].tolist()))
                seconds, loaded = fastest(lambda path=path: hx.load(path))
            agree("the number of edges loaded", loaded.m, lines)
            yield [f"{lines:,}", duration(seconds), f"{figure(1e6 * seconds / lines)} µs"]

    return table(["lines", "`hx.load`", "a line"], rows())


#: Run in this order in one new process, so that each pays only for what the earlier ones did not need.
STAGES = {
    "import, and build two graphs": """
import helly_explorer as hx
from helly_explorer.gallery.generators import king
small, large = king(7, 7), king(40, 40)
hx.trace, hx.center, hx.is_helly""",
    "trace of the centre": "hx.trace(small, 'center', seed=0)",
    "all eccentricities": "hx.eccentricities(small)",
    "`is_helly`": "hx.is_helly(small)",
    "traces of the medians and the radius": "hx.trace(small, 'median'), hx.trace(small, 'radius')",
    "`center` and `median` on 1,600 vertices": "hx.center(large), hx.median(large)",
}
_STOPWATCH = """
import json, sys, time
times = []
for code in json.loads(sys.argv[1]):
    start = time.perf_counter()
    exec(code)
    times.append(time.perf_counter() - start)
print(json.dumps(times))
"""


def starting(quick: bool) -> str:
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-c", _STOPWATCH, json.dumps(list(STAGES.values()))]
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        cold, warm = (json.loads(subprocess.check_output(command, env=environment)) for _ in range(2))
    rows = zip([*STAGES, "all of these"], [*cold, sum(cold)], [*warm, sum(warm)], strict=True)
    return table(
        ["in turn, in a new process", "empty cache", "warm cache"],
        ([name, duration(first), duration(second)] for name, first, second in rows),
    )
