"""A multigrid preconditioner on SciPy alone, for machines without PyAMG.

Nodes merge in pairs along their strongest links, twice for each level, so no merged node spans a jump in conductivity.
"""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, splu

from envelope.engine.solver.layout import Floats, Indices

_MOST_FACTORED_NODES = 3000
_MATCHING_ROUNDS = 4
_STRONG = 0.25  # of a node's strongest link
_DAMPING = 0.8  # of Jacobi's smoother; the matrices are diagonally dominant, so below 1 it cannot diverge
_LEAST_SHRINKING = 0.8

Cycle = Callable[[Floats], Floats]


def preconditioner(matrix: sparse.csr_array) -> LinearOperator:
    return LinearOperator(matrix.shape, matvec=_cycle(matrix), dtype=np.float64)


def _cycle(matrix: sparse.csr_array) -> Cycle:
    """A W-cycle, which is symmetric as conjugate gradients need."""
    if matrix.shape[0] <= _MOST_FACTORED_NODES:
        return _factored(matrix)
    first = _pairs(matrix)
    halved = (first @ matrix @ first.T).tocsr()
    second = _pairs(halved)
    merge, coarse = (second @ first).tocsr(), (second @ halved @ second.T).tocsr()
    if coarse.shape[0] > _LEAST_SHRINKING * matrix.shape[0]:
        return _factored(matrix)
    spread, step, below = merge.T.tocsr(), _DAMPING / matrix.diagonal(), _cycle(coarse)
    goes_twice = _MOST_FACTORED_NODES < coarse.shape[0] < matrix.shape[0] / 2

    def cycle(load: Floats) -> Floats:
        solution = step * load
        remainder = merge @ (load - matrix @ solution)
        correction = below(remainder)
        if goes_twice:
            correction += below(remainder - coarse @ correction)
        solution += spread @ correction
        return np.asarray(solution + step * (load - matrix @ solution))

    return cycle


def _factored(matrix: sparse.csr_array) -> Cycle:
    solve: Cycle = splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve
    return solve


def _pairs(matrix: sparse.csr_array) -> sparse.csr_array:
    """The matrix that adds up each pair of nodes. A node that finds no free partner joins its strongest neighbour."""
    count, links = matrix.shape[0], matrix.tocoo()
    is_link = (links.row != links.col) & (links.data < 0)
    rows, columns, strengths = links.row[is_link], links.col[is_link], -links.data[is_link]
    greatest = np.zeros(count)
    np.maximum.at(greatest, rows, strengths)
    # Among equal links, a slight symmetric disturbance lets both ends of some agree.
    noise = np.random.default_rng(0).random(count)
    strengths = strengths * (1 + 0.1 * ((noise[rows] + noise[columns]) % 1))
    nodes, nearest = np.arange(count), _strongest(count, rows, columns, strengths)
    leaders, is_free = nodes.copy(), np.ones(count, bool)
    is_open = strengths >= _STRONG * greatest[rows]
    for _round in range(_MATCHING_ROUNDS):
        rows, columns, strengths = rows[is_open], columns[is_open], strengths[is_open]
        wanted = _strongest(count, rows, columns, strengths)
        is_mutual = (wanted != nodes) & (wanted[wanted] == nodes)
        leaders[is_mutual] = np.minimum(nodes, wanted)[is_mutual]
        is_free &= ~is_mutual
        is_open = is_free[rows] & is_free[columns]
    leaders[is_free] = leaders[nearest[is_free]]
    _leaders, merged = np.unique(leaders, return_inverse=True)
    return sparse.csr_array((np.ones(count), (merged, nodes)))


def _strongest(count: int, rows: Indices, columns: Indices, strengths: Floats) -> Indices:
    """Each node's neighbour across its strongest link, or the node itself."""
    greatest, neighbours = np.zeros(count), np.arange(count, dtype=np.int32)
    np.maximum.at(greatest, rows, strengths)
    is_strongest = strengths == greatest[rows]
    neighbours[rows[is_strongest]] = columns[is_strongest]
    return neighbours
