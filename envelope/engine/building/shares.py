"""Where the heat goes, and what each element would save at its recommended value."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from envelope.engine.assembly import AssemblyResult
from envelope.engine.building.rows import JunctionRow, SurfaceRow
from envelope.engine.junctions import DetailResult
from envelope.engine.verdicts import at_most


@dataclass(frozen=True)
class Share:
    source: AssemblyResult | JunctionRow | None  # None for ΔUem
    heat_transfer: float
    fraction: float


@dataclass(frozen=True)
class Saving:
    source: AssemblyResult | DetailResult
    now: float  # U or ψ
    recommended: float
    heat_transfer: float
    heat_loss: float
    fraction: float


def shares_of(
    surfaces: Sequence[SurfaceRow], junctions: Sequence[JunctionRow], allowance: float, total: float
) -> tuple[Share, ...]:
    """The greatest first. All surfaces of one assembly count together."""
    flows: list[tuple[AssemblyResult | JunctionRow | None, float]] = [
        *((result, sum(row.heat_transfer or 0 for row in rows)) for result, rows in _by_assembly(surfaces)),
        *((row, row.heat_transfer or 0) for row in junctions),
        (None, allowance),
    ]
    found = (Share(source, flow, flow / total) for source, flow in flows if flow)
    return tuple(sorted(found, key=lambda share: -share.heat_transfer))


def savings_of(
    surfaces: Sequence[SurfaceRow], junctions: Sequence[JunctionRow], total: float, difference: float
) -> tuple[Saving, ...]:
    found = (
        Saving(source, now, recommended, saved, saved * difference, saved / total)
        for source, now, recommended, saved in _improvements(surfaces, junctions)
    )
    return tuple(sorted(found, key=lambda saving: -saving.heat_transfer))


def _improvements(
    surfaces: Sequence[SurfaceRow], junctions: Sequence[JunctionRow]
) -> Iterator[tuple[AssemblyResult | DetailResult, float, float, float]]:
    for result, rows in _by_assembly(surfaces):
        now, aim = result.u, result.u_recommended
        if now and aim and not at_most(now, aim):
            yield result, now, aim, sum(_saved(row, now, aim) for row in rows)
    for detail in {id(row.result): row.result for row in junctions if row.result}.values():
        aim = detail.psi_limits.recommended
        if detail.psi is not None and not at_most(detail.psi, aim):
            length = sum((row.size or 0) * row.b for row in junctions if row.result is detail)
            yield detail, detail.psi, aim, length * (detail.psi - aim)


def _saved(row: SurfaceRow, now: float, aim: float) -> float:
    if row.basis == "soil" and row.surface.b is None:
        # This b rises as U falls. It is the soil's resistance that stays about the same.
        with_soil = (row.heat_transfer or 0) / row.area
        return row.area * (with_soil - 1 / (1 / with_soil + 1 / aim - 1 / now))
    return row.area * (row.b or 0) * (now - aim)


def _by_assembly(surfaces: Sequence[SurfaceRow]) -> list[tuple[AssemblyResult, list[SurfaceRow]]]:
    groups: dict[int, tuple[AssemblyResult, list[SurfaceRow]]] = {}
    for row in surfaces:
        if row.result:
            groups.setdefault(id(row.result), (row.result, []))[1].append(row)
    return list(groups.values())
