"""The meshes that a solve goes through, and their cost in nodes. A node takes a few microseconds, in 2D and in 3D."""

from collections.abc import Iterator
from dataclasses import dataclass

from envelope.engine.solver.layout import MOST_NODES, Indices
from envelope.engine.solver.mesh import Grading, doubled, node_count
from envelope.engine.solver.model import Model

FIRST_DENSITY = {2: 2.25, 3: 1.5}
# An intricate model starts coarser, down to this density, until its first doubled mesh is this small.
LEAST_DENSITY, FIRST_NODES = 1.0, 250_000


class OverAllowanceError(Exception):
    """The next mesh would cost more than is left. It has not been solved."""


@dataclass
class Allowance:
    """The nodes that several solves may take together. How far a field must be refined shows only as it is solved."""

    nodes: int = 200_000  # under a second, which is what a web process can spare for one request

    def spend(self, nodes: int) -> None:
        self.nodes -= nodes
        if self.nodes < 0:
            raise OverAllowanceError


def least_nodes(model: Model) -> int:
    """Of the two meshes that every solve takes. Raises `FieldError`."""
    grading = Grading.of(model.layout())
    counts = next(coarse_meshes(grading, FIRST_DENSITY[model.dimensions], MOST_NODES[model.dimensions]))
    return node_count(counts) + node_count(doubled(counts))


def coarse_meshes(grading: Grading, density: float, limit: int) -> Iterator[tuple[Indices, ...]]:
    """Ever finer meshes from this density on, each of which can be doubled within the limit of nodes."""
    dimensions = len(grading.lines)
    while density > LEAST_DENSITY and node_count(doubled(grading.counts(density))) > FIRST_NODES:
        density *= 0.97
    counts, nodes = grading.counts(density), 0
    while node_count(doubled(counts)) <= limit:
        yield counts
        nodes = node_count(counts)
        # In 3D, twice the density is eight times the work, which is seldom needed.
        density *= 2 if dimensions == 2 else 1.5
        counts = doubled(counts) if dimensions == 2 else grading.counts(density)
    # The layout has made sure that one cell to an interval fits.
    while node_count(doubled(counts)) > limit:
        density *= 0.97
        counts = grading.counts(density)
    if node_count(counts) > 1.3 * nodes:
        yield counts
