"""Work that has no mark until a teacher gives one."""

from uuid import UUID

from django.db.models import Q

from classroom.access import students
from classroom.models import Course, Extension, Work
from classroom.models.works import AWAITS_MARKING
from classroom.standing import standing_from


def awaiting_teacher(course: Course) -> set[tuple[UUID, int | None]]:
    """By assignment and student. A returned project is the teacher's again once it can no longer be corrected."""
    works = Work.objects.filter(member__in=students(course), override=None)
    handed_in = works.filter(AWAITS_MARKING | Q(stage=Work.Stage.HANDED_IN))
    found: set[tuple[UUID, int | None]] = set(handed_in.values_list("assignment", "member"))
    if returned := works.filter(stage=Work.Stage.RETURNED).select_related("assignment__course"):
        extensions = list(Extension.objects.filter(assignment__course=course))
        for work in returned:
            granted = [each for each in extensions if each.assignment_id == work.assignment_id]
            if not standing_from(work.assignment, work.member_id, (), granted, work).may_hand_in:
                found.add((work.assignment_id, work.member_id))
    return found
