"""Let less vapour in on the warm side, but only where a foil can be laid and does no harm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from envelope.engine.advice.roles import (
    is_capillary_active,
    is_coat,
    is_foam,
    is_heavy,
    is_insulation,
    is_membrane,
    is_roof,
    is_ventilated,
    sheltered,
)
from envelope.engine.advice.steps import Step, StepKind, Stock
from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import ResistanceLayer
from envelope.engine.heat import LayerResult, main_run
from envelope.engine.moisture import FOIL_UNDER_MM, inside_insulation, is_timber

# Round values, from an open retarder to an aluminised foil. No foil is built tighter, whatever its data sheet says.
RETARDER_SD_M = (2, 3, 5, 10, 20, 30, 50, 100, 150, 200)
_UNDER_A_COMPACT_ROOF_M = 10
_RETARDER_MM = 0.2
_SERVICE_CAVITY_SHARE = 0.25  # of the main insulation's R


@dataclass(frozen=True)
class Place:
    """Where a retarder can lie."""

    before: AssemblyResult
    stock: Stock
    position: int
    old: LayerResult | None = None  # the membrane that it replaces

    @property
    def tighter_m(self) -> list[float]:
        if self.old and self.old.thickness_mm >= FOIL_UNDER_MM:
            return []  # a foil gets pierced, so it is no gain on a sheet
        return [sd_m for sd_m in RETARDER_SD_M if sd_m > self._old_sd_m]

    @property
    def looser_m(self) -> list[float]:
        return [sd_m for sd_m in RETARDER_SD_M if sd_m < self._old_sd_m]

    @property
    def most_m(self) -> float:
        """Timber under waterproofing can dry only inward. A tighter foil stops that, whatever the sums say."""
        beyond = sheltered(self.before)[self.position :]
        is_compact_roof = is_roof(self.before) and not is_ventilated(self.before) and any(map(is_timber, beyond))
        return _UNDER_A_COMPACT_ROOF_M if is_compact_roof and any(map(is_membrane, beyond[1:])) else RETARDER_SD_M[-1]

    def foil(self, sd_m: float) -> Step:
        # Never marked as built, so that the assessment also tries it pierced.
        name = self.stock.retarder_name
        foil = ResistanceLayer(kind="resistance", name=name, thickness_mm=_RETARDER_MM, resistance=0, sd_m=sd_m)
        return Step(self._kind(sd_m), self.before, self.position, (foil,), int(self.old is not None))

    def sheet(self) -> Step | None:
        """A welded sheet, which needs a roof's slab to lie on."""
        sheet, below = self.stock.layers.get("barrier_sheet"), self.before.layers[: self.position]
        if (
            sheet is None
            or not is_roof(self.before)
            or not any(map(is_heavy, below))
            or self.most_m < RETARDER_SD_M[-1]
        ):
            return None
        if (sd_m := sheet.material.sd_at(sheet.thickness_mm) or 0) <= self._old_sd_m:
            return None
        return Step(self._kind(sd_m), self.before, self.position, (sheet,), int(self.old is not None))

    @property
    def _old_sd_m(self) -> float:
        return (self.old.sd_m or 0) if self.old else 0

    def _kind(self, sd_m: float) -> StepKind:
        if self.old is None:
            return "add_retarder"
        return "tighten" if sd_m > self._old_sd_m else "loosen"


def retarder_places(result: AssemblyResult, stock: Stock) -> Iterator[Place]:
    """The best first."""
    counted = [layer for layer in result.layers if layer.counted]
    run = main_run(counted)
    main = run[0]
    if not is_insulation(main) or dries_by_capillarity(result) or _is_inverted(counted):
        return
    warm = [layer for layer in counted if layer.index < main.index]
    positions = _positions(warm, run)
    # One that lies deep in the insulation is old waterproofing, and no place for a barrier.
    if membranes := [layer for layer in warm if is_membrane(layer) and not _is_buried(layer, warm)]:
        tightest = max(membranes, key=lambda layer: layer.sd_m or 0)
        yield Place(result, stock, tightest.index, tightest)
        positions = [position for position in positions if position < tightest.index]
    yield from (
        Place(result, stock, position)
        for position in map(partial(_under_fill, result), positions)
        if _takes_a_foil(result, position)
    )


def dries_by_capillarity(result: AssemblyResult) -> bool:
    """Whether it has inside insulation that a foil would stop from working."""
    return any(map(is_capillary_active, inside_insulation([layer for layer in result.layers if layer.counted])))


def _positions(warm: Sequence[LayerResult], run: Sequence[LayerResult]) -> list[int]:
    """Inside of all insulation, or behind a service cavity, where wiring does not pierce the foil."""
    insulation = [layer for layer in (*warm, *run) if is_insulation(layer)]
    main = max(run, key=lambda layer: layer.resistance)
    inner = [layer for layer in insulation if layer.index < main.index]
    is_thin = sum(layer.resistance for layer in inner) <= _SERVICE_CAVITY_SHARE * main.resistance
    is_service_cavity = bool(inner) and is_thin and not any(map(is_foam, inner))
    return [main.index, insulation[0].index] if is_service_cavity else [insulation[0].index]


def _is_buried(membrane: LayerResult, warm: Sequence[LayerResult]) -> bool:
    under = [layer for layer in warm if layer.index < membrane.index and is_insulation(layer)]
    return any(map(is_foam, under)) or (bool(under) and membrane.thickness_mm >= FOIL_UNDER_MM)


def _under_fill(result: AssemblyResult, position: int) -> int:
    while position and result.layers[position - 1].category == "soil_fill":
        position -= 1
    return position


def _takes_a_foil(result: AssemblyResult, position: int) -> bool:
    """Not under a plaster or an adhesive, and not between a wall or a soffit and the boards that are fixed to it."""
    inside = result.layers[:position]
    if inside and is_coat(inside[-1]):
        return False
    return result.surfaces.heat_flow == "up" or not any(map(is_heavy, inside))


def _is_inverted(counted: Sequence[LayerResult]) -> bool:
    """Its only membrane on the warm side is the waterproofing."""
    return bool(getattr(main_run(counted)[0].layer, "inverted_roof", None))
