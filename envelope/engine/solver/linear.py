"""Solve a symmetric positive definite system in whichever way is fastest for its size."""

from contextlib import suppress
from functools import cache

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError, solveh_banded
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import LinearOperator, cg, splu
from threadpoolctl import ThreadpoolController

from envelope.engine.solver import aggregation
from envelope.engine.solver.errors import FieldError
from envelope.engine.solver.layout import Floats

MOST_BANDED_NODES = 50_000
MOST_BANDED_WORK = 1.5e9  # nodes × bandwidth²
RESIDUAL = 1e-7
MOST_ITERATIONS = 150
_SLOWER_WITHOUT_PYAMG = 5  # how many times as many iterations the plainer multigrid may take


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()


def solve_linear(matrix: sparse.csr_array, load: Floats, dimensions: int) -> Floats:
    if not load.any():
        return load
    # At these sizes, BLAS's threads spend more time waiting for each other than they save.
    with _libraries().limit(limits=1, user_api="blas"):
        solution = _banded(matrix, load)
        if solution is None:
            solution = _multigrid(matrix, load)
        if solution is None and dimensions == 2:  # In 3D, the factors would not fit in memory.
            solution = _sparse(matrix, load)
    if solution is None or not np.isfinite(solution).all():
        raise FieldError("unsolvable")
    return solution


def _banded(matrix: sparse.csr_array, load: Floats) -> Floats | None:
    if len(load) > MOST_BANDED_NODES:
        return None
    order = reverse_cuthill_mckee(matrix, symmetric_mode=True)
    place = order.argsort()
    entries = sparse.tril(matrix)
    rows, columns = place[entries.row], place[entries.col]
    below = abs(rows - columns)
    width = int(below.max()) + 1
    if len(load) * width**2 > MOST_BANDED_WORK:
        return None
    band = np.zeros((width, len(load)), order="F")
    band[below, np.minimum(rows, columns)] = entries.data
    with suppress(LinAlgError):
        return np.asarray(solveh_banded(band, load[order], overwrite_ab=True, lower=True, check_finite=False)[place])
    return None


def _sparse(matrix: sparse.csr_array, load: Floats) -> Floats | None:
    with suppress(RuntimeError):  # The matrix is singular after rounding.
        factors = splu(matrix.T, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
        return np.asarray(factors.solve(load))
    return None


def _multigrid(matrix: sparse.csr_array, load: Floats) -> Floats | None:
    cycle, iterations = _pyamg_cycle(matrix), MOST_ITERATIONS
    if cycle is None:
        try:
            cycle, iterations = aggregation.preconditioner(matrix), _SLOWER_WITHOUT_PYAMG * MOST_ITERATIONS
        except RuntimeError:  # The coarsest matrix is singular after rounding.
            return None
    # A fixed temperature on metal makes the load huge, so the tolerance counts from what one cycle leaves of it.
    guess = cycle @ load
    correction, failure = cg(matrix, load - matrix @ guess, rtol=RESIDUAL, maxiter=iterations, M=cycle)
    return None if failure else np.asarray(guess + correction)


def _pyamg_cycle(matrix: sparse.csr_array) -> LinearOperator | None:
    try:
        import pyamg  # Most 2D fields never need it, and it has no wheel for Linux on ARM.
    except ImportError:
        return None
    levels = pyamg.ruge_stuben_solver(
        matrix,
        interpolation="direct",
        presmoother=("gauss_seidel", {"sweep": "forward"}),
        postsmoother=("gauss_seidel", {"sweep": "backward"}),
        max_coarse=300,
        coarse_solver="splu",
    )
    return levels.aspreconditioner()
