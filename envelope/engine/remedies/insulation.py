"""Which insulation to thicken, and where a builder would add some."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from envelope.engine.assessment import AssemblyResult
from envelope.engine.assessment.layers import LayerResult, main_insulation
from envelope.engine.document import SolidLayer, limits
from envelope.engine.remedies.reading import is_insulation, is_membrane, is_roof, is_ventilated, sheltered
from envelope.engine.remedies.steps import Role, Step, Stock

_COVERING_UP_TO_MM = 30
_SCREED_UP_TO_MM = 80


@dataclass(frozen=True)
class Addition:
    """New insulation, with the layers that must come with it."""

    before: AssemblyResult
    position: int
    insulation: SolidLayer
    inside: tuple[SolidLayer, ...] = ()
    outside: tuple[SolidLayer, ...] = ()

    @property
    def index(self) -> int:
        """Of the insulation, once it is added."""
        return self.position + len(self.inside)

    def step(self, thickness_mm: float) -> Step:
        insulation = self.insulation.model_copy(update={"thickness_mm": float(thickness_mm)})
        return Step("insulate", self.before, self.position, (*self.inside, insulation, *self.outside))


def insulation_to_thicken(result: AssemblyResult) -> LayerResult | None:
    """The solid or framed insulation with the largest R."""
    layers = [each for each in result.layers if each.counted and each.layer.kind in {"solid", "framed"}]
    insulation = [each for each in layers if is_insulation(each)]
    return main_insulation(insulation) if insulation else None


def is_built_in(result: AssemblyResult) -> bool:
    """Whether thicker insulation would mean deeper timbers or a new outer leaf, so that adding some may be easier."""
    layer = insulation_to_thicken(result)
    if layer is None or layer.layer.kind == "framed":
        return layer is not None
    leaves = (each for each in sheltered(result)[layer.index + 1 :] if not is_insulation(each))
    return result.surfaces.heat_flow == "horizontal" and any(each.thickness_mm > _COVERING_UP_TO_MM for each in leaves)


def thickening(result: AssemblyResult, layer: LayerResult, thickness_mm: float) -> Step:
    thicker = layer.layer.model_copy(update={"thickness_mm": float(thickness_mm)})
    return Step("thicken", result, layer.index, (thicker,), replaced=1)


def additions(result: AssemblyResult, stock: Stock) -> list[Addition]:
    """The most usual first."""
    position, choices, inside, outside = _plan(result)
    companions = (*inside, *outside)
    if not set(companions) <= stock.layers.keys() or len(result.layers) + len(companions) >= limits.LAYERS:
        return []
    inner, outer = (tuple(stock.layers[role] for role in roles) for roles in (inside, outside))
    return [Addition(result, position, stock.layers[role], inner, outer) for role in choices if role in stock.layers]


def _plan(result: AssemblyResult) -> tuple[int, list[Role], list[Role], list[Role]]:
    """The position, the insulations to choose from, and what goes on their inner and outer side."""
    layers, side = sheltered(result), result.element.other_side
    if side == "ground" and result.surfaces.heat_flow == "down":
        position, has_screed = _under_the_screed(layers)
        return position, ["floor_board"], [] if has_screed else ["screed"], []
    if side == "ground":
        return len(layers), ["perimeter_board"], [], []
    if is_ventilated(result):
        return _before_covering(layers), ["over_rafters" if is_roof(result) else "behind_cladding"], [], []
    if is_roof(result):
        return _under_the_waterproofing(layers), ["roof_board"], [], []
    if side == "outdoors":
        return len(layers), ["facade_foam", "facade_wool"], [], ["base_coat", "render"]
    if side == "attic":
        return _before_covering(layers), ["attic_wool"], [], []
    if result.surfaces.heat_flow == "up":
        return _below_the_upper_floor(layers)
    return len(layers), ["soffit_board"], [], []


def _before_covering(layers: Sequence[LayerResult]) -> int:
    """Inside of the membranes and roofing that the layers end with."""
    covering = takewhile(lambda layer: is_membrane(layer) or layer.category == "roofing", reversed(layers))
    return len(layers) - len(list(covering))


def _under_the_waterproofing(layers: Sequence[LayerResult]) -> int:
    """Ballast or paving may lie on it. Where insulation does, the new one joins that."""
    membranes = [layer.index for layer in layers if is_membrane(layer)]
    if not membranes:
        return _before_covering(layers)
    upper_insulation = [layer.index for layer in layers if layer.index > membranes[-1] and is_insulation(layer)]
    return upper_insulation[-1] + 1 if upper_insulation else _before_covering(layers[: membranes[-1] + 1])


def _under_the_screed(layers: Sequence[LayerResult]) -> tuple[int, bool]:
    """How many of the layers, from the top, make up the floor's finish, and whether a screed is among them."""
    position, has_screed = 0, False
    for layer in layers:
        if is_insulation(layer):
            return position, position > 0
        if is_membrane(layer) and has_screed:
            break
        thin = layer.thickness_mm <= _COVERING_UP_TO_MM
        poured = layer.category in {"concrete", None} and layer.thickness_mm <= _SCREED_UP_TO_MM
        if layer.category == "screed" or (poured and not thin):
            has_screed = True
        elif not thin and layer.category != "flooring":
            break
        position += 1
    return position, has_screed


def _below_the_upper_floor(layers: Sequence[LayerResult]) -> tuple[int, list[Role], list[Role], list[Role]]:
    finish, has_screed = _under_the_screed(layers[::-1])
    return len(layers) - finish, ["floor_board"], [], [] if has_screed else ["screed"]
