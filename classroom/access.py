"""Who may see what in a course. To anyone else it does not exist."""

from uuid import UUID

from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from classroom.models import Assignment, Course, Member, TimedTest, Work
from envelope.accounts.identity import current_user
from envelope.web.dead_ends import AccessEndedError


def memberships(request: HttpRequest) -> QuerySet[Member]:
    user = current_user(request)
    return Member.objects.filter(user=user, removed=False) if user else Member.objects.none()


def member_of(request: HttpRequest, course_id: UUID) -> Member:
    return get_object_or_404(memberships(request).select_related("course"), course=course_id)


def taught_courses(request: HttpRequest) -> QuerySet[Course]:
    return Course.objects.filter(pk__in=memberships(request).filter(role=Member.Role.TEACHER).values("course"))


def taught_course(request: HttpRequest, course_id: UUID) -> Course:
    return get_object_or_404(taught_courses(request), pk=course_id)


def taught_assignment(request: HttpRequest, assignment_id: UUID) -> Assignment:
    assignments = Assignment.objects.select_related("course").filter(course__in=taught_courses(request))
    return get_object_or_404(assignments, pk=assignment_id)


def taught_exercise(request: HttpRequest, assignment_id: UUID) -> Assignment:
    """One with a build-up."""
    assignment = taught_assignment(request, assignment_id)
    if assignment.is_semester:
        raise Http404
    return assignment


def taught_test(request: HttpRequest, test_id: UUID) -> TimedTest:
    return get_object_or_404(TimedTest.objects.select_related("course"), pk=test_id, course__in=taught_courses(request))


def taught_work(request: HttpRequest, work_id: UUID) -> Work:
    """A student's or a numbered variant. A visitor's practice is their own."""
    return get_object_or_404(_works(), pk=work_id, visitor=None, assignment__course__in=taught_courses(request))


def own_work(request: HttpRequest, work_id: UUID) -> Work:
    work = own_or_withdrawn_work(request, work_id)
    if is_withdrawn(work):
        raise AccessEndedError("classroom/answering/withdrawn.html")
    return work


def is_withdrawn(work: Work) -> bool:
    return work.member_id is not None and not work.assignment.published


def own_or_withdrawn_work(request: HttpRequest, work_id: UUID) -> Work:
    """What a student types is kept even while the teacher has unpublished the assignment."""
    user = current_user(request)
    if user is None:
        raise Http404
    enrolled = Q(member__in=memberships(request))
    practising = Q(visitor=user, assignment__practice_token__isnull=False)
    return get_object_or_404(_works().filter(enrolled | practising), pk=work_id)


def students(course: Course) -> QuerySet[Member]:
    return course.members.filter(role=Member.Role.STUDENT, removed=False)


def _works() -> QuerySet[Work]:
    return Work.objects.select_related("assignment__course", "member")
