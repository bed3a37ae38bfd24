"""What depends on stored heat: the summer values, and how cold a floor feels."""

from dataclasses import dataclass

from envelope.engine.findings import Finding, Kind
from envelope.engine.heat import contact, periodic
from envelope.engine.heat.transmittance import Stack, Surfaces
from envelope.engine.rules.floors import FloorClass, floor_class
from envelope.voice import gettext_noop

_AIR_CAPACITY = 1.2 * 1005  # J/(m³·K)

MISSING_CAPACITY = Kind(
    "missing_heat_capacity",
    gettext_noop("The summer values are not assessed: layer %(layers)s lacks its density or specific heat."),
    "note",
    plural=gettext_noop("The summer values are not assessed: layers %(layers)s lack their density or specific heat."),
)
MASSLESS = Kind(
    "massless_layer",
    gettext_noop("Layer %(layers)s states only its R, so the summer values take it to store no heat."),
    "note",
    plural=gettext_noop("Layers %(layers)s state only their R, so the summer values take them to store no heat."),
)
NO_CONTACT_DROP = Kind(
    "no_contact_drop",
    gettext_noop("The contact temperature drop is not assessed: layer %(layers)s lacks its density or specific heat."),
    "note",
    plural=gettext_noop(
        "The contact temperature drop is not assessed: layers %(layers)s lack their density or specific heat."
    ),
)


@dataclass(frozen=True)
class Dynamic:
    periodic_transmittance: float
    decrement_factor: float
    time_shift_h: float
    heat_capacity_inside: float  # kJ/(m²·K)


@dataclass(frozen=True)
class Contact:
    effusivity: float  # B
    drop_k: float
    floor_class: FloorClass


def assess_dynamic(stack: Stack, rsi: float) -> tuple[Dynamic | None, tuple[Finding, ...]]:
    if lacking := [layer for layer in stack.layers if layer.main.material and layer.heat_capacity is None]:
        return None, (MISSING_CAPACITY(lacking),)
    slabs = [(layer.resistance, layer.heat_capacity or 0.0) for layer in stack.layers]
    transmittance, delay_h, capacity = periodic.response([(rsi, 0), *slabs, (stack.rse, 0)])
    massless = [layer for layer in stack.layers if layer.heat_capacity is None]
    dynamic = Dynamic(transmittance, transmittance * stack.r_main, delay_h, capacity / 1000)
    return dynamic, (MASSLESS(massless),) if massless else ()


def assess_contact(
    stack: Stack, faces: Surfaces, surface_temperature: float
) -> tuple[Contact | None, tuple[Finding, ...]]:
    layers = [layer for layer in stack.layers if layer.resistance > 0]
    if faces.heat_flow != "down" or not layers:
        return None, ()
    if lacking := [layer for layer in layers if layer.heat_capacity is None]:
        return None, (NO_CONTACT_DROP(lacking),)
    slabs = [(layer.resistance, layer.heat_capacity or _AIR_CAPACITY * layer.thickness_mm / 1000) for layer in layers]
    effusivity = contact.effusivity(slabs)
    drop_k = contact.temperature_drop(surface_temperature, effusivity)
    return Contact(effusivity, drop_k, floor_class(drop_k)), ()
