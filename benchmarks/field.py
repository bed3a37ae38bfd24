"""The field solver against plain scikit-fem with its direct solver on a uniform 0.5 mm mesh, on ISO 10211's case 2.

Run `python -m benchmarks.field`. Times are CPU times, so that other work on the machine counts for little.
"""

import resource
import sys
import time
from functools import partial

import numpy as np
import skfem
from skfem.helpers import dot, grad
from skfem.models import mass, unit_load
from threadpoolctl import threadpool_limits

from benchmarks import field_models as models
from benchmarks.timing import Job, holds
from envelope.engine.solver.solve import solve, solve_all

TIMES_FASTER = 20
STEP_MM = 0.5
TOLERANCE = 0.1  # the standard's, in K and in W/m
# What is timed, and its time at most as a multiple of the baseline's.
OTHERS: dict[str, tuple[Job, float]] = {
    "Timber studs, both solves": (partial(solve_all, [models.timber_studs(0.13), models.timber_studs(0.25)]), 0.05),
    "Steel C-studs, both solves": (partial(solve_all, [models.steel_studs(0.13), models.steel_studs(0.25)]), 0.08),
    "Crossed framing, both solves": (partial(solve_all, [models.crossed_studs(0.13), models.crossed_studs(0.25)]), 1.5),
    "ISO case 4": (partial(solve, models.ISO_CASE_4), 5),
}


def plain() -> list[float]:
    """The inside's heat flow, then the probes."""
    model, size = models.ISO_CASE_2, (500, 47.5)
    mesh = skfem.MeshQuad.init_tensor(*(np.linspace(0, side / 1000, round(side / STEP_MM) + 1) for side in size))
    basis = skfem.Basis(mesh, skfem.ElementQuad1())
    x, y = mesh.p[:, mesh.t].mean(axis=1) * 1000
    conductivity = np.zeros(mesh.nelements)
    for block in model.blocks:
        (left, right), (low, high) = block.extents
        conductivity[(left < x) & (x < right) & (low < y) & (y < high)] = block.conductivity or 0
    matrix = skfem.BilinearForm(lambda u, v, _: conductivity[:, None] * dot(grad(u), grad(v))).assemble(basis)
    transfers = []
    for room, level in zip(model.rooms, (0, size[1] / 1000), strict=True):
        face = basis.boundary(np.flatnonzero(np.isclose(mesh.p[1, mesh.facets], level).all(axis=0)))
        matrix += mass.assemble(face) / room.surface_resistance
        transfers.append(unit_load.assemble(face) / room.surface_resistance)
    load = sum(room.temperature * each for room, each in zip(model.rooms, transfers, strict=True))
    temperatures = skfem.solve(matrix, load)
    probes = [temperatures[np.hypot(*(mesh.p.T * 1000 - probe).T).argmin()] for probe in model.probes]
    return [transfers[0] @ (model.rooms[0].temperature - temperatures), *probes]


def ours() -> list[float]:
    field = solve(models.ISO_CASE_2)
    return [field.rooms["inside"].heat_flow, *field.probes]


def best_time(job: Job, rounds: int) -> float:
    times = []
    for _ in range(rounds):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def main() -> int:
    # The 3D cases come first, so that the peak is not the baseline's.
    times = {name: best_time(job, 5 if at_most < 1 else 2) for name, (job, at_most) in OTHERS.items()}
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"{'Peak memory of the process':<44}{peak:>10.0f} MB")

    # Idle BLAS threads spin, which would count against the baseline.
    with threadpool_limits(1):
        for job in (plain, ours):
            assert np.allclose(job(), [models.ISO_CASE_2_FLOW, *models.ISO_CASE_2_PROBES], rtol=0, atol=TOLERANCE)
        baseline = "scikit-fem: ISO case 2 at 0.5 mm", best_time(plain, 2)
    taken = best_time(ours, 10)
    met = [holds(("Envelope: ISO case 2", taken), baseline, 1 / TIMES_FASTER)]
    print(f"{'Times faster':<44}{baseline[1] / taken:>10.0f}")
    met += [holds((name, times[name]), baseline, at_most) for name, (_, at_most) in OTHERS.items()]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
