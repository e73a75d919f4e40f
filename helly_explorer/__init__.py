"""Distance algorithms on Helly graphs, to run and to watch. Use it as `import helly_explorer as hx`."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import HellyExplorerError, HellyExplorerWarning
from .graph import Graph

if TYPE_CHECKING:
    from .checking import check_center, check_local_step
    from .distances import center, eccentricities, local_step, median, radius, total_distances
    from .formats import load
    from .recognition import helly_gap, helly_number, helly_witness, injective_hull, is_helly
    from .tracing import trace
    from .widget.explorer import Explorer

__all__ = [
    "Explorer",
    "Graph",
    "HellyExplorerError",
    "HellyExplorerWarning",
    "center",
    "check_center",
    "check_local_step",
    "eccentricities",
    "helly_gap",
    "helly_number",
    "helly_witness",
    "injective_hull",
    "is_helly",
    "load",
    "local_step",
    "median",
    "radius",
    "total_distances",
    "trace",
]

# Imported on first use, so that a library call never loads the widget stack, nor `--help` numba.
_HOMES = {
    "checking": "check_center check_local_step",
    "distances": "center eccentricities local_step median radius total_distances",
    "formats": "load",
    "recognition": "helly_gap helly_number helly_witness injective_hull is_helly",
    "tracing": "trace",
    "widget.explorer": "Explorer",
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names.split():
            globals()[name] = getattr(import_module(f".{module}", __name__), name)
            return globals()[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
