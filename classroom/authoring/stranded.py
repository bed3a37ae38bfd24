"""Students who could go on after the solution, if only new numbers were left for them."""

from collections import defaultdict
from functools import lru_cache
from uuid import UUID

from classroom.access import students
from classroom.models import Assignment, Member, Submission, Work
from classroom.roll import by_surname
from classroom.standing import standing_from
from classroom.works import has_other_numbers


def stranded(assignment: Assignment, fingerprint: str) -> list[Member]:
    """`fingerprint` stands for all of the task that bears on dealing."""
    if assignment.task.kind != "calculate":
        return []
    seen = assignment.works.filter(member__in=students(assignment.course), solution_seen=True)
    if not (works := list(seen.select_related("member").defer("draft"))):
        return []
    marks = defaultdict(list)
    for work_id, points, out_of in Submission.objects.filter(work__in=seen).values_list("work", "points", "out_of"):
        marks[work_id].append((points, out_of))
    extensions = list(assignment.extensions.filter(member__removed=False))
    standings = ((work, standing_from(assignment, work.member_id, marks[work.pk], extensions, work)) for work in works)
    waiting = (work for work, standing in standings if standing.may_renew and not standing.full_marks)
    return by_surname(
        work.member for work in waiting if work.member and not _can_renew(work.pk, len(work.former), fingerprint)
    )


@lru_cache(maxsize=4096)
def _can_renew(work_id: UUID, _numbers: int, _fingerprint: str) -> bool:
    """The teacher's page asks at every keystroke."""
    work = Work.objects.select_related("assignment").filter(pk=work_id).first()
    return work is None or has_other_numbers(work)
