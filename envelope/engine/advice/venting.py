"""Let more vapour out on the cold side."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from envelope.engine.advice.roles import (
    is_coat,
    is_foam,
    is_heavy,
    is_insulation,
    is_membrane,
    is_roof,
    is_ventilated,
    sheltered,
)
from envelope.engine.advice.steps import Role, Step, Stock
from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import WELL_VENTILATED_FROM_MM2, AirLayer
from envelope.engine.heat import LayerResult, main_insulation

_CAVITY_FROM_MM = 20
_ROOF_CAVITY_MM = 100
_THIN_COAT_UP_TO_MM = 6
_RENDER_UP_TO_MM = 40


def openings(result: AssemblyResult, stock: Stock) -> Iterator[Step]:
    """Ventilate a cavity beyond the insulation, or swap the tightest outer layer that has a more open kind."""
    counted = [layer for layer in result.layers if layer.counted]
    main = main_insulation(counted)
    outer = [layer for layer in sheltered(result) if layer.counted and layer.index > main.index]
    membranes = [list(run) for membrane, run in groupby(outer, is_membrane) if membrane]
    runs = [*membranes, *([layer] for layer in outer if not is_membrane(layer))]
    for run in sorted(runs, key=_sd_m, reverse=True):
        if swap := _swap(result, run, stock):
            yield swap
            break
    cavities = [each for each in counted if each.index > main.index and each.ventilation]
    if cavities and cavities[-1].thickness_mm >= _CAVITY_FROM_MM and result.element.other_side == "outdoors":
        ventilated = cavities[-1].layer.model_copy(update={"openings_mm2": float(WELL_VENTILATED_FROM_MM2)})
        yield Step("ventilate", result, cavities[-1].index, (ventilated,), replaced=1)
    elif cold_roof := _cavity_under_the_deck(result, stock):
        yield cold_roof


def _cavity_under_the_deck(result: AssemblyResult, stock: Stock) -> Step | None:
    """Makes a ventilated roof of a timber one whose deck lies on the insulation."""
    layers = sheltered(result)
    insulation = [layer for layer in layers if is_insulation(layer)]
    if not is_roof(result) or is_ventilated(result) or not insulation or any(map(is_heavy, layers)):
        return None
    top, breather = insulation[-1], stock.layers.get("breather")
    deck = layers[top.index + 1 :][:1]
    if breather is None or is_foam(top) or not deck or deck[0].category not in {"wood", "board"}:
        return None
    cavity = AirLayer(kind="air", thickness_mm=_ROOF_CAVITY_MM, openings_mm2=WELL_VENTILATED_FROM_MM2)
    return Step("ventilate", result, top.index + 1, (breather, cavity))


def _swap(result: AssemblyResult, run: Sequence[LayerResult], stock: Stock) -> Step | None:
    first = run[0]
    role = _open_kind(result, run)
    if role is None or (layer := stock.layers.get(role)) is None:
        return None
    if not is_membrane(first):
        layer = layer.model_copy(update={"thickness_mm": first.thickness_mm})
    if (sd_m := layer.material.sd_at(layer.thickness_mm)) is None or sd_m >= _sd_m(run):
        return None
    return Step("open", result, first.index, (layer,), replaced=len(run))


def _open_kind(result: AssemblyResult, run: Sequence[LayerResult]) -> Role | None:
    layer = run[0]
    outermost = run[-1].index == len(result.layers) - 1
    if is_membrane(layer):
        # A breather membrane does not keep standing water or driving rain out.
        exposed = result.element.other_side == "outdoors" and (outermost or is_roof(result))
        if exposed and not is_ventilated(result):
            return "waterproofing" if is_roof(result) else None
        return "breather"
    if layer.layer.kind != "solid":
        return None
    is_sheathing = layer.category == "board" and not outermost and not is_coat(result.layers[layer.index + 1])
    if is_sheathing and not is_roof(result):
        return "open_board"
    coat = outermost and layer.category is None and layer.thickness_mm <= _RENDER_UP_TO_MM and not is_roof(result)
    if outermost and (layer.category == "plaster_mortar" or coat):
        return "render" if layer.thickness_mm <= _THIN_COAT_UP_TO_MM else "open_plaster"
    return None


def _sd_m(run: Sequence[LayerResult]) -> float:
    return sum(layer.sd_m or 0 for layer in run)
