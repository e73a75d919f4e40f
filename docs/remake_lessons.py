"""Run the lessons and store their pictures in them: python docs/remake_lessons.py [NOTEBOOK …]"""

import base64
import io
import sys
import tempfile
from pathlib import Path

import nbformat
import zmq
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode
from PIL import Image

from helly_explorer.cli.launch import OwnKernel

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def execute(notebook: NotebookNode) -> NotebookNode:
    """Run every cell with this Python, whatever kernels are installed. A cell that fails raises."""
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=OwnKernel())
    if manager.has_trait("transport_encryption") and zmq.has("curve"):
        manager.transport_encryption = "auto"  # or a recent kernel warns
    client = NotebookClient(notebook, manager, timeout=300, record_timing=False, store_widget_state=False)
    with tempfile.TemporaryDirectory() as folder:
        return client.execute(cwd=folder, cleanup_kc=True)


def strip(notebook: NotebookNode) -> NotebookNode:
    """Keep what a reader without a kernel can use. Warnings go too, since they name local files."""
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        cell.metadata = {}
        if cell.cell_type == "code":
            cell.outputs = [
                output
                for output in cell.outputs
                if WIDGET not in output.get("data", {}) and output.get("name") != "stderr"
            ]
            for output in cell.outputs:
                if "image/png" in output.get("data", {}):
                    output.data["image/png"] = _smaller(output.data["image/png"])
    return notebook


def _smaller(png: str) -> str:
    """The picture with a palette of 256 colours, and no metadata."""
    image = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")
    file = io.BytesIO()
    image.quantize(256, Image.Quantize.FASTOCTREE).save(file, "PNG", optimize=True)
    return base64.b64encode(file.getvalue()).decode()


def main(paths: list[Path]) -> None:
    for path in paths or sorted(NOTEBOOKS.glob("[0-9]-*.ipynb")):
        nbformat.write(strip(execute(nbformat.read(path, 4))), path)
        print(f"{path.name}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main([Path(word) for word in sys.argv[1:]])
