"""What a release promised, read from the package. `python tests/release/recording.py NAME` pins a new one."""

import hashlib
import inspect
import json
import re
import subprocess
import sys
from pathlib import Path

import networkx as nx

import helly_explorer as hx

HERE = Path(__file__).parent
METHODS = {
    "Graph": "from_edges from_adjacency from_matrix from_networkx to_networkx save",
    "Explorer": "example add_breakpoint run_to_breakpoint clear_breakpoints save close",
}
#: A size other than the usual one, for each family of the gallery.
SIZES = {"tree": 40, "king": 5, "interval": 33, "tree-power": 9, "product": 6, "irregular": 50, "cycle": 10}


def digest(value):
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


def parameters(name):
    """[name, kind, default] of each parameter of "center", "Graph.save" and so on."""
    target = hx
    for part in name.split("."):
        target = getattr(target, part)
    target = target.__init__ if inspect.isclass(target) else target
    return [[p.name, p.kind.name, repr(p.default)] for p in inspect.signature(target).parameters.values()]


def flags(*words):
    command = [sys.executable, "-m", "helly_explorer", *words, "--help"]
    return sorted(set(re.findall(r"--[a-z-]+", subprocess.check_output(command, text=True))))


def example(name, size):
    """The gallery's graph, and the run that it opens with."""
    explorer = hx.Explorer.example(name, size=size)
    graph, records = explorer.graph, explorer.trace.records()
    explorer.close()
    return {"graph": digest((list(graph.to_networkx().edges), graph.costs)), "steps": digest(records)}


def traced(graph6, algorithm, options):
    return digest(hx.trace(nx.from_graph6_bytes(graph6.encode()), algorithm, **options).records())


def _trace_cases():
    king = nx.convert_node_labels_to_integers(nx.strong_product(nx.path_graph(7), nx.path_graph(9)))
    tree = nx.random_labeled_tree(50, seed=1)
    for G in (king, tree, nx.power(tree, 2), nx.cycle_graph(12), nx.petersen_graph()):
        graph6 = nx.to_graph6_bytes(G, header=False).decode().strip()
        costs = [v % 4 * 0.5 for v in range(len(G))]
        for algorithm in ("center", "median", "radius"):
            yield graph6, algorithm, {"seed": 0}
            yield graph6, algorithm, {"seed": 7, "sample_size": 2, "cost": costs, "k": 3, "alpha": 1}
            yield graph6, algorithm, {"seed": 3, "sample_size": 1, "start": 4}
        yield graph6, "eccentricities", {}


def record():
    from helly_explorer.gallery import ENTRIES

    root = HERE.parents[1]
    calls = [name for name in hx.__all__ if name[0].islower()] + ["Explorer"]
    calls += [f"{owner}.{name}" for owner, names in METHODS.items() for name in names.split()]
    examples = [*((name, None) for name in ENTRIES), *SIZES.items()]
    lessons = {
        path.stem: [
            "".join(cell["source"]) for cell in json.loads(path.read_bytes())["cells"] if "outputs" in cell
        ]
        for path in sorted((root / "notebooks").glob("*.ipynb"))
    }
    return {
        "names": hx.__all__,
        "parameters": {name: parameters(name) for name in calls},
        "flags": {words: flags(*words.split()) for words in ("", "solve", "course")},
        "examples": [[*case, example(*case)] for case in examples],
        "traces": [[*case, traced(*case)] for case in _trace_cases()],
        "answers": dict(re.findall(r'`"(.+?)"` \| `(.+?)`', (root / "docs/lessons.md").read_text("utf-8"))),
        "lessons": lessons,
    }


if __name__ == "__main__":
    parts = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in record().items())
    (HERE / f"{sys.argv[1]}.json").write_text("{\n" + ",\n".join(parts) + "\n}\n")
