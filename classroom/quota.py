"""Whose storage the classroom takes: a student's for their work, and the first teacher's for the course itself."""

from uuid import UUID

from django.db.models import Case, OuterRef, Q, QuerySet, Subquery, Value, When

from classroom.design.policies import PREVIEW
from classroom.models import (
    Assignment,
    Course,
    Excuse,
    Extension,
    LateAnswers,
    LtiCourse,
    LtiLink,
    LtiScore,
    LtiSeat,
    Member,
    Photo,
    Picture,
    ProjectComment,
    ProjectVersion,
    Sitting,
    Submission,
    TimedTest,
    Topic,
    Work,
)
from envelope.accounts.models import User
from envelope.quota import shares
from envelope.quota.admission import Need, admit, admit_new
from envelope.quota.shares import Heading, Share, owned_through
from envelope.quota.sizes import json_bytes
from projects.models import Project


def register() -> None:
    teaching, coursework = Value(Heading.TEACHING.value), Value(Heading.COURSEWORK.value)
    by_role = Case(When(role=Member.Role.TEACHER, then=teaching), default=coursework)
    shares.count(
        Share(Course, lambda user_id: Q(pk__in=_courses_of(user_id)), Heading.TEACHING),
        Share(Assignment, lambda user_id: Q(course__in=_courses_of(user_id)), Heading.TEACHING),
        Share(Topic, lambda user_id: Q(course__in=_courses_of(user_id)), Heading.TEACHING),
        Share(Excuse, lambda user_id: Q(assignment__course__in=_courses_of(user_id)), Heading.TEACHING),
        Share(TimedTest, lambda user_id: Q(course__in=_courses_of(user_id)), Heading.TEACHING),
        Share(Sitting, lambda user_id: Q(member__user=user_id), Heading.COURSEWORK),
        Share(LateAnswers, lambda user_id: Q(sitting__member__user=user_id), Heading.COURSEWORK),
        Share(Extension, lambda user_id: Q(assignment__course__in=_courses_of(user_id)), Heading.TEACHING),
        Share(Picture, lambda user_id: Q(assignment__course__in=_courses_of(user_id)), Heading.TEACHING),
        Share(LtiCourse, lambda user_id: Q(course__in=_courses_of(user_id)), Heading.TEACHING),
        Share(LtiLink, lambda user_id: Q(tie__course__in=_courses_of(user_id)), Heading.TEACHING),
        Share(LtiSeat, lambda user_id: Q(tie__course__in=_courses_of(user_id)), Heading.TEACHING),
        Share(LtiScore, lambda user_id: Q(link__tie__course__in=_courses_of(user_id)), Heading.TEACHING),
        Share(Work, _on_paper, Heading.TEACHING),
        Share(Member, owned_through("user"), by_role),
        Share(Work, _own_work, Heading.COURSEWORK),
        Share(Submission, lambda user_id: Q(work__in=Work.objects.filter(_own_work(user_id))), Heading.COURSEWORK),
        Share(Photo, lambda user_id: Q(work__member__user=user_id), Heading.COURSEWORK),
        Share(ProjectVersion, lambda user_id: Q(work__member__user=user_id), Heading.COURSEWORK),
        Share(ProjectComment, lambda user_id: Q(work__assignment__course__in=_courses_of(user_id)), Heading.TEACHING),
    )
    admit_new(Member, lambda member: member.user_id, lambda member: Need.MORE if member.teaches else Need.COURSEWORK)
    admit_new(Assignment, lambda assignment: _first_teacher(assignment.course_id))
    admit_new(TimedTest, lambda test: _first_teacher(test.course_id))
    admit_new(Topic, lambda topic: _first_teacher(topic.course_id))
    admit_new(Work, _holder, lambda work: Need.COURSEWORK if work.member_id else Need.MORE)
    admit_new(Submission, lambda submission: _holder(submission.work), _need_of_submission)
    admit_new(Picture, lambda picture: _first_teacher(picture.assignment.course_id))
    admit_new(Photo, lambda photo: _holder(photo.work), lambda _photo: Need.COURSEWORK)
    admit_new(ProjectVersion, lambda version: _holder(version.work), lambda _version: Need.COURSEWORK)
    admit_new(ProjectComment, lambda each: _first_teacher(each.work.assignment.course_id), lambda _each: Need.FINISHING)
    shares.offer_to_discard(Heading.COURSEWORK, _delete_practice)


def admit_growth(assignment: Assignment, data: object) -> None:
    """Before an assignment's data is replaced. A few bytes are let through, so that a teacher can go on teaching."""
    growth = json_bytes(data) - json_bytes(assignment.data)
    if growth > 0 and (teacher := _first_teacher(assignment.course_id)):
        admit(teacher, growth, Need.FINISHING)


def _need_of_submission(submission: Submission) -> Need:
    """A test is collected without its student, who could not make room."""
    return Need.ALWAYS if submission.work.assignment.timed_test_id else Need.COURSEWORK


def _teachers() -> QuerySet[Member]:
    return Member.objects.filter(role=Member.Role.TEACHER).order_by("pk")


def _first_teacher(course_id: UUID) -> int | None:
    return _teachers().filter(course=course_id).values_list("user", flat=True).first()


def _courses_of(user_id: int) -> Subquery:
    first = _teachers().filter(course=OuterRef("course")).values("pk")[:1]
    return Subquery(Member.objects.filter(user=user_id, pk=Subquery(first)).values("course"))


def _on_paper(user_id: int) -> Q:
    return Q(assignment__course__in=_courses_of(user_id), member=None, visitor=None)


def _own_work(user_id: int) -> Q:
    return Q(member__in=Member.objects.filter(user=user_id)) | Q(visitor=user_id)


def _holder(work: Work) -> int | None:
    return work.member.user_id if work.member else work.visitor_id or _first_teacher(work.assignment.course_id)


def _delete_practice(user: User) -> None:
    Work.objects.filter(visitor=user).delete()
    Project.objects.filter(owner=user, policy=PREVIEW).delete()
