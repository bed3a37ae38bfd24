"""The temperatures and heat flows on one mesh."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import sparse

from envelope.engine.solver.geometry import Point, Room
from envelope.engine.solver.layout import NOTHING, Floats, Indices, Layout, cell_at
from envelope.engine.solver.linear import solve_linear
from envelope.engine.solver.mesh import Mesh
from envelope.engine.solver.model import Model
from envelope.engine.solver.network import Network
from envelope.engine.solver.result import Surface


@dataclass(frozen=True, eq=False)
class State:
    mesh: Mesh
    nodes: int
    temperatures: Floats  # at the crossings of the lines
    surfaces: dict[str, Surface]
    probes: tuple[float, ...]
    unbounded: bool

    @classmethod
    def of(cls, model: Model, layout: Layout, mesh: Mesh) -> Self:
        network = Network.of(layout, mesh)
        values, flows, unbounded = _solved(network, model.rooms)
        temperatures = np.where(network.numbers == NOTHING, np.nan, values[network.numbers])
        surfaces = {}
        for room, flow, (nodes, _) in zip(model.rooms, flows, network.areas, strict=True):
            own = np.full(len(nodes), float(room.temperature)) if room.is_fixed else values[nodes]
            surfaces[room.key] = Surface(
                heat_flow=flow if layout.carries_heat else 0.0,
                coldest=float(own.min()),
                coldest_at=_position(mesh, network.numbers, nodes[own.argmin()]),
                warmest=float(own.max()),
                warmest_at=_position(mesh, network.numbers, nodes[own.argmax()]),
            )
        solid = mesh.spread(layout.conductivity > 0)[layout.inner]
        probes = tuple(_interpolated(mesh, temperatures, cell_at(mesh.lines, solid, at), at) for at in model.probes)
        return cls(mesh, len(values), temperatures, surfaces, probes, unbounded)

    @property
    def flows(self) -> Floats:
        return np.array([surface.heat_flow for surface in self.surfaces.values()])

    @property
    def readings(self) -> Floats:
        """Every temperature that is reported as a number."""
        extremes = (value for each in self.surfaces.values() for value in (each.coldest, each.warmest))
        return np.array([*self.probes, *extremes])


def _solved(network: Network, rooms: tuple[Room, ...]) -> tuple[Floats, list[float], bool]:
    """The nodes' temperatures, each room's heat flow, and whether two fixed temperatures meet."""
    count = network.stiffness.shape[0]
    # Counting from the coldest room makes the iteration's tolerance a share of the temperature difference.
    zero = min(room.temperature for room in rooms)
    transfer, load, fixed_area = np.zeros((3, count))
    lowest, highest = np.full(count, np.inf), np.full(count, -np.inf)
    for room, (nodes, areas) in zip(rooms, network.areas, strict=True):
        if room.is_fixed:
            fixed_area[nodes] += areas
            lowest[nodes] = lowest[nodes].clip(max=room.temperature - zero)
            highest[nodes] = highest[nodes].clip(min=room.temperature - zero)
        else:
            transfer[nodes] += areas / room.surface_resistance
            load[nodes] += areas / room.surface_resistance * (room.temperature - zero)

    matrix = network.stiffness + sparse.diags_array(transfer)
    fixed, free = fixed_area > 0, fixed_area == 0
    values = np.zeros(count)
    values[fixed] = (lowest[fixed] + highest[fixed]) / 2
    reduced = matrix[free][:, free] if fixed.any() else matrix
    values[free] = solve_linear(reduced, (load - matrix @ values)[free], network.numbers.ndim)

    supplied = matrix @ values - load
    flows = [
        float((areas * supplied[nodes] / fixed_area[nodes]).sum())
        if room.is_fixed
        else float((areas * (room.temperature - zero - values[nodes])).sum() / room.surface_resistance)
        for room, (nodes, areas) in zip(rooms, network.areas, strict=True)
    ]
    return values + zero, flows, bool((highest > lowest).any())


def _position(mesh: Mesh, numbers: Indices, node: int) -> Point:
    crossing = np.unravel_index((numbers == node).argmax(), numbers.shape)
    return tuple(float(lines[index]) for lines, index in zip(mesh.lines, crossing, strict=True))


def _interpolated(mesh: Mesh, temperatures: Floats, cell: tuple[int, ...] | None, point: Point) -> float:
    assert cell is not None
    values = temperatures[tuple(slice(index, index + 2) for index in cell)]
    for lines, index, at in zip(mesh.lines, cell, point, strict=True):
        values = values[0] + (values[1] - values[0]) * np.interp(at, lines[index : index + 2], (0, 1))
    return float(values)
