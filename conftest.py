"""Settings for every test, the doctests included. CONTRIBUTING.md describes the marks."""

import os

import pytest

# No test, and no kernel or server that a test starts, uses the user's store of kept graphs.
os.environ["HELLY_EXPLORER_KEEP"] = "off"


def pytest_xdist_auto_num_workers(config):
    """Named files run in this process, which starts sooner. Each worker compiles, so more do not help."""
    named = config.args_source is pytest.Config.ArgsSource.ARGS
    return 0 if named else min(4, os.cpu_count() or 1)


def pytest_itemcollected(item):
    if "browser" in getattr(item, "fixturenames", ()):
        item.add_marker("browser")
