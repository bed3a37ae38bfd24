"""U of an area whose resistance grows linearly (ISO 6946, tapered layers).

R0 is the total resistance at the thinnest corner. R2 is what the thickest corner adds, and R1 the middle one.
"""

from math import log1p

STEEPEST_PERCENT = 5
_NEARLY_FLAT = 1e-5  # below this R2/R0 the closed form loses more digits than the mean thickness does


def rectangle(r0: float, r2: float) -> float:
    """ln(1 + R2/R0)/R2"""
    return _log_ratio(r2 / r0) / r0


def triangle(r0: float, r1: float, r2: float) -> float:
    """The standard's three triangles in one form that stays exact where corners are equal or nearly so.

    The mean of 1/R over a triangle is twice the second divided difference of R·ln R at its corners.
    """
    if r2 / r0 < _NEARLY_FLAT:
        return 1 / (r0 + (r1 + r2) / 3)
    thin_side = _first_difference(r1 / r0)
    thick_side = log1p(r1 / r0) + _first_difference((r2 - r1) / (r0 + r1))
    return 2 * (thick_side - thin_side) / r2


def _log_ratio(growth: float) -> float:
    return log1p(growth) / growth if growth else 1.0


def _first_difference(growth: float) -> float:
    """Of x·ln x, between 1 and 1 + growth."""
    return (1 + growth) * _log_ratio(growth)
