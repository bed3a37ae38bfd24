"""An assignment with numbers that no student has, so that working it in class gives nobody their answers."""

from collections.abc import Callable
from math import ceil

from classroom.dealing.variants import NoVariantError, deal
from classroom.models import Assignment
from classroom.tasks.document import Task
from envelope.engine.assembly import assess_assembly
from envelope.engine.document import FramedLayer, InvalidProjectError, SolidLayer, TaperedLayer, validate
from envelope.web.live.inputs import Data

_LARGER = 1.2  # than any student's, so that no tolerance bridges the gap
_STEPS_OFFERED = 5
_LEAST_SHARE = 0.25  # of RT; a layer with less would leave U almost as it is
_ROUNDED_TO = {"thickness": 10, "width_mm": 50, "u_glass": 0.1, "area_m2": 1, "u": 0.01}


def other_numbers(assignment: Assignment, seed: int) -> Task | None:
    """What matters most to the result is made larger than anyone's. None where nothing can be."""
    try:
        variant = deal(assignment.task, seed) if assignment.task.kind == "calculate" else own_numbers(assignment.task)
    except NoVariantError:
        variant = own_numbers(assignment.task)
    data, beyond = variant.as_data(), _Beyond(assignment, seed % _STEPS_OFFERED)
    if variant.house:
        for row in data["house"]["rows"]:
            row |= {what: beyond.row(row["id"], what) for what in ("area_m2", "u")}
    elif variant.assembly.opening:
        data["assembly"]["opening"] |= {what: beyond.window(what) for what in ("width_mm", "u_glass")}
    elif not _thicken(variant, data, beyond):
        return None
    try:
        return validate(Task, data)
    except InvalidProjectError:  # larger than such a value may be
        return None


def own_numbers(task: Task) -> Task:
    resistances = task.alphas.resistances if task.alphas and task.gives_alphas else {}
    return task.model_copy(update={"variations": (), "assembly": task.assembly.model_copy(update=resistances)})


class _Beyond:
    """Values above all that a student has or may be dealt."""

    def __init__(self, assignment: Assignment, steps: int) -> None:
        self.task, self.steps = assignment.task, steps
        self.held: list[Data] = [
            self.task.as_data(),
            *assignment.works.filter(visitor=None).values_list("data", flat=True),
        ]

    def thickness(self, layer_id: str) -> float:
        return self._above("thickness", layer_id, lambda data: data["assembly"].get("layers", ()), "thickness_mm")

    def row(self, row_id: str, what: str) -> float:
        return self._above(what, row_id, lambda data: data.get("house", {}).get("rows", ()), what)

    def window(self, what: str) -> float:
        return self._above(what, None, lambda data: [data["assembly"].get("opening", {})], what)

    def rounded_up(self, what: str, value: float) -> float:
        step = _ROUNDED_TO[what]
        return round((ceil(round(value / step, 6)) + self.steps) * step, 6)

    def _above(self, what: str, owner: str | None, holders: Callable[[Data], list[Data]], key: str) -> float:
        varied = (each for each in self.task.variations if (each.what, each.layer or each.row) == (what, owner))
        offered = [choice for each in varied for choice in each.choices if isinstance(choice, float)]
        dealt = [each.get(key, 0) for data in self.held for each in holders(data) if each.get("id") == owner]
        return self.rounded_up(what, _LARGER * max(offered + dealt))


def _thicken(variant: Task, data: Data, beyond: _Beyond) -> bool:
    """The layer that insulates most. Says whether there is one."""
    result = assess_assembly(variant.assembly, variant.settings)
    kinds = (SolidLayer, FramedLayer, TaperedLayer)
    sized = (each for each in result.layers if each.counted and isinstance(each.layer, kinds))
    main = max(sized, key=lambda each: each.own_resistance or 0, default=None)
    if not (main and result.transmittance) or (main.own_resistance or 0) < _LEAST_SHARE * result.transmittance.r_total:
        return False
    layer = data["assembly"]["layers"][main.index]
    if isinstance(main.layer, TaperedLayer):
        added = beyond.rounded_up("thickness", main.layer.thickest_mm * (_LARGER - 1))
        for area in layer["areas"]:
            area["thickness_mm"] = [corner + added for corner in area["thickness_mm"]]
    else:
        layer["thickness_mm"] = beyond.thickness(layer["id"])
    return True
