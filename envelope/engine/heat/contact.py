"""How cold a floor feels: the drop in a bare foot's temperature after ten minutes."""

from collections.abc import Sequence
from math import ceil, log, sqrt

import numpy as np

FOOT_TEMPERATURE = 33
FOOT_EFFUSIVITY = 1117  # W·s^½/(m²·K)
CONTACT_S = 600
_NEGLIGIBLE = 30  # terms below e^−30 are left out


def effusivity(slabs: Sequence[tuple[float, float]]) -> float:
    """B at the top. Each slab, from the top down, is its R and its ρ·c·d."""
    resistance, capacity = slabs[-1]
    below = sqrt(capacity / resistance)
    for resistance, capacity in reversed(slabs[:-1]):
        own = sqrt(capacity / resistance)
        below = own * (1 + 2 * _echoes((below - own) / (below + own), resistance * capacity / CONTACT_S))
    return below


def temperature_drop(surface_temperature: float, floor_effusivity: float) -> float:
    return (FOOT_TEMPERATURE - surface_temperature) * floor_effusivity / (FOOT_EFFUSIVITY + floor_effusivity)


def _echoes(h: float, y: float) -> float:
    """Σ hⁿ·exp(−n²·y), which under a thin foil needs thousands of terms."""
    if h == 0:
        return 0.0
    n = np.arange(1, ceil(min(sqrt(_NEGLIGIBLE / y), -_NEGLIGIBLE / log(abs(h)))) + 1)
    return float(np.sum(h**n * np.exp(-y * n * n)))
