"""Numbers for practice that no student has, so that a practice link is no way round the attempts."""

from contextlib import suppress
from itertools import pairwise

from classroom.access import students
from classroom.dealing.fairness import objection
from classroom.dealing.shared_answers import shared_questions
from classroom.dealing.variants import NoVariantError, deal
from classroom.models import Assignment
from classroom.tasks.document import Task, Variation

Place = tuple[str, str | None]  # what varies, and in which layer or row

_SIZES = {"thickness", "width_mm", "height_mm", "area_m2"}


def deal_practice(assignment: Assignment) -> Task:
    """Raises NoVariantError. No teacher marks practice, and it leaves out own questions that it would give away."""
    variant = _deal_numbers(assignment)
    questions = tuple(each.model_copy(update={"weight": 0.0}) if each.by_teacher else each for each in variant.asked)
    if (
        questions
        and _is_for_marks(assignment)
        and has_own_numbers(assignment.task)
        and students(assignment.course).exists()
    ):
        shared = _shared(assignment.task, variant)
        safe = variant.model_copy(update={"questions": tuple(each for each in questions if each.id not in shared)})
        if not objection(safe):
            return safe
    return variant.model_copy(update={"questions": questions})


def _deal_numbers(assignment: Assignment) -> Task:
    task = assignment.task
    if task.kind == "calculate" and has_own_numbers(task):
        # Those dealt before an edit may lie between the present ones.
        held = [_sizes(work.task) for work in assignment.works.filter(visitor=None).only("assignment", "data")]
        variations = tuple(_between(each, held) if _varies_size(each) else each for each in task.variations)
        with suppress(NoVariantError):
            return deal(task.model_copy(update={"variations": variations}))
    return deal(task)


def has_own_numbers(task: Task) -> bool:
    return any(map(_varies_size, task.variations))


def has_shared_answers(task: Task) -> bool:
    return bool(_shared(task, task))


def is_guarded(assignment: Assignment, variant: Task | None = None) -> bool:
    """Whether marks for practice, on this variant or on any, would tell a student of the course their answers."""
    task = assignment.task
    if task.kind != "calculate" or not _is_for_marks(assignment):
        return False
    differs = has_own_numbers(task)
    if variant:
        own = _sizes(variant)
        differs = any(own.get(_place(each)) not in each.choices for each in task.variations if _varies_size(each))
        differs = differs and not _shared(task, variant)
    return not differs and students(assignment.course).exists()


def _is_for_marks(assignment: Assignment) -> bool:
    return assignment.published and assignment.attempts is not None and not assignment.course.closed


def _shared(task: Task, variant: Task) -> set[str]:
    return shared_questions(variant, {each.layer for each in task.variations if _varies_size(each)})


def _varies_size(variation: Variation) -> bool:
    return variation.what in _SIZES and len(variation.choices) > 1


def _between(variation: Variation, held: list[dict[Place, float | None]]) -> Variation:
    given = sorted(choice for choice in variation.choices if isinstance(choice, float))
    taken = {sizes.get(_place(variation)) for sizes in held}
    middles = (round((low + high) / 2, 0 if high - low >= 2 else 4) for low, high in pairwise(given))
    values = tuple(mm for mm in middles if mm not in taken)
    return variation.model_copy(update={"span": None, "values": values}) if values else variation


def _sizes(variant: Task) -> dict[Place, float | None]:
    layers, rows = variant.assembly.layers, variant.house.rows if variant.house else ()
    return {
        **{("thickness", layer.id): getattr(layer, "thickness_mm", None) for layer in layers},
        **{(what, None): getattr(variant.assembly.opening, what, None) for what in ("width_mm", "height_mm")},
        **{("area_m2", row.id): row.area_m2 for row in rows},
    }


def _place(variation: Variation) -> Place:
    return variation.what, variation.layer if variation.what == "thickness" else variation.row
