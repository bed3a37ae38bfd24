"""What a layer is for, and which adjacent layers are one body however the user has split it."""

from collections.abc import Sequence
from itertools import groupby

from envelope.engine.document import INSULATION
from envelope.engine.heat.layers import LayerResult

INSULATES_UP_TO = 0.06  # W/(m·K)
_MASSIVE_FROM_MM = 50
_MASSIVE_FROM_KG_M3 = 400

Run = tuple[LayerResult, ...]


def insulates(each: LayerResult) -> bool:
    if each.category:
        return each.category in INSULATION
    return each.main.steps is not None and each.main.steps.given <= INSULATES_UP_TO


def is_massive(each: LayerResult) -> bool:
    material = each.main.material
    if material is None or each.thickness_mm < _MASSIVE_FROM_MM:
        return False
    if material.category:
        return material.category in ("masonry", "concrete", "stone")
    return (material.density or 0) >= _MASSIVE_FROM_KG_M3


def _substance(layer: LayerResult) -> object:
    """Names and sources do not tell materials apart. A layer without a material is like no other."""
    if (material := layer.main.material) is None:
        return layer.index
    vapour = material.mu, material.foil_sd_m
    return material.given_conductivity, material.density, material.specific_heat, vapour, material.category


def runs_of(layers: Sequence[LayerResult]) -> list[Run]:
    """By the material on the main section."""
    return [tuple(run) for _, run in groupby(layers, _substance)]


def run_thickness_mm(run: Run) -> float:
    return sum(layer.thickness_mm for layer in run)


def main_run(layers: Sequence[LayerResult]) -> Run:
    """The main insulation: the run with the largest R, and the first of equals."""
    return max(runs_of(layers), key=lambda run: sum(layer.resistance for layer in run))
