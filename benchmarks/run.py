"""Measure the library, check its answers against the peers', and rewrite docs/performance.md.

python benchmarks/run.py            everything
python benchmarks/run.py --quick    small sizes only; docs/ is left as it is
python benchmarks/run.py medians    one part, or several
"""

import argparse
import os
import platform
import re
import sys
import tempfile
import time
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import graphs
import resources
import scaling

import helly_explorer as hx

DOCS = Path(__file__).resolve().parents[1] / "docs"
WITH_PEERS = ["centres", "medians", "paper", "others", "networks", "eccentricities", "diameters"]
PARTS = [*WITH_PEERS, "million", "scaling", "recognition", "traces", "loading", "converting", "starting"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--quick", action="store_true", help="use small sizes, and only print the figures")
    options = parser.parse_args()
    parts = options.parts or PARTS
    if unknown := set(parts) - set(PARTS):
        parser.error(f"unknown part {min(unknown)!r}: choose from {', '.join(PARTS)}")
    if set(parts) & set(WITH_PEERS):
        try:
            import comparisons
        except ImportError as error:
            parser.error(f'{error}. Install the peers: pip install -e ".[peers]"')

    start, figures = time.monotonic(), {}
    compile_kernels()
    for part in parts:
        if part == "scaling":
            picture = (Path(tempfile.mkdtemp()) if options.quick else DOCS / "images") / "scaling.png"
            figures[part] = scaling.scaling(options.quick, picture)
            print(f"The plot is {picture}")
        else:
            figures[part] = getattr(comparisons if part in WITH_PEERS else resources, part)(options.quick)
        print(f"{time.monotonic() - start:.0f} s so far")
        if not options.quick:
            rewrite(DOCS / "performance.md", figures | {"machine": machine()})
    print(f"\n{machine()}")
    print(f"All answers agree. It took {time.monotonic() - start:.0f} s.")


def compile_kernels() -> None:
    for make in (graphs.HELLY | graphs.LARGE_CENTRES | graphs.NETWORKS | graphs.OTHER).values():
        graph = make(2000)
        hx.is_helly(graph), hx.eccentricities(graph), hx.diameter(graph), hx.diameter(graph, method="cores")
        for solve in hx.center, hx.median, hx.radius:
            solve(graph), solve(graph, method="paper")


def machine() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    software = [f"Python {platform.python_version()}"]
    for name in "numba", "numpy", "passagemath-graphs", "networkit", "igraph":
        with suppress(PackageNotFoundError):
            software.append(f"{name} {version(name)}")
    return (
        f"Measured on {os.cpu_count()} cores of {processor}, {platform.system()}, "
        f"at a load average of {os.getloadavg()[1]:.1f} (the benchmark alone makes 1 to 2):\n"
        f"{', '.join(software)}."
    )


def rewrite(page: Path, figures: dict[str, str]) -> None:
    """Put each part's figures between its markers, and leave the rest of the page alone."""
    text = page.read_text(encoding="utf-8")
    for part, body in figures.items():
        opening, closing = f"<!-- begin {part} -->", f"<!-- end {part} -->"
        before, _, rest = text.partition(opening)
        _, found, after = rest.partition(closing)
        if not found:
            sys.exit(f"{page} lacks the markers {opening} and {closing}.")
        text = f"{before}{opening}\n\n{body}\n\n{closing}{after}"
    page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
