"""Which layers hold timber, which rots if it cannot dry."""

from envelope.engine.heat.layers import LayerResult


def is_timber(layer: LayerResult) -> bool:
    """Wood or a wood-based board in any of its parts, or a penalty that stands for rafters or battens."""
    return any(
        (part.material and part.material.is_timber)
        or (part.steps and any(each.is_timber for each in part.steps.penalties))
        for part in layer.parts
    )


def is_undeclared_board(layer: LayerResult) -> bool:
    return not is_timber(layer) and any(part.material and part.material.is_timber is None for part in layer.parts)
