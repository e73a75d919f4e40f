"""The scenes of a user's own function."""

from .run import Correction, WatchedRun

__all__ = ["Correction", "WatchedRun"]
