"""Which tasks a test has, and in what order."""

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext

from classroom.authoring.sources import Source, copy_of
from classroom.authoring.task_making import obstacle
from classroom.models import Assignment, TimedTest, tasks_of
from classroom.tasks.document import Task
from classroom.timed_tests.running import RefusedError, has_been_started
from classroom.timed_tests.sittings import locked_test
from envelope.engine.document import limits

MOST_TASKS = 10  # they share one page, so that a phone without a connection can still turn between them


def candidates(test: TimedTest) -> list[Assignment]:
    others = test.course.assignments.exclude(timed_test=test).select_related("timed_test")
    return [each for each in others if each.data.get("kind", "calculate") == "calculate"]


def add_assignment(test: TimedTest, assignment: Assignment) -> bool:
    """A draft moves into the test, and anything else is copied. Returns whether it was."""
    _check(test, assignment.task)
    with transaction.atomic():
        test = _changeable(test, adding=True)
        if assignment.timed_test_id == test.pk:
            return False
        is_known = not _is_private_draft(assignment)
        _join(test, copy_of(assignment).add_to(test.course) if is_known else assignment)
    return is_known


def add_source(test: TimedTest, source: Source) -> Assignment:
    _check(test, source.task)
    with transaction.atomic():
        test = _changeable(test, adding=True)
        _join(test, task := source.add_to(test.course))
    return task


@transaction.atomic
def take_out(test: TimedTest, task: Assignment) -> None:
    """It becomes a draft of the course."""
    test = _changeable(test)
    if test.published and not test.tasks.exclude(pk=task.pk).exists():
        raise RefusedError(gettext("A published test needs a task. Unpublish it first."))
    test.tasks.filter(pk=task.pk).update(timed_test=None, published=False, revision=F("revision") + 1)


@transaction.atomic
def move(test: TimedTest, task: Assignment, place: int) -> None:
    tasks = [each for each in tasks_of(_changeable(test)) if each != task]
    tasks.insert(place, task)
    for index, each in enumerate(tasks):
        test.tasks.filter(pk=each.pk).update(place_in_test=index)


@transaction.atomic
def duplicate(test: TimedTest) -> TimedTest:
    """A draft without dates, as for a resit."""
    title = (gettext("%(name)s (copy)") % {"name": test})[: limits.NAME_LENGTH]
    kept = {name: getattr(test, name) for name in ("text", "minutes", "results", "topic", "weight")}
    copy = test.course.timed_tests.create(title=title, **kept)
    for task in tasks_of(test):
        _join(copy, copy_of(task).add_to(test.course))
    return copy


def _is_private_draft(assignment: Assignment) -> bool:
    unshared = Assignment.objects.filter(published=False, timed_test=None, practice_token=None, copy_token=None)
    return unshared.filter(pk=assignment.pk, works=None).exists()


def _check(test: TimedTest, task: Task) -> None:
    if task.kind != "calculate":
        raise RefusedError(gettext("A test takes only tasks to calculate."))
    if test.published and (reason := obstacle(task)):
        raise RefusedError(reason)


def _changeable(test: TimedTest, *, adding: bool = False) -> TimedTest:
    test = locked_test(test)
    if has_been_started(test):
        raise RefusedError(gettext("Someone has started the test, so its list of tasks can no longer change."))
    if adding and test.tasks.count() >= MOST_TASKS:
        raise RefusedError(gettext("A test has at most %(most)s tasks.") % {"most": MOST_TASKS})
    return test


def _join(test: TimedTest, task: Assignment) -> None:
    last = max(test.tasks.values_list("place_in_test", flat=True), default=-1)
    task.extensions.all().delete()
    Assignment.objects.filter(pk=task.pk).update(
        timed_test=test,
        place_in_test=last + 1,
        published=test.published,
        released=False,
        opens_at=None,
        deadline=None,
        revision=F("revision") + 1,
    )
