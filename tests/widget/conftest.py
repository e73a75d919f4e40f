import pytest

from helly_explorer.widget.keeping import writer


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty store, which is written without delay. A failed write is tried again only by a command."""
    monkeypatch.setenv("HELLY_EXPLORER_KEEP", str(tmp_path / "kept"))
    monkeypatch.setattr(writer, "_DELAY_SECONDS", 0)
    monkeypatch.setattr(writer, "_RETRY_SECONDS", [10**6], raising=False)
    return tmp_path / "kept"
