"""Foils get pierced: which layers count as such, and the assembly with them leaking."""

from collections.abc import Sequence
from dataclasses import replace

from envelope.engine.heat import LayerResult, Stack, main_run

FOIL_UNDER_MM = 1
PIERCED_SHARE = 0.1  # of the sd


def foils(stack: Stack) -> tuple[LayerResult, ...]:
    """The thin layers on the inner side of the main insulation."""
    insulation = main_run(stack.layers)[0]
    inside = (layer for layer in stack.layers if layer.index < insulation.index)
    # Two sheets of one foil are pierced by the same screw, so each is judged by its own thickness.
    return tuple(layer for layer in inside if layer.thickness_mm < FOIL_UNDER_MM and layer.sd_m)


def pierce(stack: Stack, leaking: Sequence[LayerResult]) -> Stack:
    changed = {
        layer.index: replace(layer, main=replace(layer.main, sd_m=(layer.sd_m or 0) * PIERCED_SHARE))
        for layer in leaking
    }
    return replace(stack, layers=tuple(changed.get(layer.index, layer) for layer in stack.layers))
