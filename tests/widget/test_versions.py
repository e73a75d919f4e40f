"""Colab starts with ipywidgets 7 loaded, and keeps it when a newer one is installed."""

import ipywidgets
import pytest

import helly_explorer as hx


def test_an_old_ipywidgets_in_memory_asks_for_a_restart(monkeypatch):
    monkeypatch.setattr(ipywidgets, "__version__", "7.7.1")
    with pytest.raises(hx.HellyExplorerError, match=r"loaded 7\.7\.1\. Version 8.* restart the runtime"):
        hx.Explorer()


def test_an_old_ipywidgets_on_disk_asks_for_an_upgrade_first(monkeypatch):
    monkeypatch.setattr(ipywidgets, "__version__", "7.7.1")
    monkeypatch.setattr("helly_explorer.widget.versions.version", lambda _: "7.7.1")
    with pytest.raises(hx.HellyExplorerError, match=r"pip install .*, then restart the runtime"):
        hx.Explorer()
