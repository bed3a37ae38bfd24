"""A λ that does not fit its material, and a declared one used as if it were the design value."""

from collections.abc import Iterator, Sequence

from envelope.engine.document import Category, Material
from envelope.engine.document.limits import CONDUCTIVITY, Range
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import LayerResult
from envelope.voice import gettext_noop

UNUSUAL_CONDUCTIVITY = FindingKind(
    "unusual_conductivity",
    gettext_noop(
        "In layer %(layers)s, λ is %(given)s W/(m·K), but materials of its category lie between %(least)s and "
        "%(most)s. Check the decimal places and the category."
    ),
)
NO_SURCHARGE = FindingKind(
    "no_surcharge",
    gettext_noop(
        "Layer %(layers)s has a declared λ without a surcharge for moisture, so U comes out too low. Add the "
        "surcharge, or enter the design λ."
    ),
    plural=gettext_noop(
        "Layers %(layers)s have a declared λ without a surcharge for moisture, so U comes out too low. Add the "
        "surcharge, or enter the design λ."
    ),
)

USUAL_CONDUCTIVITY: dict[Category, Range] = {
    "masonry": Range(0.05, 2.5),
    "concrete": Range(0.04, 3.5),
    "plaster_mortar": Range(0.025, 2),
    "screed": Range(0.05, 3),
    "wood": Range(0.05, 0.6),
    "board": Range(0.03, 2),
    "insulation_foam": Range(0.012, 0.1),
    "insulation_mineral": Range(0.012, 0.2),
    "insulation_natural": Range(0.025, 0.2),
    "membrane": Range(0.03, CONDUCTIVITY.most),  # may be a metal foil
    "flooring": Range(0.03, 4),
    "roofing": Range(0.05, CONDUCTIVITY.most),
    "metal_glass": Range(0.2, CONDUCTIVITY.most),
    "stone": Range(0.1, 7),
    "soil_fill": Range(0.03, 4),
}
_STAYS_DRY_FROM_MU = 10_000  # such as cellular glass


def conductivity_findings(layers: Sequence[LayerResult], *, textbook: bool) -> Iterator[Finding]:
    counted = [each for each in layers if each.counted]
    for each in counted:
        for material in dict.fromkeys(_materials(each)):
            usual = USUAL_CONDUCTIVITY[material.category] if material.category else CONDUCTIVITY
            if not usual.least <= (given := material.given_conductivity) <= usual.most:
                yield UNUSUAL_CONDUCTIVITY([each], given=given, least=float(usual.least), most=float(usual.most))
    if not textbook and (bare := [each for each in counted if any(map(_lacks_surcharge, _materials(each)))]):
        yield NO_SURCHARGE(bare)


def _materials(each: LayerResult) -> list[Material]:
    return [part.material for part in each.parts if part.material]


def _lacks_surcharge(material: Material) -> bool:
    stays_dry = (material.mu or 0) >= _STAYS_DRY_FROM_MU
    return material.declared_conductivity is not None and not material.surcharge_percent and not stays_dry
