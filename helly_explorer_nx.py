"""What networkx is told about the backend "helly".

Every `import networkx` loads this file. So it stands outside the package, which would import NumPy.
"""

from typing import Any

FUNCTIONS = ("barycenter", "center", "centroid", "diameter", "eccentricity", "periphery", "radius")
_NOTE = "For undirected graphs. Lengths are summed exactly, as the decimals that they print as."


def info() -> dict[str, Any]:
    return {
        "backend_name": "helly",
        "project": "helly-explorer",
        "package": "helly_explorer",
        "short_summary": "Exact distance measures from a few compiled searches.",
        "functions": {name: {"additional_docs": _NOTE} for name in FUNCTIONS},
    }
