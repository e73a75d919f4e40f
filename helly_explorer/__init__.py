"""Distance algorithms on Helly graphs, to run and to watch. Use it as `import helly_explorer as hx`."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .core.errors import HellyExplorerError, HellyExplorerWarning
from .core.graph import Graph

if TYPE_CHECKING:
    from .api.distances import center, local_step, median, radius, total_distances
    from .api.eccentricities import central_vertices, diameter, eccentricities, periphery
    from .api.recognition import helly_gap, helly_number, helly_witness, injective_hull, is_helly
    from .api.tracing import trace
    from .formats import load
    from .lessons.functions.checks import check_center, check_local_step
    from .lessons.functions.claims import counterexample
    from .widget.explorer import Explorer
    from .widget.watch import watch

__all__ = [
    "Explorer",
    "Graph",
    "HellyExplorerError",
    "HellyExplorerWarning",
    "center",
    "central_vertices",
    "check_center",
    "check_local_step",
    "counterexample",
    "diameter",
    "eccentricities",
    "helly_gap",
    "helly_number",
    "helly_witness",
    "injective_hull",
    "is_helly",
    "load",
    "local_step",
    "median",
    "periphery",
    "radius",
    "total_distances",
    "trace",
    "watch",
]

# Imported on first use, so that a library call never loads the widget stack, nor `--help` numba.
_HOMES = {
    "lessons.functions.checks": "check_center check_local_step",
    "lessons.functions.claims": "counterexample",
    "api.distances": "center local_step median radius total_distances",
    "api.eccentricities": "central_vertices diameter eccentricities periphery",
    "formats": "load",
    "api.recognition": "helly_gap helly_number helly_witness injective_hull is_helly",
    "api.tracing": "trace",
    "widget.explorer": "Explorer",
    "widget.watch": "watch",
}


def __getattr__(name: str) -> Any:
    if name == "__version__":
        from importlib.metadata import version

        return version("helly-explorer")
    for module, names in _HOMES.items():
        if name in names.split():
            globals()[name] = getattr(import_module(f".{module}", __name__), name)
            return globals()[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
