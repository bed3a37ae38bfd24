"""Bringing a corrected right answer to the variants that were dealt before, and marking their attempts again."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db import transaction

from classroom.marking import Marking, mark
from classroom.marking.document import OwnItem
from classroom.marking.own.values import true_numbers
from classroom.models import Assignment, Submission, Work
from classroom.tasks.document import Task
from classroom.tasks.questions import OwnQuestion
from classroom.works import locked_work, points_of
from classroom.written_marks import is_for_teacher, recount
from envelope.engine.assembly import assess_assembly

_KEY_OF_A_NUMBER = ("formula", "layers", "questions", "tolerance", "tolerance_in", "explanation")


@dataclass(frozen=True)
class Effect:
    """On the points of one student's best attempt."""

    work: Work
    before: float
    after: float


@dataclass(frozen=True)
class Forecast:
    variants: int  # that take the correction
    effects: list[Effect]
    takes_points: bool  # from any attempt


def has_other_key(dealt: OwnQuestion, present: OwnQuestion) -> bool:
    """A question that is worded otherwise is another question, and its students answered the old one."""
    if (dealt.id, dealt.kind, dealt.text) != (present.id, present.kind, present.text):
        return False
    if dealt.kind == "number":
        return dealt.unit == present.unit and _number_key(dealt) != _number_key(present)
    right = {(each.id, each.text) for each in present.options if each.right}
    return any((each.id, each.text) in right and not each.right for each in dealt.options)


def corrected(variant: Task, present: Task) -> Task:
    """Unchanged if a new formula has no value on the variant's build-up."""
    asked = {question.id: question for question in present.asked}
    questions = tuple(_with_key(each, asked.get(each.id, each)) for each in variant.questions)
    if questions == variant.questions:
        return variant
    changed = variant.model_copy(update={"questions": questions})
    _numbers, faults = true_numbers(changed, assess_assembly(changed.assembly, changed.settings))
    return variant if faults else changed


def forecast(assignment: Assignment) -> Forecast:
    works, effects, takes_points = list(_outdated(assignment)), [], False
    for work in works:
        _correct(work, assignment.task)
        pairs = [(each.points, points_of(marking, each.out_of)) for each, marking in _marked_again(work, keep=False)]
        takes_points |= any(after < before for before, after in pairs)
        if pairs:
            effects.append(Effect(work, *map(max, zip(*pairs, strict=True))))
    return Forecast(len(works), [each for each in effects if each.before != each.after], takes_points)


def mark_again(assignment: Assignment, *, keep: bool) -> None:
    """With `keep`, an answer that has earned its points keeps them."""
    for work in list(_outdated(assignment)):
        with transaction.atomic():
            locked = locked_work(work)
            _correct(locked, assignment.task)
            locked.save(update_fields=["data", "former"])
            for submission, marking in _marked_again(locked, keep=keep):
                points = points_of(marking, submission.out_of)
                Submission.objects.filter(pk=submission.pk).update(marking=marking.as_data(), points=points)
            recount(locked)


def _number_key(question: OwnQuestion) -> tuple[object, ...]:
    return question.formula.replace(" ", ""), question.tolerance, question.tolerance_in


def _with_key(dealt: OwnQuestion, present: OwnQuestion) -> OwnQuestion:
    if not has_other_key(dealt, present):
        return dealt
    if dealt.kind == "number":
        return dealt.model_copy(update={name: getattr(present, name) for name in _KEY_OF_A_NUMBER})
    right = present.offered[present.right_option].id
    options = tuple(each.model_copy(update={"right": each.id == right}) for each in dealt.options)
    return dealt.model_copy(update={"options": options, "explanation": present.explanation})


def _outdated(assignment: Assignment) -> Iterator[Work]:
    for work in assignment.works.filter(visitor=None).select_related("member").order_by("member__name"):
        if any(corrected(variant, assignment.task) != variant for variant in work.variants):
            yield work


def _correct(work: Work, present: Task) -> None:
    for former in work.former:
        former["data"] = corrected(Task.model_validate(former["data"]), present).as_data()
    work.task = corrected(work.task, present)
    work.data = work.task.as_data()


def _marked_again(work: Work, *, keep: bool) -> Iterator[tuple[Submission, Marking]]:
    """The steps keep their marks, and so does what the teacher marks."""

    def stays(item: OwnItem) -> bool:
        return is_for_teacher(item) or (keep and item.share > 0)

    for submission in work.submissions.defer("report"):
        before = Marking.model_validate(submission.marking)
        anew = mark(work.task_of(submission.attempt), submission.answers).own if before.own else ()
        own = [old if stays(old) else new for old, new in zip(before.own, anew, strict=True)]
        yield submission, Marking.of(before.items, own) if own else before
