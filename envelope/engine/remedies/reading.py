"""What a layer is for. Where its material has no category, its values tell."""

from envelope.engine.assessment import AssemblyResult
from envelope.engine.assessment.layers import LayerResult
from envelope.engine.document.material import INSULATION

_INSULATES_UP_TO = 0.065  # W/(m·K)
_MEMBRANE_UP_TO_MM = 10
_FOIL_UP_TO_MM = 1
_MEMBRANE_FROM_MU = 1000


def is_insulation(layer: LayerResult) -> bool:
    material = layer.main.material
    if material is None or material.category:
        return layer.category in INSULATION
    return material.given_conductivity <= _INSULATES_UP_TO


def is_membrane(layer: LayerResult) -> bool:
    if layer.category or layer.layer.kind not in {"solid", "resistance"}:
        return layer.category == "membrane"
    tight = (layer.sd_m or 0) >= _MEMBRANE_FROM_MU * layer.thickness_mm / 1000
    return layer.thickness_mm <= _FOIL_UP_TO_MM or (layer.thickness_mm <= _MEMBRANE_UP_TO_MM and tight)


def sheltered(result: AssemblyResult) -> list[LayerResult]:
    """The layers from the inside to the last that counts, and no further than a ventilated cavity."""
    last = max(layer.index for layer in result.layers if layer.counted)
    cavity = next((layer.index for layer in result.layers if layer.ventilation in {"slight", "well"}), last + 1)
    return list(result.layers[: min(cavity, last + 1)])


def is_ventilated(result: AssemblyResult) -> bool:
    return any(layer.ventilation in {"slight", "well"} for layer in result.layers)


def is_roof(result: AssemblyResult) -> bool:
    return result.element.key in {"roof", "steep_roof"} or (
        result.element.other_side == "outdoors" and result.surfaces.heat_flow == "up"
    )
