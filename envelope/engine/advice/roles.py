"""What a layer is for. Where its material has no category, its values tell."""

from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import INSULATION
from envelope.engine.heat import LayerResult, is_massive, looks_heavy, main_insulation, run_thickness_mm, runs_of
from envelope.engine.moisture import is_timber

_INSULATES_UP_TO = 0.065  # W/(m·K)
_MEMBRANE_UP_TO_MM = 10
_FOIL_UP_TO_MM = 1
_MEMBRANE_FROM_MU = 1000
_COAT_UP_TO_MM = 40
_COAT_FROM_KG_M3 = 1300
_SOLID_TIMBER_FROM_MM = 60
_OPEN_UP_TO_MU = 15  # foams have more
_CAPILLARY_FROM_MU = 2  # mineral wool has less
_CAPILLARY_FROM_KG_M3 = 80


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


def has_timber(result: AssemblyResult) -> bool:
    return any(is_timber(layer) for layer in sheltered(result))


def is_heavy(layer: LayerResult) -> bool:
    """Masonry, concrete or stone, also where only its R is known."""
    return is_massive(layer) or looks_heavy(layer)


def is_coat(layer: LayerResult) -> bool:
    """A plaster or an adhesive, which must bond to its neighbour."""
    material = layer.main.material
    if material is None or material.category or is_membrane(layer):
        return layer.category == "plaster_mortar"
    return layer.thickness_mm <= _COAT_UP_TO_MM and (material.density or 0) >= _COAT_FROM_KG_M3


def is_foam(layer: LayerResult) -> bool:
    return layer.category == "insulation_foam" or (is_insulation(layer) and _mu(layer) > _OPEN_UP_TO_MU)


def is_capillary_active(layer: LayerResult) -> bool:
    """Inside insulation that works by drawing the wall's water back to the room, such as calcium silicate."""
    material = layer.main.material
    if material is None or layer.category == "insulation_foam" or _mu(layer) > _OPEN_UP_TO_MU:
        return False
    is_board = _mu(layer) >= _CAPILLARY_FROM_MU and (material.density or _CAPILLARY_FROM_KG_M3) >= _CAPILLARY_FROM_KG_M3
    return is_board or (layer.category == "insulation_natural" and len(layer.parts) == 1)


def dries_outward(result: AssemblyResult) -> bool:
    """Timber and open insulation rely on it, so no foam may cover them."""
    return has_timber(result) or any(is_insulation(layer) and not is_foam(layer) for layer in sheltered(result))


def structure(result: AssemblyResult) -> LayerResult:
    """What carries the rest: the thickest solid core, or else the deepest frame, or else the main insulation."""
    cavity = next((layer.index for layer in result.layers if layer.ventilation == "well"), 0)
    layers = result.layers[: cavity or None]
    cores = [run for run in runs_of(layers) if is_heavy(run[0]) or _is_solid_timber(run[0])]
    if cores:
        return max(cores, key=run_thickness_mm)[0]
    frames = [layer for layer in layers if len(layer.parts) > 1 or (is_insulation(layer) and is_timber(layer))]
    return max(frames, key=lambda layer: layer.thickness_mm) if frames else main_insulation(layers)


def _is_solid_timber(layer: LayerResult) -> bool:
    return layer.category == "wood" and layer.thickness_mm >= _SOLID_TIMBER_FROM_MM


def _mu(layer: LayerResult) -> float:
    return 1000 * (layer.sd_m or 0) / layer.thickness_mm if layer.thickness_mm else 0
