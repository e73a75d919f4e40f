"""Make the notebooks from the lessons' source, with their pictures: python docs/remake_lessons.py [NAME …]"""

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
from helly_explorer.lessons.notebooks import METADATA, notebooks

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"
#: A wider picture has two pixels for each one of the page.
_WIDEST = 1000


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
            cell.outputs = list(filter(_lasts, cell.outputs))
            for output in cell.outputs:
                if "image/png" in output.get("data", {}):
                    output.data.pop("text/html", None)  # the same picture again
                    output.data["image/png"] = _smaller(output.data["image/png"])
    return notebook


def _lasts(output: NotebookNode) -> bool:
    live = {WIDGET, "application/javascript"} & output.get("data", {}).keys()
    return not live and output.output_type != "stream"


def _smaller(png: str) -> str:
    """The picture at the size at which it is shown, with a palette of 64 colours and no metadata."""
    image = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")
    if image.width > _WIDEST:
        image = image.reduce(2)
    file = io.BytesIO()
    image.quantize(64, Image.Quantize.FASTOCTREE).save(file, "PNG", optimize=True)
    return base64.b64encode(file.getvalue()).decode()


def main(names: list[str]) -> None:
    made = notebooks()
    for name in [Path(name).with_suffix(".ipynb").name for name in names] or made:
        notebook = made[name] if name == "start.ipynb" else strip(execute(made[name]))
        nbformat.write(notebook, NOTEBOOKS / name)
        print(f"{name}: {(NOTEBOOKS / name).stat().st_size // 1000} kB")


if __name__ == "__main__":
    main(sys.argv[1:])
