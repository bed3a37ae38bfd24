"""A thickness that was probably typed in metres or centimetres."""

from collections.abc import Iterator, Sequence

from envelope.engine.document import AirLayer, Category, ResistanceLayer, TaperedLayer
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import LayerResult, insulates
from envelope.engine.rules import ElementKind
from envelope.voice import gettext_noop

IN_METRES = FindingKind(
    "thickness_unit",
    gettext_noop("Layer %(layers)s is only %(typed)s mm thick. If metres were meant, that is %(meant)s mm."),
)
IN_CENTIMETRES = FindingKind(
    "thickness_unit",
    gettext_noop("Layer %(layers)s is only %(typed)s mm thick. If centimetres were meant, that is %(meant)s mm."),
)

_BULK_FROM_MM = 1.0
_SHEETS_FROM_MM: dict[Category, float] = {
    "plaster_mortar": 0.1,
    "flooring": 0.1,
    "roofing": 0.1,
    "membrane": 0.006,
    "metal_glass": 0.006,
}
_FOIL_FROM_SD_M = 0.01
_BOARDS_FROM_MM = 3
_STRUCTURE_FROM_MM: dict[Category, float] = {"masonry": 50, "concrete": 35}
_BEARS_FROM_MM = 50
_INSULATION_FROM_MM = 25
_SUPERINSULATION_UNDER = 0.02  # W/(m·K)


def unit_findings(layers: Sequence[LayerResult], element: ElementKind) -> Iterator[Finding]:
    for each in layers:
        if isinstance(each.layer, ResistanceLayer):
            continue  # its R does not depend on its thickness
        typed = _typed_mm(each)
        if _looks_like_metres(each, typed):
            yield IN_METRES([each], typed=typed, meant=typed * 1000)
        elif _looks_like_centimetres(each, typed, layers, element):
            yield IN_CENTIMETRES([each], typed=typed, meant=typed * 10)


def _typed_mm(each: LayerResult) -> float:
    return each.layer.thickest_mm if isinstance(each.layer, TaperedLayer) else each.layer.thickness_mm


def _looks_like_metres(each: LayerResult, typed: float) -> bool:
    if each.category:
        return typed < _SHEETS_FROM_MM.get(each.category, _BULK_FROM_MM)
    # Without a category, only its sd tells a slip from a foil.
    is_no_foil = each.sd_m is not None and each.sd_m < _FOIL_FROM_SD_M
    return typed < _BULK_FROM_MM and (is_no_foil or insulates(each) or isinstance(each.layer, AirLayer))


def _looks_like_centimetres(
    each: LayerResult, typed: float, layers: Sequence[LayerResult], element: ElementKind
) -> bool:
    if each.category in ("board", "wood"):
        return typed < _BOARDS_FROM_MM
    if each.category and typed < _STRUCTURE_FROM_MM.get(each.category, 0):
        # On a real structure it is a facing or a topping.
        return not any(other.main.material and _typed_mm(other) >= _BEARS_FROM_MM for other in layers if _bears(other))
    if typed < _INSULATION_FROM_MM and element.faces_weather and insulates(each):
        is_ordinary = (each.conductivity or 0) >= _SUPERINSULATION_UNDER
        return is_ordinary and all(_typed_mm(other) < _INSULATION_FROM_MM for other in layers if insulates(other))
    return False


def _bears(each: LayerResult) -> bool:
    return len(each.parts) > 1 or not insulates(each)
