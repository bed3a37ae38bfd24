"""Refine a model's mesh until its results settle. This loads SciPy, so import it only where a field is solved."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from envelope.engine.solver.layout import MOST_NODES, Layout
from envelope.engine.solver.mesh import Grading, doubled, node_count
from envelope.engine.solver.model import Model
from envelope.engine.solver.refinement import FIRST_DENSITY, Allowance, coarse_meshes
from envelope.engine.solver.result import Field
from envelope.engine.solver.state import State

Progress = Callable[[float], object]  # is told the share that is done, from 0 to 1

MOST_CHANGE = 0.01
MOST_TEMPERATURE_CHANGE = {2: 0.0025, 3: 0.005}  # of the difference between the warmest and the coldest room
MOST_IMBALANCE = 1e-4


def solve(model: Model, progress: Progress | None = None, allowance: Allowance | None = None) -> Field:
    """Raises `FieldError`. A field that has not settled within the node limit comes back with `converged=False`.

    An allowance never changes a result: where it does not suffice, this raises `OverAllowanceError`.
    """
    report = progress or (lambda _: None)
    layout = model.layout()
    grading = Grading.of(layout)
    fine: State | None = None
    for turn, counts in enumerate(
        coarse_meshes(grading, FIRST_DENSITY[model.dimensions], MOST_NODES[model.dimensions])
    ):
        known = fine if fine and all(map(np.array_equal, fine.mesh.counts, counts)) else None
        if allowance:
            allowance.spend(node_count(doubled(counts)) + (0 if known else node_count(counts)))
        coarse = known or State.of(model, layout, grading.mesh(counts))
        # Nobody knows how many turns it will take, so each gets half of what is left.
        report(1 - 0.8 / 2**turn)
        fine = State.of(model, layout, grading.mesh(doubled(counts)))
        field = _compared(model, layout, coarse, fine)
        if field.converged or (field.unbounded and _temperatures_settled(model, field.temperature_change)):
            break
    report(1.0)
    return field


def solve_all(
    models: Sequence[Model], progress: Progress | None = None, allowance: Allowance | None = None
) -> tuple[Field, ...]:
    """Check all models, then solve each as `solve` does, with one progress over them all."""
    for model in models:
        model.check()

    def report(done: int, share: float) -> None:
        if progress:
            progress((done + share) / len(models))

    return tuple(solve(model, partial(report, done), allowance) for done, model in enumerate(models))


def _temperatures_settled(model: Model, change: float) -> bool:
    temperatures = [room.temperature for room in model.rooms]
    return change <= MOST_TEMPERATURE_CHANGE[model.dimensions] * (max(temperatures) - min(temperatures))


def _compared(model: Model, layout: Layout, coarse: State, fine: State) -> Field:
    flow = float(abs(fine.flows).sum() / 2) or 1.0
    change = float(abs(fine.flows - coarse.flows).max()) / flow
    imbalance = float(abs(fine.flows.sum())) / flow
    temperature_change = float(abs(fine.readings - coarse.readings).max())
    has_settled = change < MOST_CHANGE and _temperatures_settled(model, temperature_change)
    return Field(
        rooms=fine.surfaces,
        probes=fine.probes,
        nodes=fine.nodes,
        change=change,
        temperature_change=temperature_change,
        imbalance=imbalance,
        converged=has_settled and imbalance < MOST_IMBALANCE and not fine.unbounded,
        unbounded=fine.unbounded,
        lines=fine.mesh.lines,
        temperatures=fine.temperatures.astype(np.float32),
        owners=fine.mesh.spread(layout.owners)[layout.inner],
    )
