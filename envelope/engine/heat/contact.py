"""How cold a floor feels: the drop in a bare foot's temperature after ten minutes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from math import ceil, log, sqrt

import numpy as np

from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat.layers import LayerResult
from envelope.engine.heat.transient import SINK, Slab, exact_effusivity
from envelope.engine.heat.transmittance import Stack, Surfaces
from envelope.engine.rules import FloorClass, FloorDrops
from envelope.voice import gettext_noop

FOOT_TEMPERATURE = 33
FOOT_EFFUSIVITY = 1117  # W·s^½/(m²·K)
CONTACT_S = 600
UNNOTICED_K = 0.005  # half the last digit that is printed
_NEGLIGIBLE = 30  # terms below e^−30 are left out

AIR_CAPACITY = 1.2 * 1005  # J/(m³·K)
NO_CONTACT_DROP = FindingKind(
    "no_contact_drop",
    gettext_noop("The contact temperature drop is not assessed: layer %(layers)s lacks its density or specific heat."),
    "note",
    plural=gettext_noop(
        "The contact temperature drop is not assessed: layers %(layers)s lack their density or specific heat."
    ),
)
_DECISIVE_LACK = replace(NO_CONTACT_DROP, explains=("contact",))
TOO_DEEP = FindingKind(
    "too_deep_for_contact",
    gettext_noop(
        "Layer %(layers)s lacks its density or specific heat, but lies too deep to change how the floor feels."
    ),
    "note",
    plural=gettext_noop(
        "Layers %(layers)s lack their density or specific heat, but lie too deep to change how the floor feels."
    ),
)


def effusivity(slabs: Sequence[Slab]) -> float:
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
    stack: Stack, faces: Surfaces, surface_temperature: float, drops: FloorDrops, *, is_checked: bool = False
) -> tuple[Contact | None, tuple[Finding, ...]]:
    """Where a verdict waits for the figure, layers that a foot's warmth never reaches may lack their values."""
    layers = [layer for layer in stack.layers if layer.resistance > 0]
    if faces.heat_flow != "down" or not layers:
        return None, ()
    slabs, lacking = upper_slabs(layers), [layer for layer in layers if layer.heat_capacity is None]
    if lacking and not (is_checked and _hide_what_is_below(slabs, surface_temperature)):
        return None, ((_DECISIVE_LACK if is_checked else NO_CONTACT_DROP)(lacking),)
    at_the_top = effusivity(slabs)
    drop_k = temperature_drop(surface_temperature, at_the_top)
    return Contact(at_the_top, drop_k, drops.floor_class(drop_k)), (TOO_DEEP(lacking),) if lacking else ()


def upper_slabs(layers: Sequence[LayerResult]) -> list[Slab]:
    """On the main section, down to the first layer that lacks its density or specific heat."""
    known = takewhile(lambda layer: layer.heat_capacity is not None, (each for each in layers if each.resistance > 0))
    return [(layer.resistance, layer.heat_capacity or AIR_CAPACITY * layer.thickness_mm / 1000) for layer in known]


def _hide_what_is_below(slabs: Sequence[Slab], surface_temperature: float) -> bool:
    least, most = (
        temperature_drop(surface_temperature, exact_effusivity([[slab] for slab in slabs], CONTACT_S, below))
        for below in (0, SINK)
    )
    return bool(slabs) and abs(most - least) < UNNOTICED_K
