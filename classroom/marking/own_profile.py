"""The design day, read by the layers that a student sees."""

from collections.abc import Sequence
from dataclasses import replace

from envelope.engine.heat.layers import LayerResult
from envelope.engine.heat.transmittance import Stack
from envelope.engine.moisture.conditions import DesignConditions
from envelope.engine.moisture.design_day import DesignDay

_TOUCHING_MM = 1e-6


def face_temperatures(layers: Sequence[LayerResult], stack: Stack, day: DesignDay) -> list[float]:
    """At the inside surface and behind every layer. Nothing drops across one that does not count."""
    inside, *others = day.profile.face_temperatures
    behind = {layer.index: value for layer, value in zip(stack.layers, others, strict=True)}
    found = [inside]
    for layer in layers:
        found.append(behind.get(layer.index, found[-1]))
    return found


def with_drops(stack: Stack, faces: Sequence[float], conditions: DesignConditions) -> tuple[Stack, float] | None:
    """The stack and the Rsi that would give these temperatures; None unless they fall from one air to the other."""
    inside, outside = conditions.indoor_air_temperature, conditions.outdoor_temperature
    drops = [inside - faces[0], *(faces[layer.index] - faces[layer.index + 1] for layer in stack.layers)]
    if min(drops) < 0 or sum(drops) > inside - outside or not conditions.loses_heat:
        return None
    rsi, *resistances = (stack.r_main * drop / (inside - outside) for drop in drops)
    pairs = zip(stack.layers, resistances, strict=True)
    layers = tuple(replace(layer, main=replace(layer.main, resistance=resistance)) for layer, resistance in pairs)
    return replace(stack, layers=layers, r_layers=sum(resistances)), rsi


def wet_layers(stack: Stack, day: DesignDay) -> list[LayerResult]:
    """Those that a zone lies in or touches, the one with the most of it first."""
    overlaps = [
        (round(min(end, layer.depth_mm + layer.thickness_mm) - max(start, layer.depth_mm), 6), layer)
        for layer in stack.layers
        for start, end in day.profile.zones_mm
    ]
    wet = sorted((pair for pair in overlaps if pair[0] >= -_TOUCHING_MM), key=lambda pair: -pair[0])
    return list({layer.index: layer for _mm, layer in wet}.values())
