"""An assignment with numbers that no student has, so that working it in class gives nobody their answers."""

from dataclasses import dataclass
from math import ceil

from classroom.dealing.variants import NoVariantError, deal
from classroom.models import Assignment
from classroom.tasks.document import Task
from envelope.engine.assembly import assess_assembly
from envelope.engine.document import FramedLayer, InvalidProjectError, SolidLayer, TaperedLayer, validate

_THICKER = 1.2  # than any student's, so that no tolerance bridges the gap
_STEP_MM = 10
_STEPS_OFFERED = 5
_LEAST_SHARE = 0.25  # of RT; a layer with less would leave U almost as it is


@dataclass(frozen=True)
class OtherNumbers:
    task: Task
    layer: int  # the index of the one that was thickened


def other_numbers(assignment: Assignment, seed: int) -> OtherNumbers | None:
    """The layer that insulates most is made thicker than anyone's. None where there is no such layer."""
    task = assignment.task
    try:
        variant = deal(task, seed) if task.kind == "calculate" else own_numbers(task)
    except NoVariantError:
        variant = own_numbers(task)
    result = assess_assembly(variant.assembly, variant.settings)
    sized = [
        each
        for each in result.layers
        if each.counted and isinstance(each.layer, SolidLayer | FramedLayer | TaperedLayer)
    ]
    main = max(sized, key=lambda each: each.own_resistance or 0, default=None)
    if not (main and result.transmittance) or (main.own_resistance or 0) < _LEAST_SHARE * result.transmittance.r_total:
        return None
    data, more_mm = variant.as_data(), seed % _STEPS_OFFERED * _STEP_MM
    layer = data["assembly"]["layers"][main.index]
    if isinstance(main.layer, TaperedLayer):
        added = _rounded_up(main.layer.thickest_mm * (_THICKER - 1)) + more_mm
        for area in layer["areas"]:
            area["thickness_mm"] = [corner + added for corner in area["thickness_mm"]]
    else:
        layer["thickness_mm"] = _rounded_up(_THICKER * max(_thicknesses(assignment, layer["id"]))) + more_mm
    try:
        return OtherNumbers(validate(Task, data), main.index)
    except InvalidProjectError:  # thicker than a layer may be
        return None


def own_numbers(task: Task) -> Task:
    return task.model_copy(update={"variations": ()})


def _thicknesses(assignment: Assignment, layer_id: str) -> list[float]:
    """All that a student has or may be dealt."""
    varied = (each for each in assignment.task.variations if (each.what, each.layer) == ("thickness", layer_id))
    assemblies = [
        assignment.task.assembly.as_data(),
        *assignment.works.filter(visitor=None).values_list("data__assembly", flat=True),
    ]
    held = (layer for each in assemblies for layer in each.get("layers", ()) if layer.get("id") == layer_id)
    return [
        *(choice for each in varied for choice in each.choices if isinstance(choice, float)),
        *(layer.get("thickness_mm", 0) for layer in held),
    ]


def _rounded_up(mm: float) -> int:
    return ceil(round(mm / _STEP_MM, 6)) * _STEP_MM
