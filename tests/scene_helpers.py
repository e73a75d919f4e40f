"""Reading scenes as a user would: text with names spelt out, and the sets that are marked."""

from helly_explorer.core.graph import as_graph
from helly_explorer.drawing.scene import Detail
from helly_explorer.drawing.text import plain
from helly_explorer.paper.choices import RunOptions
from helly_explorer.scenes.registry import start_run
from helly_explorer.scenes.step_scenes import detail_size, step_scene


def checked_run(G, algorithm, cost=None, **options):
    run = start_run(as_graph(G, cost), RunOptions(algorithm, **{"seed": 0, "sample_size": 1} | options))
    list(run.facts.stages())
    return run


def details(run, index, kind):
    return [step_scene(run, index, detail=Detail(kind, i)) for i in range(detail_size(run, index, kind))]


def every_scene(run):
    """(index, scene) for each step and each of its details."""
    for index in range(len(run.trace)):
        yield index, step_scene(run, index)
        for kind in ("question", "into", "why"):
            yield from ((index, scene) for scene in details(run, index, kind))


def steps_of(run, kind):
    return [(i, step) for i, step in enumerate(run.trace) if step.kind == kind]


def words(run, scene):
    parts = [scene.text, *scene.working, *(notice.text for notice in scene.notices)]
    return plain(" ".join(parts), run.graph)


def rows(run, table):
    return [[plain(cell, run.graph) for cell in table.row(i).cells] for i in range(table.size)]


def marked(run, scene, legend):
    layers = [layer for layer in scene.layers if plain(layer.legend, run.graph) == legend]
    return {int(v) for layer in layers for _, vertices in layer.parts for v in vertices}


def outlined(run, scene, legend):
    """The members of each region with this legend."""
    return [set(r.members.tolist()) for r in scene.regions if plain(r.legend, run.graph) == legend]
