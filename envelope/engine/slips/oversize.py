"""A layer far thicker than its kind is made."""

from collections.abc import Iterator, Sequence

from envelope.engine.document import Category, FramedLayer, Layer, Material, ResistanceLayer, SolidLayer, TaperedLayer
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import INSULATES_UP_TO, LayerResult
from envelope.voice import gettext_noop

TOO_THICK = FindingKind(
    "unusual_thickness",
    gettext_noop(
        "Layer %(layers)s is %(typed)s mm thick, but its kind is seldom made over %(most)s mm (Envelope's own range). "
        "Check the thickness and the category."
    ),
)
PART_TOO_THICK = FindingKind(
    "unusual_thickness",
    gettext_noop(
        "Layer %(layers)s has a part %(typed)s mm thick, but its kind is seldom made over %(most)s mm (Envelope's own "
        "range). Check the thickness and the category."
    ),
)

_THICKEST_MM: dict[Category, float] = {
    "masonry": 1500,
    "concrete": 1000,
    "plaster_mortar": 80,
    "screed": 200,
    "wood": 500,
    "board": 80,
    "insulation_foam": 600,
    "insulation_mineral": 900,
    "insulation_natural": 1200,  # big straw bales
    "membrane": 16,  # four bitumen sheets
    "flooring": 60,
    "roofing": 80,
    "metal_glass": 100,  # glass blocks
    "stone": 2000,
    "soil_fill": 2500,
}
# Insulating renders, wood-wool and soft fibre boards, and thatch: up to this λ, up to this thickness.
_LIGHT_KINDS: dict[Category, tuple[float, float]] = {
    "plaster_mortar": (0.2, 120),
    "board": (0.11, 300),
    "roofing": (0.2, 500),
}
_FILM_UNDER_KG_M3 = 1000
_FILM_MM = 3
_SHEET_CONDUCTIVITY = (0.1, 0.6)
_SHEET_FROM_MU = 10_000


def oversize_findings(layers: Sequence[LayerResult]) -> Iterator[Finding]:
    for each in layers:
        if found := oversize_of(each.layer):
            kind = PART_TOO_THICK if isinstance(each.layer, FramedLayer) else TOO_THICK
            yield kind([each], typed=float(found[0]), most=float(found[1]))


def oversize_of(layer: Layer) -> tuple[float, float] | None:
    """The thickness that is out of range, and the end of that range."""
    return next(((typed, most) for typed, most in _sizes(layer) if typed > most), None)


def _sizes(layer: Layer) -> Iterator[tuple[float, float]]:
    match layer:
        case SolidLayer():
            yield layer.thickness_mm, _thickest_mm(layer.material)
        case TaperedLayer():
            yield layer.thickest_mm, _thickest_mm(layer.material)
        case FramedLayer():
            for position, part in enumerate(layer.parts):
                if part.material:
                    # A web or a mortar joint stands on edge, so its width is its thickness.
                    on_edge = position != layer.main_part and part.width_mm < layer.thickness_mm
                    yield part.width_mm if on_edge else layer.thickness_mm, _thickest_mm(part.material)
        case ResistanceLayer() if layer.sd_m and not layer.resistance:
            yield layer.thickness_mm, _THICKEST_MM["membrane"]


def _thickest_mm(material: Material) -> float:
    category = material.category or _likely_category(material)
    if category == "membrane" and material.density and material.density < _FILM_UNDER_KG_M3:
        return _FILM_MM
    conductivity, light_mm = _LIGHT_KINDS.get(category, (0, 0))
    return light_mm if material.given_conductivity <= conductivity else _THICKEST_MM[category]


def _likely_category(material: Material) -> Category:
    """Of those that its values suggest, the one that is made thickest."""
    least, most = _SHEET_CONDUCTIVITY
    if (material.mu or 0) >= _SHEET_FROM_MU and least <= material.given_conductivity <= most:
        return "membrane"
    return "insulation_natural" if material.given_conductivity <= INSULATES_UP_TO else "soil_fill"
