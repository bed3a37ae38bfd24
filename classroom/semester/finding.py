"""Who reaches a semester project's pages. To anyone else they do not exist."""

from typing import NamedTuple
from uuid import UUID

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse

from classroom import access
from classroom.models import Assignment, Member, ProjectComment, ProjectVersion, Work
from classroom.standing import ProjectStanding, standing_from


class Reading(NamedTuple):
    version: ProjectVersion
    teaching: bool


def taught_project(request: HttpRequest, assignment_id: UUID) -> Assignment:
    assignment = access.taught_assignment(request, assignment_id)
    if not assignment.is_semester:
        raise Http404
    return assignment


def read_version(request: HttpRequest, work_id: UUID, number: int) -> Reading:
    """By its student or a teacher of the course."""
    try:
        work, teaching = access.own_work(request, work_id), False
    except Http404:
        work, teaching = access.taught_work(request, work_id), True
    return Reading(get_object_or_404(work.versions, number=number), teaching)


def standing_in(assignment: Assignment, member: Member, work: Work | None) -> ProjectStanding:
    """For a whole class, prefetch the assignment's extensions."""
    standing = standing_from(assignment, member.pk, (), list(assignment.extensions.all()), work)
    assert isinstance(standing, ProjectStanding)
    return standing


def comments_on(work: Work | None, *, teaching: bool) -> list[ProjectComment]:
    if work is None:
        return []
    comments = work.project_comments.select_related("author")
    return list(comments if teaching else comments.filter(shared=True))


def overview_address(work: Work, *, teaching: bool) -> str:
    if teaching and work.member_id:
        return reverse("classroom:semester_review", args=[work.assignment_id, work.member_id])
    return reverse("classroom:semester", args=[work.assignment_id])
