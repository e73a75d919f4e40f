"""How the paper's method grows with the graph, and one move with the degree of its vertex."""

import math
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from time import perf_counter
from typing import Any

import graphs
import numpy as np
from matplotlib.figure import Figure
from measure import agree, fastest, table

import helly_explorer as hx
from helly_explorer.kernels.search import Searcher
from helly_explorer.paper.local import Survey

SEEDS = range(5)
#: Okabe and Ito's colours, each with a marker of its own.
STYLES = [("#0072B2", "o"), ("#D55E00", "s"), ("#009E73", "^"), ("#CC79A7", "D")]


@dataclass(frozen=True)
class Series:
    name: str
    x: list[float]
    y: list[float]

    @property
    def exponent(self) -> float:
        return float(np.polyfit(np.log(self.x), np.log(self.y), 1)[0])


def scaling(quick: bool, picture: Path) -> str:
    sizes = [1000 * 2**i for i in range(5 if quick else 8)]
    counts, times = [], []
    for family in "king", "interval":
        made = [graphs.HELLY[family](n) for n in sizes]
        for question, solve in ("centre", hx.center), ("medians", hx.median):
            seconds, searches = zip(*(_paper(solve, graph) for graph in made), strict=True)
            name = f"{family}, {question}"
            counts.append(Series(name, [graph.n for graph in made], list(searches)))
            times.append(Series(name, [graph.m * math.sqrt(graph.n) for graph in made], list(seconds)))
    fans = [graphs.fan(8 * n) for n in sizes]
    moves = [
        Series(f"fan, {question}", [fan.m for fan in fans], [_move(fan, central) for fan in fans])
        for question, central in (("centre", True), ("medians", False))
    ]
    panels = [
        ("BFS runs of the paper's method", "n", "BFS runs", 0.5, counts),
        ("Time of the paper's method", "m√n", "seconds", 1.0, times),
        ("Time of one move at a hub", "m", "seconds", 1.0, moves),
    ]
    _draw(panels, picture)
    return table(
        ["quantity", "against", "predicted exponent", "fitted exponents"],
        (
            [title, x, f"{slope:g}", "; ".join(f"{line.name} {line.exponent:.2f}" for line in lines)]
            for title, x, _, slope, lines in panels
        ),
    )


def _paper(solve: Any, graph: hx.Graph) -> tuple[float, float]:
    """The mean time and number of searches over the seeds."""
    right, times, searches = solve(graph).value, [], []
    for seed in SEEDS:
        start = perf_counter()
        found = solve(graph, method="paper", seed=seed)
        times.append(perf_counter() - start)
        searches.append(found.searches)
        agree(f"{graph} with seed {seed}", found.value, right)
    return mean(times), mean(searches)


def _move(fan: hx.Graph, central: bool) -> float:
    """The BFS, the gates and the verdict on each of the hub's n/2 neighbours."""
    judge = Survey.more_central if central else Survey.more_median
    searcher = Searcher(fan)
    return fastest(lambda: judge(Survey(searcher, 0)))[0]


def _draw(panels: list[tuple[str, str, str, float, list[Series]]], picture: Path) -> None:
    figure = Figure(figsize=(12, 3.8), layout="constrained")
    for axes, (title, x, y, slope, lines) in zip(figure.subplots(1, 3), panels, strict=True):
        for line, (colour, marker) in zip(lines, STYLES, strict=False):
            axes.loglog(line.x, line.y, color=colour, marker=marker, markersize=4, lw=1, label=line.name)
        xs, ys = np.concatenate([line.x for line in lines]), np.concatenate([line.y for line in lines])
        span, factor = np.array([xs.min(), xs.max()]), np.median(ys / xs**slope)
        guide = f"∝ {x}" if slope == 1 else f"∝ √{x}"
        axes.loglog(span, factor * span**slope, "--", color="0.35", lw=1, label=guide, zorder=0)
        axes.set(title=title, xlabel=x, ylabel=y)
        axes.grid(color="0.92")
        axes.legend(frameon=False, fontsize=9)
    picture.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(picture, dpi=110)
