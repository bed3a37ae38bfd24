"""Dealing variants, handing them in, scaling their marks, and moving a guest's practice to their account."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from django.db import transaction
from django.db.models import F, OuterRef, QuerySet, Subquery, Value
from django.db.models.functions import Least

from classroom.dealing.shared_answers import with_settled_choices
from classroom.dealing.variants import NoVariantError, Stored, deal
from classroom.known_numbers import known_numbers
from classroom.marking import Marking
from classroom.models import Assignment, Member, Submission, Work
from classroom.standing import standing_of
from classroom.tasks.document import Task
from classroom.written_marks import recount, with_earlier_marks
from envelope.accounts.models import User

_MOST_TRIES = 3


class ClosedError(Exception):
    """The deadline has passed, the attempts are used up or the course is closed."""


def work_for(assignment: Assignment, **holder: Any) -> Work:
    """The variant of a `member`, a `visitor` or a `number`, dealt at first need. Raises NoVariantError."""
    if work := assignment.works.filter(**holder).first():
        return work
    [kind] = holder
    others = assignment.works.filter(**{f"{kind}__isnull": False})
    # Dealing can take seconds, so it holds no lock, and starts again if someone got the same numbers meanwhile.
    tries_left = _MOST_TRIES
    while True:
        tries_left -= 1
        held = _assemblies(others)
        data = _deal(assignment, holder.get("member"), held).as_data()
        with transaction.atomic():
            _locked(assignment)
            dealt = data.get("house") or data["assembly"]
            if not tries_left or _assemblies(others).count(dealt) <= held.count(dealt):
                return assignment.works.get_or_create(**holder, defaults={"data": data})[0]


def unopened(assignment: Assignment) -> QuerySet[Work]:
    """Students' variants that were dealt for a print, and that neither they nor a teacher have touched."""
    return assignment.works.filter(member__isnull=False, opened=False, submissions=None, override=None, comment="")


def renew(work: Work) -> None:
    """New numbers for a student who may go on, in place of those whose solution is out. Raises NoVariantError."""
    variant = other_numbers(work)
    with transaction.atomic():
        locked = locked_work(work)
        standing = standing_of(locked)
        if standing.may_renew and locked.former == work.former:
            replace_numbers(locked, variant, last_attempt=standing.used)


def other_numbers(work: Work) -> Task:
    """Than any that the student has had. Raises NoVariantError."""
    assignment = work.assignment
    if assignment.task.kind != "calculate":
        raise NoVariantError
    return _deal(assignment, work.member, _assemblies(assignment.works.filter(member__isnull=False)), work.variants)


def has_other_numbers(work: Work) -> bool:
    try:
        other_numbers(work)
    except NoVariantError:
        return False
    return True


def replace_numbers(locked: Work, variant: Task, last_attempt: int) -> None:
    last = locked.submissions.filter(attempt__gt=locked.former_attempts).last()
    variant = with_settled_choices(variant, locked.task, last.answers if last else {})
    locked.former.append({"data": locked.data, "draft": locked.draft, "last_attempt": last_attempt})
    locked.data, locked.draft, locked.solution_seen = variant.as_data(), {}, False
    locked.save(update_fields=["former", "data", "draft", "solution_seen"])


def points_of(marking: Marking, out_of: float) -> float:
    return min(round(marking.score * out_of, 2), out_of)


def hand_in(
    work: Work, attempt: int, answers: Mapping[str, Any], marking: Marking, report: bytes | None = None
) -> Submission:
    """`attempt` is the number that the student's page showed, so a double click hands in once."""
    with transaction.atomic():
        locked = locked_work(work)
        if earlier := work.submissions.filter(attempt=attempt).first():
            return earlier
        standing = standing_of(locked)
        if not standing.may_hand_in or (locked.former, locked.data) != (work.former, work.data):
            raise ClosedError
        out_of, marking = locked.assignment.points, with_earlier_marks(locked, standing.used + 1, marking)
        points = points_of(marking, out_of)
        submission = work.submissions.create(
            attempt=standing.used + 1,
            answers=dict(answers),
            marking=marking.as_data(),
            points=points,
            out_of=out_of,
            report=report,
        )
        recount(work)
        return submission


def rescale_marks(assignment: Assignment, before: float, after: float) -> None:
    """Every mark keeps its share of the points. Call it in the transaction that changes them."""
    submissions = Submission.objects.filter(work__assignment=assignment)
    by_score = defaultdict(list)
    for pk, score in submissions.values_list("pk", "marking__score"):
        by_score[score].append(pk)
    for score, chosen in by_score.items():
        Submission.objects.filter(pk__in=chosen).update(points=round(score * after, 2), out_of=after)
    best = Submission.objects.filter(work=OuterRef("pk")).order_by("-points").values("points")[:1]
    assignment.works.exclude(best_points=None).update(best_points=Subquery(best))
    assignment.works.exclude(override=None).update(override=Least(F("override") * after / before, Value(after)))


def hand_over_practice(guest: User, user: User, **kwargs: Any) -> None:
    """An account has one variant of an assignment. Where both have one, the account's stays unless it is untouched."""
    guests, own = Work.objects.filter(visitor=guest), Work.objects.filter(visitor=user)
    own.filter(assignment__in=guests.values("assignment"), draft={}, project=None, submissions=None).delete()
    guests.exclude(assignment__in=own.values("assignment")).update(visitor=user)


def _deal(assignment: Assignment, member: Member | None, held: list[Stored], seen: Sequence[Task] = ()) -> Task:
    """Numbers that the student knows from elsewhere come last, since one solution would give the other away."""
    if member and (known := known_numbers(assignment, member)):
        with suppress(NoVariantError):
            return deal(assignment.task, held=held, seen=[*seen, *known])
    return deal(assignment.task, held=held, seen=seen)


def _assemblies(works: QuerySet[Work]) -> list[Stored]:
    return [house or assembly for house, assembly in works.values_list("data__house", "data__assembly")]


def _locked(assignment: Assignment) -> Assignment:
    return Assignment.objects.select_for_update().get(pk=assignment.pk)


def locked_work(work: Work) -> Work:
    """As it is now, with its assignment. That is locked first, as when the teacher changes it."""
    assignment = _locked(work.assignment)
    locked = Work.objects.select_for_update().get(pk=work.pk)
    locked.assignment = assignment
    return locked
