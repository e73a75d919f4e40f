"""Refuses an ipywidgets that is too old, before it fails in a way that nobody could understand."""

import sys
from importlib.metadata import version

from ..core.errors import HellyExplorerError


def _too_old(release: str) -> bool:
    return int(release.partition(".")[0]) < 8


def check_ipywidgets() -> None:
    """Colab loads its own ipywidgets at the start, and installing a newer one does not unload it."""
    loaded = getattr(sys.modules.get("ipywidgets"), "__version__", None)
    if not (loaded and _too_old(loaded)):
        return
    advice = "restart the runtime (in Colab: Runtime > Restart session; in Jupyter: Kernel > Restart Kernel)"
    if _too_old(installed := version("ipywidgets")):
        advice = f'Run %pip install "ipywidgets>=8.1,<9", then {advice}'
    else:
        advice = f"Version {installed} is installed, so {advice}"
    raise HellyExplorerError(
        f"The explorer needs ipywidgets 8, but this kernel has loaded {loaded}. "
        f"{advice}, and run the cell again."
    )
