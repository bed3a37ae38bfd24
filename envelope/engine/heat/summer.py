"""The response to the summer's daily wave of temperature, by heat transfer matrices."""

import cmath
from collections.abc import Iterable
from dataclasses import dataclass
from math import exp, pi, sqrt, tau

from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat.transmittance import Stack
from envelope.voice import gettext_noop

MISSING_CAPACITY = FindingKind(
    "missing_heat_capacity",
    gettext_noop("The summer values are not assessed: layer %(layers)s lacks its density or specific heat."),
    "note",
    plural=gettext_noop("The summer values are not assessed: layers %(layers)s lack their density or specific heat."),
)
MASSLESS = FindingKind(
    "massless_layer",
    gettext_noop("Layer %(layers)s states only its R, so the summer values take it to store no heat."),
    "note",
    plural=gettext_noop("Layers %(layers)s state only their R, so the summer values take them to store no heat."),
)

PERIOD_H = 24
_PERIOD_S = PERIOD_H * 3600
Matrix = tuple[complex, complex, complex, complex]


@dataclass(frozen=True)
class Dynamic:
    periodic_transmittance: float
    decrement_factor: float
    time_shift_h: float
    heat_capacity_inside: float  # kJ/(m²·K)


def assess_dynamic(stack: Stack, rsi: float) -> tuple[Dynamic | None, tuple[Finding, ...]]:
    if lacking := [layer for layer in stack.layers if layer.main.material and layer.heat_capacity is None]:
        return None, (MISSING_CAPACITY(lacking),)
    slabs = [(layer.resistance, layer.heat_capacity or 0.0) for layer in stack.layers]
    transmittance, delay_h, capacity = periodic_response([(rsi, 0), *slabs, (stack.rse, 0)])
    massless = [layer for layer in stack.layers if layer.heat_capacity is None]
    dynamic = Dynamic(transmittance, transmittance * stack.r_main, delay_h, capacity / 1000)
    return dynamic, (MASSLESS(massless),) if massless else ()


def periodic_response(slabs: Iterable[tuple[float, float]]) -> tuple[float, float, float]:
    """Y12 in W/(m²·K), its delay in hours, and the inside areal heat capacity κ1 in J/(m²·K).

    Each slab, from inside and with the surface resistances among them, is its R in m²·K/W and its ρ·c·d in J/(m²·K).
    With Z the product of their matrices and T the period, Y12 = 1/|Z12| and κ1 = T/(2π)·|(Z11 − 1)/Z12|. Source: ISO
    13786.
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
