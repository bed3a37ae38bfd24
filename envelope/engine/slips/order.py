"""Layers in an order that is hardly ever built."""

from collections.abc import Iterator, Sequence

from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import LayerResult, insulates, is_massive, main_insulation
from envelope.engine.rules import ElementKind, HeatFlow
from envelope.voice import gettext_noop

REVERSED = FindingKind(
    "looks_reversed",
    gettext_noop(
        "The layers look reversed: layer %(layers)s usually lies on the other side. They are listed from the inside "
        "out, so flip the assembly if you began outside."
    ),
)
CUT_OFF = FindingKind(
    "insulation_cut_off",
    gettext_noop(
        "The insulation in layer %(last)s does not count, because it lies beyond the ventilated cavity in layer "
        "%(first)s. Move it to the warm side of the cavity, or close the openings."
    ),
)
PARTLY_CUT_OFF = FindingKind(
    "insulation_cut_off",
    gettext_noop(
        "The insulation in layer %(last)s counts only in part, because it lies beyond the slightly ventilated cavity "
        "in layer %(first)s. Move it to the warm side of the cavity, or close the openings."
    ),
)

_WORTH_SAVING_FROM_R = 0.5
_WATERPROOFING_FROM_MM = 1
_BARRIER_FROM_SD_M = 2
_TIGHT_BOARD_FROM_SD_M = 50
_RENDER_UP_TO_MM = 10
_FACADE_BOARD_FROM_MM = 80
_FACADE_BOARD_UP_TO = 0.041  # W/(m·K); the capillary-active boards made for inside conduct more
_LININGS = ("plaster_mortar", "board")


def cavity_findings(layers: Sequence[LayerResult]) -> Iterator[Finding]:
    for each in layers:
        cavities = [other for other in layers[: each.index] if other.ventilation in ("slight", "well")]
        if not cavities or not insulates(each) or each.resistance < _WORTH_SAVING_FROM_R or each.layer.counted is False:
            continue
        well = next((cavity for cavity in cavities if cavity.ventilation == "well"), None)
        yield CUT_OFF([well, each]) if well else PARTLY_CUT_OFF([cavities[0], each])


def order_findings(layers: Sequence[LayerResult], element: ElementKind, heat_flow: HeatFlow) -> Iterator[Finding]:
    if len(layers) < 2:
        return
    misplaced = _misplaced_finish(layers, element, heat_flow)
    if misplaced is None and element.other_side == "outdoors":
        misplaced = _facade_board_inside(layers) or _barrier_outside(layers)
    if misplaced:
        yield REVERSED([misplaced])


def _misplaced_finish(layers: Sequence[LayerResult], element: ElementKind, heat_flow: HeatFlow) -> LayerResult | None:
    first, last = layers[0], layers[-1]
    if heat_flow == "down" and last.category == "flooring" and first.category != "flooring":
        return last
    is_waterproofing = first.category == "membrane" and first.thickness_mm >= _WATERPROOFING_FROM_MM
    if element.other_side == "outdoors" and heat_flow == "up" and last.category in (*_LININGS, "concrete"):
        return first if is_waterproofing or first.category in ("roofing", "soil_fill") else None
    return first if element.other_side == "outdoors" and first.category == "roofing" else None


def _facade_board_inside(layers: Sequence[LayerResult]) -> LayerResult | None:
    """A thick board under nothing but a thin render. Internal insulation has a lining or a vapour barrier."""
    insulation = [each for each in layers if insulates(each)]
    if len(insulation) != 1 or len((board := insulation[0]).parts) > 1 or board.main.steps is None:
        return None
    render = layers[: board.index]
    is_rendered = (
        bool(render)
        and board.depth_mm <= _RENDER_UP_TO_MM
        and all(each.category in ("plaster_mortar", None) and not _is_barrier(each) for each in render)
    )
    is_for_facades = board.thickness_mm >= _FACADE_BOARD_FROM_MM and board.main.steps.given <= _FACADE_BOARD_UP_TO
    is_on_masonry = any(map(is_massive, layers[board.index + 1 :]))
    return board if is_rendered and is_for_facades and is_on_masonry and not _is_tight(board) else None


def _barrier_outside(layers: Sequence[LayerResult]) -> LayerResult | None:
    """The only vapour barrier lies on the cold side, behind what looks like a room's lining."""
    insulation = main_insulation(layers)
    barriers = [each for each in layers if each.thickness_mm < _WATERPROOFING_FROM_MM and _is_barrier(each)]
    if not barriers or not insulates(insulation) or layers[-1].category not in _LININGS:
        return None
    return barriers[0] if barriers[0].index > insulation.index else None


def _is_barrier(each: LayerResult) -> bool:
    return (each.sd_m or 0) >= _BARRIER_FROM_SD_M


def _is_tight(board: LayerResult) -> bool:
    """Such a board is its own vapour barrier."""
    return (board.sd_m or 0) >= _TIGHT_BOARD_FROM_SD_M
