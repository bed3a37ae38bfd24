"""Light or heavy: the mass from the inside up to and including the main insulation decides."""

from collections.abc import Sequence
from dataclasses import dataclass

from envelope.engine.assessment.layers import LayerResult, main_insulation
from envelope.engine.rules.elements import Weight
from envelope.engine.rules.u_limits import LIGHT_UNDER_KG_M2, at_most


@dataclass(frozen=True)
class Weighing:
    layers: tuple[LayerResult, ...]
    mass: float  # kg/m²
    weight: Weight
    overridden: bool


def weigh(layers: Sequence[LayerResult], override: Weight | None) -> Weighing:
    counted = [layer for layer in layers if layer.counted]
    last = main_insulation(counted).index if counted else -1
    weighed = tuple(layer for layer in counted if layer.index <= last)
    mass = sum(layer.areal_mass or 0.0 for layer in weighed)
    weight = override or ("heavy" if at_most(LIGHT_UNDER_KG_M2, mass) else "light")
    return Weighing(weighed, mass, weight, overridden=override is not None)
