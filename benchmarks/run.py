"""Measure the library, check its answers against the peers', and rewrite docs/performance.md.

python benchmarks/run.py            everything
python benchmarks/run.py --quick    small sizes only; docs/ is left as it is
python benchmarks/run.py medians    one part, or several
python benchmarks/run.py maps --folder DIR    by length, on every network in a folder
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
from summary import summary

import helly_explorer as hx

DOCS = Path(__file__).resolve().parents[1] / "docs"
WITH_PEERS = [
    "centres",
    "medians",
    "paper",
    "paper_and_bounds",
    "others",
    "networks",
    "eccentricities",
    "diameters",
]
BY_LENGTH = ["lengths", "backend", "maps"]
FILES = ["loading", "processes"]
ALONE = [
    "million",
    "million_by_length",
    "scaling",
    "recognition",
    "traces",
    "converting",
    "starting",
]
PARTS = [*WITH_PEERS, *BY_LENGTH, *FILES, *ALONE]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--quick", action="store_true", help="use small sizes, and only print the figures")
    parser.add_argument("--folder", type=Path, metavar="DIR", help="the networks for the part maps")
    parser.add_argument("--weight", default="length", metavar="NAME", help="their lengths (default: length)")
    parser.add_argument("--cpu-time", action="store_true", help="on a busy machine: count processor time")
    options = parser.parse_args()
    if options.cpu_time:
        os.environ["BENCHMARK_CPU_TIME"] = "1"
    parts = options.parts or [part for part in PARTS if part != "maps" or options.folder]
    if "maps" in parts and not (options.folder and options.folder.is_dir()):
        parser.error("the part maps needs --folder, with a folder of networks")
    if unknown := set(parts) - set(PARTS):
        parser.error(f"unknown part {min(unknown)!r}: choose from {', '.join(PARTS)}")
    if set(parts) - set(ALONE):
        try:
            import by_length
            import comparisons
            import files
        except ImportError as error:
            parser.error(f'{error}. Install the peers: pip install -e ".[peers]"')

    start, figures = time.monotonic(), {}
    compile_kernels()
    for part in parts:
        if part == "scaling":
            picture = (Path(tempfile.mkdtemp()) if options.quick else DOCS / "images") / "scaling.png"
            figures[part] = scaling.scaling(options.quick, picture)
            print(f"The plot is {picture}")
        elif part == "maps":
            figures[part] = by_length.maps(options.folder, options.weight)
        elif part in FILES:
            figures[part] = getattr(files, part)(options.quick)
        else:
            home = resources if part in ALONE else by_length if part in BY_LENGTH else comparisons
            figures[part] = getattr(home, part)(options.quick)
        if options.cpu_time:
            figures[part] += "\n\nThese are processor times, taken with `--cpu-time` on a busy machine."
        print(f"{time.monotonic() - start:.0f} s so far")
        if not options.quick:
            rewrite(DOCS / "performance.md", figures | {"machine": machine()})
            rewrite(DOCS / "performance.md", {"summary": summary(DOCS / "performance.md")})
    print(f"\n{machine()}")
    print(f"All answers agree. It took {time.monotonic() - start:.0f} s.")


def compile_kernels() -> None:
    for make in (graphs.HELLY | graphs.LARGE_CENTRES | graphs.NETWORKS | graphs.OTHER).values():
        graph = make(2000)
        hx.is_helly(graph), hx.eccentricities(graph), hx.diameter(graph), hx.diameter(graph, method="cores")
        for solve in hx.center, hx.median, hx.radius:
            solve(graph), solve(graph, method="paper")
    for solve in hx.center, hx.median, hx.diameter, hx.eccentricities:
        solve(graphs.road_like(2000), weight="length")


def machine() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    software = [f"Python {platform.python_version()}"]
    for name in "numba", "numpy", "passagemath-graphs", "networkit", "igraph", "networkx":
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
