"""What a layer is for: by its category, or by its values where it has none."""

from envelope.engine.document.material import INSULATION
from envelope.engine.heat.layers import LayerResult

INSULATES_UP_TO = 0.06  # W/(m·K)
_MASSIVE_FROM_MM = 50
_MASSIVE_FROM_KG_M3 = 400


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
