"""Runs and scenes worked out beforehand, for a page without Python. js/replay/ shows them."""

from .document import replay, write_replay
from .packing import pack_run, pack_scenes

__all__ = ["pack_run", "pack_scenes", "replay", "write_replay"]
