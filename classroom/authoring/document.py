"""An assignment as one document in the shape of the teacher's page, and the way back to the database."""

from datetime import datetime
from typing import Annotated, Self

from django.db import transaction
from pydantic import AfterValidator, Field, model_validator

from classroom.authoring.numbers import Numbers, RowNumbers, humidity_numbers, window_numbers
from classroom.models import Assignment, Extension
from classroom.pictures.keeping import discard_unused
from classroom.quota import admit_growth
from classroom.tasks.document import Level, Materials, Task, Variation
from classroom.tasks.figures import WindowFigure
from classroom.works import rescale_marks
from envelope.engine.document import WHOLE, Flag, Layer, Node, RefusalError, TaperedLayer, limits, within
from envelope.engine.moisture import design_conditions
from envelope.engine.rules import ELEMENTS
from envelope.voice import gettext_noop
from envelope.web.live.protocol import Stamp
from envelope.web.live.stored import StaleEditError

POINTS = limits.Range(0.1, 1000)
MOST_ATTEMPTS = 10


class Terms(Node):
    """What a copy takes along with the task. Dates and links belong to one course."""

    points: Annotated[float, within(POINTS), AfterValidator(lambda points: round(points, 2))] = 10  # as marks are
    attempts: Annotated[int, Field(strict=True, ge=1, le=MOST_ATTEMPTS), WHOLE] | None = None
    feedback: Assignment.Reveal = Assignment.Reveal.EACH_ATTEMPT
    solution: Assignment.Reveal = Assignment.Reveal.LAST_ATTEMPT


class LayerRow(Node):
    id: str
    locked: Flag
    thickness: Numbers
    materials: Materials


class Extended(Node):
    id: str
    member: int
    deadline: datetime

    @classmethod
    def of(cls, member: int, deadline: datetime) -> Self:
        return cls(id=f"m{member}", member=member, deadline=deadline)


class Columns(Terms):
    """What the model holds under the same names."""

    opens_at: datetime | None = None
    deadline: datetime | None = None
    published: Flag
    released: Flag
    practice_token: str | None = None
    copy_token: str | None = None


class AssignmentDocument(Columns):
    task: Task
    goal_level: Level | None = None  # in the task, leaving it out would bring back its default
    layers: tuple[LayerRow, ...]
    outdoors: Numbers
    humidity: Numbers
    window: dict[WindowFigure, Numbers]
    house_rows: tuple[RowNumbers, ...]
    extensions: tuple[Extended, ...]

    @model_validator(mode="after")
    def _opens_first(self) -> Self:
        if self.opens_at and self.deadline and self.deadline <= self.opens_at:
            raise RefusalError(gettext_noop("The deadline must come after the opening time."), at=("deadline",))
        return self

    @model_validator(mode="after")
    def _has_a_window_to_vary(self) -> Self:
        if self.window and not (self.task.assembly.opening and self.task.kind == "calculate"):
            raise RefusalError(gettext_noop("Only a calculation can be set on a window."), at=("task", "kind"))
        return self

    @classmethod
    def of(cls, assignment: Assignment) -> Self:
        task = assignment.task
        stated = next((each for each in task.variations if each.what == "outdoor_temperature"), None)
        extensions = assignment.extensions.filter(member__removed=False).order_by("pk")
        return cls(
            task=task,
            goal_level=task.goals.level,
            layers=tuple(_row(task, layer) for layer in task.assembly.layers),
            outdoors=Numbers.of(stated, outdoors_of(task), 1, limits.TEMPERATURE),
            humidity=humidity_numbers(task),
            window=window_numbers(task),
            house_rows=tuple(RowNumbers.of(task, row) for row in (task.house.rows if task.house else ())),
            extensions=tuple(Extended.of(each.member_id, each.deadline) for each in extensions),
            **{name: getattr(assignment, name) for name in Columns.model_fields},
        )

    @property
    def whole_task(self) -> Task:
        variations = [each for what, numbers in self.window.items() for each in numbers.variations(what)]
        variations += [each for row in self.house_rows for each in row.variations()]
        for row in self.layers:
            variations += row.thickness.variations("thickness", row.id)
            variations += [Variation(what="material", layer=row.id, materials=row.materials)] if row.materials else []
        variations += self.outdoors.variations("outdoor_temperature") + self.humidity.variations("indoor_humidity")
        changes = {
            "variations": tuple(variations),
            "locked_layers": tuple(row.id for row in self.layers if row.locked),
            "goals": self.task.goals.model_copy(update={"level": self.goal_level}),
        }
        return self.task.model_copy(update=changes)


def outdoors_of(task: Task) -> float:
    assembly = task.assembly
    return design_conditions(task.settings, assembly.conditions, ELEMENTS[assembly.element]).outdoor_temperature


def save(assignment: Assignment, document: AssignmentDocument, stamp: Stamp) -> Assignment:
    """The assignment as saved. Raises StaleEditError if it has changed since it was read."""
    columns = {name: getattr(document, name) for name in Columns.model_fields}
    with transaction.atomic():
        write(assignment, document.whole_task, writer=stamp.tab, sequence=stamp.sequence, **columns)
        if document.points != assignment.points:
            rescale_marks(assignment, assignment.points, document.points)
        _save_extensions(assignment, document)
        return Assignment.objects.select_related("course").get(pk=assignment.pk)


def _save_extensions(assignment: Assignment, document: AssignmentDocument) -> None:
    """A release ends every extension, but one that is given or changed after it holds."""
    stored = assignment.extensions.filter(member__removed=False)
    ended = set(stored.filter(outlasts_release=False).values_list("member", "deadline"))
    stays_released = assignment.released and document.released
    stored.delete()
    Extension.objects.bulk_create(
        Extension(
            assignment=assignment,
            member_id=each.member,
            deadline=each.deadline,
            outlasts_release=stays_released and (each.member, each.deadline) not in ended,
        )
        for each in document.extensions
    )


def write(assignment: Assignment, task: Task, **columns: object) -> None:
    columns = {"writer": "", "sequence": 0} | columns
    as_read = Assignment.objects.filter(pk=assignment.pk, revision=assignment.revision)
    with transaction.atomic():
        admit_growth(assignment, data := task.as_data())
        if not as_read.update(data=data, revision=assignment.revision + 1, **columns):
            raise StaleEditError
        if task.picture != assignment.task.picture:
            discard_unused(assignment, task)


def _row(task: Task, layer: Layer) -> LayerRow:
    stated = {each.what: each for each in task.variations if each.layer == layer.id}
    thickness = layer.thinnest_mm if isinstance(layer, TaperedLayer) else layer.thickness_mm
    step = next((step for step in (20, 10, 5, 1) if 4 * step <= thickness), 0.1)
    return LayerRow(
        id=layer.id or "",
        locked=layer.id in task.locked_layers,
        thickness=Numbers.of(stated.get("thickness"), thickness, step, limits.THICKNESS_MM),
        materials=stated["material"].materials if "material" in stated else (),
    )
