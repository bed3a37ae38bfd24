"""Let less vapour in on the warm side, or more out on the cold side."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby

from envelope.engine.assessment import AssemblyResult
from envelope.engine.assessment.barrier import FOIL_UNDER_MM
from envelope.engine.assessment.layers import LayerResult, main_insulation
from envelope.engine.document import ResistanceLayer
from envelope.engine.physics.air import WELL_VENTILATED_FROM_MM2
from envelope.engine.remedies.reading import is_insulation, is_membrane, is_roof, is_ventilated, sheltered
from envelope.engine.remedies.steps import Role, Step, Stock

# Round values, from an open retarder to a bitumen sheet with aluminium foil.
RETARDER_SD_M = (0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 75, 100, 150, 200, 300, 500, 750, 1000, 1500)
_RETARDER_MM = 0.2
_SERVICE_CAVITY_SHARE = 0.25  # of the main insulation's R
_CAVITY_FROM_MM = 20
_THIN_COAT_UP_TO_MM = 6
_RENDER_UP_TO_MM = 40


def retarders(result: AssemblyResult, stock: Stock) -> Iterator[tuple[Sequence[float], Callable[[float], Step]]]:
    """For each place, the best first: the values of sd worth trying, and the step for one of them."""
    counted = [layer for layer in result.layers if layer.counted]
    main = main_insulation(counted)
    warm = [layer for layer in counted if layer.index < main.index]
    foils = [layer for layer in warm if is_membrane(layer) and layer.thickness_mm < FOIL_UNDER_MM]

    def step(position: int, sd_m: float, *, replaces: bool = False) -> Step:
        # Never marked as built, so that the assessment also tries it pierced.
        foil = ResistanceLayer(
            kind="resistance", name=stock.retarder_name, thickness_mm=_RETARDER_MM, resistance=0, sd_m=sd_m
        )
        return Step("tighten" if replaces else "add_retarder", result, position, (foil,), int(replaces))

    inner = [layer for layer in warm if is_insulation(layer)]
    places = [*(layer.index for layer in inner[:1]), main.index]
    if sum(layer.resistance for layer in inner) <= _SERVICE_CAVITY_SHARE * main.resistance:
        places.reverse()  # behind a service cavity, wiring does not pierce the foil
    if foils:
        tightest = max(foils, key=lambda layer: layer.sd_m or 0)
        tighter = [sd_m for sd_m in RETARDER_SD_M if sd_m > (tightest.sd_m or 0)]
        yield tighter, partial(step, tightest.index, replaces=True)
        places = [place for place in places if place < tightest.index]
    for place in places:
        yield RETARDER_SD_M, partial(step, place)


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


def _swap(result: AssemblyResult, run: Sequence[LayerResult], stock: Stock) -> Step | None:
    first = run[0]
    role = _open_kind(result, run)
    if role is None or (layer := stock.layers.get(role)) is None or layer.material.mu is None:
        return None
    if not is_membrane(first):
        layer = layer.model_copy(update={"thickness_mm": first.thickness_mm})
    if (layer.material.mu or 0) * layer.thickness_mm / 1000 >= _sd_m(run):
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
    if layer.category == "board" and not is_roof(result) and not outermost:
        return "open_board"
    coat = outermost and layer.category is None and layer.thickness_mm <= _RENDER_UP_TO_MM and not is_roof(result)
    if outermost and (layer.category == "plaster_mortar" or coat):
        return "render" if layer.thickness_mm <= _THIN_COAT_UP_TO_MM else "open_plaster"
    return None


def _sd_m(run: Sequence[LayerResult]) -> float:
    return sum(layer.sd_m or 0 for layer in run)
