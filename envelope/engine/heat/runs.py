"""Adjacent layers of one material are one body, however the user has split it."""

from collections.abc import Sequence
from itertools import groupby

from envelope.engine.heat.layers import LayerResult

Run = tuple[LayerResult, ...]


def _substance(layer: LayerResult) -> object:
    """Names and sources do not tell materials apart. A layer without a material is like no other."""
    if (material := layer.main.material) is None:
        return layer.index
    vapour = material.mu, material.foil_sd_m
    return material.given_conductivity, material.density, material.specific_heat, vapour, material.category


def runs(layers: Sequence[LayerResult]) -> list[Run]:
    """By the material on the main section."""
    return [tuple(run) for _, run in groupby(layers, _substance)]


def thickness_mm(run: Run) -> float:
    return sum(layer.thickness_mm for layer in run)


def main_run(layers: Sequence[LayerResult]) -> Run:
    """The main insulation: the run with the largest R, and the first of equals."""
    return max(runs(layers), key=lambda run: sum(layer.resistance for layer in run))
