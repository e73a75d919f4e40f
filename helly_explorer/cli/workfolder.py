"""The notebooks that the command opens. A file that exists is never written to."""

import json
import re
from itertools import count
from pathlib import Path
from typing import Any

from ..core.errors import HellyExplorerError

_PACKAGE = Path(__file__).parents[1]


def _originals() -> Path:
    """A wheel holds the notebooks inside the package, and a checkout beside it."""
    for folder in (_PACKAGE / "notebooks", _PACKAGE.parent / "notebooks"):
        if (folder / "start.ipynb").is_file():
            return folder
    raise HellyExplorerError("This installation has lost its notebooks. Install helly-explorer again.")


def prepare(folder: Path) -> Path:
    """Copy the notebooks that `folder` lacks, and return the one to start with."""
    originals = _originals()
    for original in sorted(originals.rglob("*")):
        relative = original.relative_to(originals)
        if original.is_file() and not any(part.startswith((".", "__")) for part in relative.parts):
            _create(folder / relative, original.read_bytes())
    return folder / "start.ipynb"


def news(folder: Path) -> str:
    """That `folder` holds copies of an older edition of the lessons. It is said once for each edition."""
    editions = {path.name: _edition(path) or 0 for path in sorted(_originals().glob("*.ipynb"))}
    older = [name for name, new in editions.items() if (old := _edition(folder / name)) and old < new]
    try:
        if not (older and _create(folder / f".told-of-edition-{max(editions.values())}", b"")):
            return ""
    except HellyExplorerError:
        pass  # a folder that cannot be written cannot remember that it was told
    return (
        f"There are newer lessons than your copies of {', '.join(older)}. Yours still work, and are left as "
        "they are. For the new ones, rename yours and start again, or choose a new folder with --dir."
    )


def _edition(path: Path) -> int | None:
    """The first edition carries no number. None for a file that is no notebook."""
    try:
        return int(json.loads(path.read_bytes())["metadata"].get("helly_explorer", {}).get("edition", 1))
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None


def graph_expression(file: Path, reading: dict[str, Any]) -> str:
    """Python source for the explorer's first argument. It works from any folder."""
    path = repr(str(file.absolute()))
    for name in ("cost", "nodes"):
        if name in reading and Path(reading[name]).is_file():
            reading = reading | {name: str(Path(reading[name]).absolute())}
    keywords = "".join(f", {name}={value!r}" for name, value in reading.items())
    return f"hx.load({path}{keywords})" if reading else path


def notebook_for(folder: Path, name: str, graph: str) -> Path:
    """The notebook in `folder` that was made for the expression `graph`, or else a new one."""
    source = (
        "# Press Shift+Enter to run this cell and open the explorer.\n"
        f"import helly_explorer as hx\n\nexplorer = hx.Explorer({graph})\nexplorer"
    )
    content = _notebook(source, helly_explorer={"graph": graph})
    stem = "explore-" + (re.sub(r"\W+", "-", name)[:40].strip("-") or "graph")
    paths = (folder / (f"{stem}-{n}.ipynb" if n > 1 else f"{stem}.ipynb") for n in count(1))
    return next(path for path in paths if _create(path, content) or _made_for(path) == graph)


def app_notebook(graph: str | None) -> bytes:
    """The notebook that Voilà shows."""
    source = f"from helly_explorer.widget.app import show; show({graph})"
    if graph and graph.startswith("hx."):
        source = f"import helly_explorer as hx\n{source}"
    return _notebook(source, title="Helly Explorer")


def _notebook(source: str, **metadata: Any) -> bytes:
    cell = {"cell_type": "code", "id": "explorer", "source": source}
    kernel = {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"}
    notebook = {
        "cells": [cell | {"execution_count": None, "metadata": {}, "outputs": []}],
        "metadata": {"kernelspec": kernel, "language_info": {"name": "python"}, **metadata},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, indent=1).encode()


def _made_for(path: Path) -> object:
    try:
        return json.loads(path.read_bytes())["metadata"]["helly_explorer"]["graph"]
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _create(path: Path, content: bytes) -> bool:
    """Write a new file and return True, or return False if the name is taken."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            file = path.open("xb")
        except FileExistsError:
            return False
        try:
            with file:
                file.write(content)
        except BaseException:
            path.unlink()  # or half a notebook would pass for the user's own next time
            raise
    except OSError as error:
        cause = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
        raise HellyExplorerError(
            f"Cannot put notebooks in {path.parent}: {cause}. Choose another folder with --dir."
        ) from None
    return True
