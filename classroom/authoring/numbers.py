"""The numbers that can vary, in the shape of the teacher's page."""

from typing import Literal, Self

from classroom.tasks.document import Number, Span, Task, Variation
from classroom.tasks.figures import BOUNDS, ROW_FIGURES, WINDOW_FIGURES, Figure, HouseRow, WindowFigure, is_glazed
from envelope.engine.document import Node, limits
from envelope.engine.moisture import design_conditions
from envelope.engine.rules import ELEMENTS

_STEPS = (100, 50, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005)


class Numbers(Span):
    """One varying number. The way that is not chosen holds a suggestion."""

    how: Literal["fixed", "range", "list"] = "fixed"
    listed: tuple[Number, ...]

    @classmethod
    def of(cls, stated: Variation | None, middle: float, step: float, bounds: limits.Range) -> Self:
        near = [round(middle + count * step, 6) for count in range(-2, 3)]
        near = [value for value in near if bounds.least <= value <= bounds.most] or [bounds.least]
        span = stated.span if stated and stated.span else Span(least=near[0], most=near[-1], step=step)
        return cls(
            how="fixed" if not (stated and stated.choices) else "range" if stated.span else "list",
            listed=stated.values if stated and stated.values else tuple(near),
            **span.model_dump(),
        )

    def variations(
        self,
        what: Literal["thickness", "outdoor_temperature", "indoor_humidity", Figure],
        layer: str | None = None,
        row: str | None = None,
    ) -> list[Variation]:
        if self.how == "range":
            span = Span(least=self.least, most=self.most, step=self.step)
            return [Variation(what=what, layer=layer, row=row, span=span)]
        return [Variation(what=what, layer=layer, row=row, values=self.listed)] if self.how == "list" else []


class RowNumbers(Node):
    id: str
    area_m2: Numbers
    u: Numbers

    @classmethod
    def of(cls, task: Task, row: HouseRow) -> Self:
        return cls(id=row.id, **{what: _numbers_of(task, what, getattr(row, what), row.id) for what in ROW_FIGURES})

    def variations(self) -> list[Variation]:
        return [each for what in ROW_FIGURES for each in getattr(self, what).variations(what, row=self.id)]


def window_numbers(task: Task) -> dict[WindowFigure, Numbers]:
    figures = WINDOW_FIGURES if is_glazed(task.assembly) else ()
    return {what: _numbers_of(task, what, getattr(task.assembly.opening, what)) for what in figures}


def humidity_numbers(task: Task) -> Numbers:
    own = design_conditions(task.settings, task.assembly.conditions, ELEMENTS[task.assembly.element]).indoor_humidity
    return _numbers_of(task, "indoor_humidity", own)


def _numbers_of(task: Task, what: str, value: float, row: str | None = None) -> Numbers:
    stated = next((each for each in task.variations if (each.what, each.row) == (what, row)), None)
    return Numbers.of(stated, value, next((step for step in _STEPS if 8 * step <= value), _STEPS[-1]), BOUNDS[what])
