"""Layers of a student's design that nobody could build. Such a design meets no goal."""

from collections.abc import Iterator
from itertools import groupby

from classroom.tasks.design_rules import values_of
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.document import Layer, SolidLayer
from envelope.engine.slips import oversize_of

_THICKNESS_SLIPS = {"thickness_unit", "unusual_thickness"}
_THINNEST_COAT_MM = 1
_FILM_UNDER_MM = 1
_MOST_MEMBRANES = 3  # in a row


def has_slip(task: Task, result: AssemblyResult) -> bool:
    """What the starting build-up holds is the teacher's, and no slip."""
    return any(layer not in task.assembly.layers for layer in _suspects(result))


def _suspects(result: AssemblyResult) -> Iterator[Layer]:
    layers = result.assembly.layers
    yield from (layers[index] for each in result.findings if each.code in _THICKNESS_SLIPS for index, _ in each.layers)
    for is_membrane, grouped in groupby(layers, key=lambda layer: _category(layer) == "membrane"):
        if is_membrane and len(stack := list(grouped)) > _MOST_MEMBRANES:
            yield from stack
    for _values, grouped in groupby(layers, key=_material):
        run = [layer for layer in grouped if isinstance(layer, SolidLayer)]
        if run and _is_unbuildable(run):
            yield from run


def _is_unbuildable(run: list[SolidLayer]) -> bool:
    """Adjacent layers of one material count as one."""
    body = run[0].model_copy(update={"thickness_mm": sum(layer.thickness_mm for layer in run)})
    if _category(body) == "plaster_mortar" and body.thickness_mm < _THINNEST_COAT_MM:
        return True
    are_films = _category(body) == "membrane" and all(layer.thickness_mm < _FILM_UNDER_MM for layer in run)
    return len(run) > 1 and (are_films or oversize_of(body) is not None)


def _category(layer: Layer) -> str | None:
    return layer.material.category if isinstance(layer, SolidLayer) else None


def _material(layer: Layer) -> object:
    return values_of(layer.material) if isinstance(layer, SolidLayer) else None
