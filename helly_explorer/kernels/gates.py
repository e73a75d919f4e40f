"""Gates, pseudo-gates and the q-values of the local step, each in O(m)."""

from typing import Any

from numpy.typing import NDArray

from ..core.graph import Ints
from .jit import kernel


@kernel
def find_gates(
    indptr: Ints, indices: Ints, dist: Ints, order: Ints, score: Ints, gate: Ints, pseudo: Ints
) -> None:
    """Fill `gate` and `pseudo` from a BFS of v, with respect to S = N[v]. `score` comes in as zeros.

    A vertex x scores |N[x] ∩ S|. Each vertex inherits the best-scoring gate and pseudo-gate of
    its BFS parents; level 2 seeds the gates and level 1 the pseudo-gates. Both are -1 on S.
    """
    for x in order:
        if dist[x] > 1:
            break
        score[x] += 1
        for e in range(indptr[x], indptr[x + 1]):
            score[indices[e]] += 1
    for w in order:
        g, pg = -1, -1
        level = dist[w]
        if level >= 2:
            for e in range(indptr[w], indptr[w + 1]):
                parent = indices[e]
                if dist[parent] == level - 1:
                    offered = w if level == 2 else gate[parent]
                    if g < 0 or score[offered] > score[g]:
                        g = offered
                    offered = parent if level == 2 else pseudo[parent]
                    if pg < 0 or score[offered] > score[pg]:
                        pg = offered
        gate[w], pseudo[w] = g, pg


@kernel
def sum_q(
    indptr: Ints,
    indices: Ints,
    v: int,
    dist: Ints,
    gate: Ints,
    pseudo: Ints,
    weight: NDArray[Any],
    load: NDArray[Any],
    q: NDArray[Any],
) -> None:
    """Fill row i of `q` with (q−, q=, q+) for the i-th neighbour of v. `load` comes in as zeros.

    `load` ends as the weight that each gate (level 2) and pseudo-gate (level 1) stands for.
    """
    total = 0
    for w in range(len(weight)):
        total += weight[w]
        if dist[w] >= 2:
            load[gate[w]] += weight[w]
            load[pseudo[w]] += weight[w]
    for i in range(indptr[v + 1] - indptr[v]):
        u = indices[indptr[v] + i]
        nearer = weight[u]
        not_farther = weight[u] + load[u]
        for e in range(indptr[u], indptr[u + 1]):
            z = indices[e]
            if dist[z] == 2:
                nearer += load[z]
            elif dist[z] == 1:
                not_farther += weight[z] + load[z]
        q[i, 0] = nearer
        q[i, 1] = not_farther - nearer
        q[i, 2] = total - not_farther
