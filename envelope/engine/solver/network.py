"""The finite-element matrix of a mesh.

The elements are bilinear or trilinear, and integrated at their corners. That couples each node only with its
neighbours along the axes, so no temperature overshoots beside a thin sheet, and multigrid copes with long cells.
"""

from dataclasses import dataclass
from functools import cache, reduce
from itertools import product
from typing import Self

import numpy as np
from scipy import sparse
from skfem import Basis, BilinearForm, MeshHex, MeshQuad

from envelope.engine.solver.layout import NOTHING, Floats, Indices, Layout
from envelope.engine.solver.mesh import Mesh

Corner = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Network:
    numbers: Indices  # for each crossing of the lines, its node, or NOTHING outside the material
    stiffness: sparse.csr_array  # W/K, for a metre of depth in 2D
    areas: list[tuple[Indices, Floats]]  # for each room: the nodes on its surface, and their m²

    @classmethod
    def of(cls, layout: Layout, mesh: Mesh) -> Self:
        conductivity = mesh.spread(layout.conductivity)[layout.inner]
        widths = [np.diff(lines) / 1000 for lines in mesh.lines]
        numbers = _numbered(conductivity, layout.periodic)
        return cls(
            numbers,
            _stiffness(conductivity, widths, numbers),
            _areas(conductivity, mesh.spread(layout.rooms), widths, numbers),
        )


@cache
def _unit_cell(dimensions: int, axis: int) -> list[tuple[Corner, float]]:
    """The conductances along one axis in a unit cell: the corner where each starts, and its size.

    Every cell is this one stretched, so scikit-fem integrates once and the mesh only scales the result.
    """
    cell = MeshQuad() if dimensions == 2 else MeshHex()
    corners = cell.elem.refdom.p
    basis = Basis(cell, cell.elem(), quadrature=(corners, np.full(corners.shape[1], 1 / corners.shape[1])))
    matrix = BilinearForm(lambda u, v, _: u.grad[axis] * v.grad[axis]).assemble(basis).toarray()
    return [
        (tuple(cell.p[:, start].astype(int).tolist()), -matrix[start, end])
        for start, end in np.argwhere(matrix < -1e-9)
        if cell.p[axis, start] < cell.p[axis, end]
    ]


def _at(corner: Corner, cells: tuple[int, ...]) -> tuple[slice, ...]:
    """Picks one corner of every cell from an array over the crossings."""
    return tuple(slice(offset, offset + count) for offset, count in zip(corner, cells, strict=True))


def _numbered(conductivity: Floats, periodic: tuple[int, ...]) -> Indices:
    shape = [count + 1 for count in conductivity.shape]
    crossings = np.arange(np.prod(shape)).reshape(shape)
    for axis in periodic:
        crossings = crossings.take([*range(shape[axis] - 1), 0], axis)
    is_used = np.zeros(crossings.size, bool)
    for corner in product((0, 1), repeat=conductivity.ndim):
        is_used[crossings[_at(corner, conductivity.shape)][conductivity > 0]] = True
    return np.where(is_used, is_used.cumsum() - 1, NOTHING).astype(np.int32)[crossings]


def _stiffness(conductivity: Floats, widths: list[Floats], numbers: Indices) -> sparse.csr_array:
    starts, ends, values = [], [], []
    for axis in range(numbers.ndim):
        stretch = [1 / each if other == axis else each for other, each in enumerate(widths)]
        scaled = conductivity * reduce(np.multiply.outer, stretch)
        start, end = np.delete(numbers, -1, axis), np.delete(numbers, 0, axis)
        links = np.zeros(start.shape)
        for corner, conductance in _unit_cell(numbers.ndim, axis):
            links[_at(corner, scaled.shape)] += conductance * scaled
        is_link = (links > 0) & (start != end)
        starts.append(start[is_link])
        ends.append(end[is_link])
        values.append(links[is_link])
    count = int(numbers.max()) + 1
    one_way = sparse.csr_array((np.concatenate(values), (np.concatenate(starts), np.concatenate(ends))), (count, count))
    both_ways = one_way + one_way.T
    return (sparse.diags_array(both_ways.sum(axis=1)) - both_ways).tocsr()


def _areas(
    conductivity: Floats, rooms: Indices, widths: list[Floats], numbers: Indices
) -> list[tuple[Indices, Floats]]:
    dimensions = numbers.ndim
    corners = list(product((0, 1), repeat=dimensions))
    shares = []
    for axis, side in product(range(dimensions), (0, 1)):
        beside = rooms[_at(tuple(2 * side if each == axis else 1 for each in range(dimensions)), conductivity.shape)]
        cells = np.nonzero((conductivity > 0) & (beside != NOTHING))
        area = np.prod([widths[each][cells[each]] / 2 for each in range(dimensions) if each != axis], axis=0)
        shares += [
            (beside[cells], numbers[_at(corner, conductivity.shape)][cells], area)
            for corner in corners
            if corner[axis] == side
        ]
    room, node, area = map(np.concatenate, zip(*shares, strict=True))
    rows = sparse.csr_array((area, (room, node)))
    return list(zip(np.split(rows.indices, rows.indptr[1:-1]), np.split(rows.data, rows.indptr[1:-1]), strict=True))
