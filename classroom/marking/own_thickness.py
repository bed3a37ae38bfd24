"""The engine's search for a thickness, run on a student's values."""

from collections.abc import Sequence
from dataclasses import replace

from classroom.tasks.document import Level
from envelope.engine import AssemblyResult
from envelope.engine.document import FramedLayer, Layer
from envelope.engine.heat.layers import LayerResult, PartResult, main_insulation
from envelope.engine.heat.thickness import can_be_sized, find_thicknesses
from envelope.engine.heat.transmittance import Surfaces
from envelope.engine.moisture.conditions import ROOM_TEMPERATURE
from envelope.engine.rules.u_limits import u_limits


def sized_layer(result: AssemblyResult) -> LayerResult | None:
    candidates = [layer for layer in result.layers if can_be_sized(layer)]
    return main_insulation(candidates) if candidates else None


def thickness_needed(
    result: AssemblyResult,
    layers: Sequence[LayerResult],
    faces: Surfaces,
    index: int,
    level: Level,
    required: float | None,
    u_shift: float,
) -> int | None:
    """`required` is the student's own limit, and `u_shift` what their U has more than it should."""
    temperature = result.conditions.prevailing_temperature
    light, heavy = u_limits(result.element, "light", temperature), u_limits(result.element, "heavy", temperature)
    if not (light and heavy and required):
        return None
    element = replace(
        result.element,
        required=(required if level == "required" else heavy.required) - u_shift,
        recommended_light=light.recommended - u_shift,
        recommended_heavy=heavy.recommended - u_shift,
        passive_max=None if heavy.passive is None else heavy.passive - u_shift,
    )
    stated = [replace(layer, layer=_with_own_conductivity(layer)) for layer in layers]
    changes = {"layers": tuple(each.layer for each in stated)}
    surfaces = {"rsi": faces.rsi, "rse": faces.rse} if abs(faces.rse - result.rse) > 1e-9 else {"rsi": faces.rsi}
    assembly = result.assembly.model_copy(update=changes | surfaces)
    # The limits are scaled already, so they go in at the table's own temperature.
    found = find_thicknesses(assembly, stated, element, ROOM_TEMPERATURE, index)
    needed: int | None = getattr(found, level, None)
    return needed


def _with_own_conductivity(each: LayerResult) -> Layer:
    if isinstance(layer := each.layer, FramedLayer):
        pairs = zip(layer.parts, each.parts, strict=True)
        return layer.model_copy(update={"parts": tuple(part.model_copy(update=_stated(own)) for part, own in pairs)})
    return layer.model_copy(update=_stated(each.main))


def _stated(part: PartResult) -> dict[str, object]:
    if not (part.material and part.steps):
        return {}
    values = {"conductivity": part.steps.used, "declared_conductivity": None, "surcharge_percent": None}
    return {"material": part.material.model_copy(update=values), "bridge_penalties": ()}
