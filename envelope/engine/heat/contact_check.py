"""A floor's contact temperature drop against the class that its room requires."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from envelope.engine.document import Assembly, ResistanceLayer, SolidLayer, TaperedLayer, limits
from envelope.engine.findings import Finding, FindingKind, doubt
from envelope.engine.heat.contact import AIR_CAPACITY, CONTACT_S, UNNOTICED_K, Contact, temperature_drop, upper_slabs
from envelope.engine.heat.layers import LayerResult, PartResult
from envelope.engine.heat.transient import SINK, Slab, exact_effusivity
from envelope.engine.heat.transmittance import Surfaces
from envelope.engine.rules import Edition, FloorNeed
from envelope.engine.verdicts import Check, at_most
from envelope.voice import gettext_noop

_FOIL_UP_TO_MM = 1

FITTED_CARPET = FindingKind(
    "fitted_carpet",
    gettext_noop("The floor is stated to have a fitted carpet, so its contact temperature drop needs no check."),
    "note",
)
NOT_A_FLOOR = FindingKind(
    "not_a_floor",
    gettext_noop("A floor’s room is named, but seen from the heated room this assembly is no floor."),
    explains=("contact",),
)
NO_CLASS = FindingKind(
    "floor_class_missing",
    gettext_noop("The class of floor that the room requires has not been chosen."),
    explains=("contact",),
)
COVERING_LEFT_OUT = FindingKind(
    "covering_left_out",
    gettext_noop("A foot would stand on layer %(layers)s, which is not counted."),
    explains=("contact",),
)
ONLY_FOILS = FindingKind(
    "no_floor_layer", gettext_noop("The floor has no layer with a thermal resistance."), explains=("contact",)
)
UNSETTLED_SURFACE = FindingKind(
    "floor_surface_unsettled",
    gettext_noop("The drop follows from the temperature of the inside surface, which is not settled."),
    explains=("contact",),
)
COLD_FLOOR = FindingKind(
    "cold_floor",
    gettext_noop(
        "The top few centimetres decide: wood or cork feels warmer than tiles or concrete. More insulation below "
        "changes little."
    ),
    explains=("contact",),
)
FORMULA_TOO_KIND = FindingKind(
    "contact_formula_too_kind",
    gettext_noop(
        "The customary formula flatters these layers. Solved exactly, they give a drop of %(drop)s °C, and the limit "
        "is %(limit)s °C."
    ),
    explains=("contact",),
)
COLDER_IN_PLACES = FindingKind(
    "floor_may_be_colder",
    gettext_noop(
        "The drop may reach %(drop)s °C, and the limit is %(limit)s °C. Near the surface lies something that "
        "the formula leaves out: a joist, metal, a taper’s thick end, the soil, or a layer that is not counted or "
        "lacks its values."
    ),
    explains=("contact",),
)


def floor_need(assembly: Assembly, edition: Edition) -> FloorNeed | None:
    if assembly.floor_room is None or not assembly.has_contact_check:
        return None
    if assembly.floor_room == "other":
        return FloorNeed(assembly.floor_class) if assembly.floor_class else None
    need: FloorNeed = getattr(edition.floor_rooms, assembly.floor_room)
    return need


def check_contact(
    assembly: Assembly,
    edition: Edition,
    layers: Sequence[LayerResult],
    faces: Surfaces,
    contact: Contact | None,
    surface_temperatures: tuple[float, float],
) -> Check:
    """The temperatures are the one that `contact` rests on, and that of the coldest section."""
    need, resisting = floor_need(assembly, edition), [each for each in layers if each.resistance > 0]
    if faces.heat_flow != "down":
        return Check(None, (NOT_A_FLOOR(),))
    if need is None:
        return Check(None, (NO_CLASS(),))
    if not resisting:
        return Check(None, (ONLY_FOILS(),))
    if not resisting[0].counted:
        return Check(None, (COVERING_LEFT_OUT(resisting[:1]),))
    if contact is None:
        return Check()  # `assess_contact` has said what is missing
    if (limit := edition.floors.limit(need.required)) is None:
        return Check(True)
    if not at_most(contact.drop_k, limit):
        return Check(False, (COLD_FLOOR(),))
    return Check(True, _doubts(layers, faces, limit, *surface_temperatures))


def _doubts(
    layers: Sequence[LayerResult], faces: Surfaces, limit: float, usual: float, coldest: float
) -> tuple[Finding, ...]:
    *above, (resistance, capacity) = upper_slabs([each for each in layers if each.counted])
    as_formula = exact_effusivity([[slab] for slab in above], CONTACT_S, (capacity / resistance) ** 0.5)
    at_worst = exact_effusivity(list(_every_slab(layers, faces)), CONTACT_S, SINK)
    for kind, drop in (
        (FORMULA_TOO_KIND, temperature_drop(usual, as_formula)),
        (COLDER_IN_PLACES, temperature_drop(coldest, at_worst)),
    ):
        if drop > limit + UNNOTICED_K:
            return (doubt(kind(drop=drop, limit=float(limit))),)
    return ()


def _every_slab(layers: Sequence[LayerResult], faces: Surfaces) -> Iterator[list[Slab]]:
    """Of each layer, counted or not. They end above the first that is unknown or holds metal, as if on a heat sink."""
    for each in takewhile(lambda each: each.excluded != "ventilated", layers):
        layer = each.layer
        if isinstance(layer, ResistanceLayer) and not layer.resistance and layer.thickness_mm <= _FOIL_UP_TO_MM:
            continue
        ends_mm = (layer.thinnest_mm, layer.thickest_mm) if isinstance(layer, TaperedLayer) else (each.thickness_mm,)
        slabs = [_slab(part, max(mm, limits.THICKNESS_MM.least)) for part in each.parts for mm in ends_mm]
        if None in slabs or (isinstance(layer, SolidLayer) and layer.bridges):
            return
        yield list(filter(None, slabs))
    if faces.rse > 0:
        yield [(faces.rse, AIR_CAPACITY / 1000)]  # a film of air


def _slab(part: PartResult, thickness_mm: float) -> Slab | None:
    material, metres = part.material, thickness_mm / 1000
    if material and part.steps and material.density and material.specific_heat and not material.unknown:
        return metres / part.steps.used, material.density * material.specific_heat * metres
    return (part.resistance, AIR_CAPACITY * metres) if part.is_air else None
