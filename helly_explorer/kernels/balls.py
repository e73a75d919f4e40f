"""Ball filters for the radius."""

from ..core.graph import Ints
from .jit import kernel


@kernel
def keep_in_ball(candidates: Ints, size: int, dist: Ints) -> int:
    """Keep, in order, those of the first `size` candidates that a bounded BFS reached; count them."""
    kept = 0
    for i in range(size):
        if dist[candidates[i]] >= 0:
            candidates[kept] = candidates[i]
            kept += 1
    return kept
