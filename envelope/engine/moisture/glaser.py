"""Steady vapour diffusion with condensation (Glaser). Positions are cumulative sd in m, pressures are in Pa."""

from collections.abc import Sequence

AIR_PERMEABILITY = 2e-10  # kg/(m·s·Pa)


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
    """kg/(m²·s) between two points, positive toward the outside."""
    return AIR_PERMEABILITY * (pressure[inner] - pressure[outer]) / (sd[outer] - sd[inner])
