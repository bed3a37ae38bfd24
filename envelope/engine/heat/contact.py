"""How cold a floor feels: the drop in a bare foot's temperature after ten minutes."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, log, sqrt

import numpy as np

from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat.transmittance import Stack, Surfaces
from envelope.engine.rules import FloorClass, FloorDrops
from envelope.voice import gettext_noop

FOOT_TEMPERATURE = 33
FOOT_EFFUSIVITY = 1117  # W·s^½/(m²·K)
CONTACT_S = 600
_NEGLIGIBLE = 30  # terms below e^−30 are left out

_AIR_CAPACITY = 1.2 * 1005  # J/(m³·K)
NO_CONTACT_DROP = FindingKind(
    "no_contact_drop",
    gettext_noop("The contact temperature drop is not assessed: layer %(layers)s lacks its density or specific heat."),
    "note",
    plural=gettext_noop(
        "The contact temperature drop is not assessed: layers %(layers)s lack their density or specific heat."
    ),
)


def effusivity(slabs: Sequence[tuple[float, float]]) -> float:
    """B at the top of a floor, in W·√s/(m²·K).

    Each slab, from the top down, is its R in m²·K/W and its ρ·c·d in J/(m²·K). The lowest has B = √(λ·ρ·c). Each slab j
    above it makes that Bj·(1 + 2·Σ hⁿ·exp(−n²·y)), with h = (B − Bj)/(B + Bj) and y = d²·ρ·c/(600·λ). Source: general
    practice; no text of a standard was at hand.
    """
    resistance, capacity = slabs[-1]
    below = sqrt(capacity / resistance)
    for resistance, capacity in reversed(slabs[:-1]):
        own = sqrt(capacity / resistance)
        below = own * (1 + 2 * _echoes((below - own) / (below + own), resistance * capacity / CONTACT_S))
    return below


def temperature_drop(surface_temperature: float, floor_effusivity: float) -> float:
    """Δθ10 = (33 − θsi)·B/(1117 + B), in °C. θsi is in °C, and B in W·√s/(m²·K).

    Source: general practice; no text of a standard was at hand.
    """
    return (FOOT_TEMPERATURE - surface_temperature) * floor_effusivity / (FOOT_EFFUSIVITY + floor_effusivity)


def _echoes(h: float, y: float) -> float:
    """Σ hⁿ·exp(−n²·y), which under a thin foil needs thousands of terms."""
    if h == 0:
        return 0.0
    n = np.arange(1, ceil(min(sqrt(_NEGLIGIBLE / y), -_NEGLIGIBLE / log(abs(h)))) + 1)
    return float(np.sum(h**n * np.exp(-y * n * n)))


@dataclass(frozen=True)
class Contact:
    effusivity: float  # B
    drop_k: float
    floor_class: FloorClass


def assess_contact(
    stack: Stack, faces: Surfaces, surface_temperature: float, drops: FloorDrops
) -> tuple[Contact | None, tuple[Finding, ...]]:
    layers = [layer for layer in stack.layers if layer.resistance > 0]
    if faces.heat_flow != "down" or not layers:
        return None, ()
    if lacking := [layer for layer in layers if layer.heat_capacity is None]:
        return None, (NO_CONTACT_DROP(lacking),)
    slabs = [(layer.resistance, layer.heat_capacity or _AIR_CAPACITY * layer.thickness_mm / 1000) for layer in layers]
    at_the_top = effusivity(slabs)
    drop_k = temperature_drop(surface_temperature, at_the_top)
    return Contact(at_the_top, drop_k, drops.floor_class(drop_k)), ()
