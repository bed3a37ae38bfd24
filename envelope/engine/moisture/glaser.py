"""Steady vapour diffusion with condensation and drying in several planes at once (Glaser, ISO 13788).

Positions are cumulative sd in m. `ceiling` is the saturation pressure at each point in Pa, with the vapour pressures of
the air at its two ends. Water is in kg/m², by the index of its point.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

AIR_PERMEABILITY = 2e-10  # kg/(m·s·Pa)

NO_RATE = 1e-18  # kg/(m²·s); anything less is rounding


def taut_line(sd: Sequence[float], ceiling: Sequence[float]) -> list[int]:
    """The corners of the lower convex hull: a string pulled tight between the ends, below all other points."""
    corners: list[int] = []
    for index, (x, y) in enumerate(zip(sd, ceiling, strict=True)):
        while len(corners) > 1:
            a, b = corners[-2], corners[-1]
            if (ceiling[b] - ceiling[a]) * (x - sd[b]) < (y - ceiling[b]) * (sd[b] - sd[a]):
                break
            corners.pop()
        corners.append(index)
    return corners


def flux(sd: Sequence[float], pressure: Sequence[float], inner: int, outer: int) -> float:
    """g = δ0·Δp/Δsd between two points, in kg/(m²·s), positive toward the outside. Source: ISO 13788."""
    return AIR_PERMEABILITY * (pressure[inner] - pressure[outer]) / (sd[outer] - sd[inner])


@dataclass(frozen=True)
class Spell:
    """A stretch of time in which no plane dries out, so that the pressure line stands still."""

    seconds: float
    corners: tuple[int, ...]
    flux_in: float  # kg/(m²·s) through the inside surface, positive toward the outside
    flux_out: float
    rates: Mapping[int, float]  # of each wet plane, negative while it dries


def spell(sd: Sequence[float], ceiling: Sequence[float], water: Mapping[int, float], seconds: float) -> Spell:
    """The next `seconds`, or less if a plane dries out before they are over."""
    corners = _pinned_line(sd, ceiling, water)
    fluxes = [flux(sd, ceiling, inner, outer) for inner, outer in pairwise(corners)]
    rates = {
        point: arriving - leaving
        for point, (arriving, leaving) in zip(corners[1:-1], pairwise(fluxes), strict=True)
        if point in water or arriving - leaving > NO_RATE
    }
    until_dry = [water[point] / -rate for point, rate in rates.items() if rate < 0]
    return Spell(min([seconds, *until_dry]), tuple(corners), fluxes[0], fluxes[-1], rates)


def advance(
    sd: Sequence[float], ceiling: Sequence[float], water: Mapping[int, float], seconds: float
) -> tuple[tuple[Spell, ...], dict[int, float]]:
    """The spells that fill this time, and the water at its end.

    A wet plane gains (g,in − g,out)·t, in kg/m². Source: ISO 13788.
    """
    spells = []
    held = dict(water)
    while seconds > 0:
        spells.append(now := spell(sd, ceiling, held, seconds))
        seconds -= now.seconds
        for point, rate in now.rates.items():
            left = held.get(point, 0.0) + rate * now.seconds
            # The time decides as well, since rounding may leave a trace in the plane that ended the spell.
            if rate < 0 and (left <= 0 or held[point] / -rate <= now.seconds):
                del held[point]
            else:
                held[point] = left
    return tuple(spells), held


def _pinned_line(sd: Sequence[float], ceiling: Sequence[float], wet: Collection[int]) -> list[int]:
    """The corners of the taut line when each wet plane holds it up at saturation."""
    corners = [0]
    for start, end in pairwise([0, *sorted(wet), len(sd) - 1]):
        between = taut_line(sd[start : end + 1], ceiling[start : end + 1])
        corners += [start + corner for corner in between[1:]]
    return corners
