"""The response to a daily temperature wave, by heat transfer matrices (ISO 13786)."""

import cmath
from collections.abc import Iterable
from math import exp, pi, sqrt, tau

PERIOD_H = 24
_PERIOD_S = PERIOD_H * 3600

Matrix = tuple[complex, complex, complex, complex]


def response(slabs: Iterable[tuple[float, float]]) -> tuple[float, float, float]:
    """Periodic transmittance in W/(m²·K), its delay in hours, and the inside areal heat capacity in J/(m²·K).

    Each slab, from inside and with the surface resistances among them, is its R and its ρ·c·d.
    """
    z11, z12, z21, z22 = 1 + 0j, 0j, 0j, 1 + 0j
    depth = 0.0  # in penetration depths; every matrix is divided by e^depth, or a thick wall would overflow
    for resistance, capacity in slabs:
        xi = sqrt(pi * resistance * capacity / _PERIOD_S)
        a, b, c, d = _matrix(resistance, xi)
        z11, z12, z21, z22 = a * z11 + b * z21, a * z12 + b * z22, c * z11 + d * z21, c * z12 + d * z22
        depth += xi
    delay_h = cmath.phase(-z12) % tau / tau * PERIOD_H
    return exp(-depth) / abs(z12), delay_h, _PERIOD_S / tau * abs((z11 - exp(-depth)) / z12)


def _matrix(resistance: float, xi: float) -> Matrix:
    if xi == 0:
        return 1, -resistance, 0, 1
    k = xi * (1 + 1j)
    rising, falling = cmath.exp(k - xi), cmath.exp(-k - xi)
    cosh, sinh = (rising + falling) / 2, (rising - falling) / 2
    return cosh, -resistance * sinh / k, -k * sinh / resistance, cosh
