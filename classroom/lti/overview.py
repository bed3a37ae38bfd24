"""A course's Moodle page: its activities, its students, and the marks that did not arrive."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from django.contrib import messages
from django.db.models import Count, Max, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from classroom.access import students, taught_course
from classroom.lti import sending
from classroom.lti.failures import explain
from classroom.lti.hosts import unapproved_origins
from classroom.lti.targets import Target, points_of, targets_of
from classroom.models import Course, LtiCourse, LtiLink, LtiPlatform, LtiScore, LtiSeat
from classroom.roll import by_surname

_STALLED_AFTER = timedelta(minutes=15)


@dataclass
class Trouble:
    """The marks of one activity that failed for one reason."""

    link: LtiLink
    reason: str
    students: list[str]
    next_try: datetime


def failed_scores(course: Course) -> QuerySet[LtiScore]:
    return LtiScore.objects.filter(link__tie__course=course, seat__member__removed=False).exclude(failure="")


@require_safe
def course_page(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    targets = targets_of(course)
    ties = [_tie(tie, targets) for tie in course.lti_courses.select_related("platform")]
    platforms = LtiPlatform.objects.filter(Q(owner=request.user.pk) | (Q(owner=None) & ~Q(client_id="")))
    context = {
        "course": course,
        "teaching": True,
        "ties": ties,
        "targets": targets.values(),
        "is_stalled": course.lti_courses.filter(check_at__lt=timezone.now() - _STALLED_AFTER).exists(),
        "troubles": _troubles(course),
        "outsiders": by_surname(students(course).filter(lti_seats=None)) if ties else [],
        "platforms": [(platform, ", ".join(unapproved_origins(platform))) for platform in platforms],
    }
    return render(request, "classroom/lti/course.html", context)


@require_POST
def send_now(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    for tie in course.lti_courses.all():
        sending.hurry(tie)
    messages.info(request, gettext("Envelope is sending the marks that Moodle lacks. Reload this page in a moment."))
    return redirect("classroom:lti_course", course.pk)


@require_POST
def retarget(request: HttpRequest, course_id: UUID, link_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    link = get_object_or_404(LtiLink, pk=link_id, tie__course=course)
    target = {str(key): each for key, each in targets_of(course).items()}.get(request.POST.get("target", ""))
    if target is None:
        messages.error(request, gettext("Choose what the activity opens."))
    else:
        link.target = target.pk
        link.save(update_fields=["target"])
        sending.hurry(link.tie)
        messages.success(request, gettext("“%(link)s” now opens “%(target)s”.") % {"link": link, "target": target})
    return redirect("classroom:lti_course", course.pk)


@require_POST
def free_seat(request: HttpRequest, course_id: UUID, seat_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    seat = get_object_or_404(LtiSeat.objects.exclude(member=None), pk=seat_id, tie__course=course)
    LtiSeat.objects.filter(digest=seat.digest).delete()
    done = gettext("%(name)s: at the next launch from Moodle they choose their account again.")
    messages.success(request, done % {"name": seat.member})
    return redirect("classroom:lti_course", course.pk)


@require_POST
def untie(request: HttpRequest, course_id: UUID, tie_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    tie = get_object_or_404(course.lti_courses, pk=tie_id)
    messages.success(request, gettext("“%(name)s” in Moodle no longer leads here.") % {"name": tie})
    tie.delete()
    return redirect("classroom:lti_course", course.pk)


def _tie(tie: LtiCourse, targets: dict[UUID, Target]) -> dict[str, object]:
    marked = Q(scores__sent_at__isnull=False, scores__mark__out_of__gt=0)
    links = list(tie.links.annotate(sent=Count("scores", filter=marked), last=Max("scores__sent_at")).order_by("pk"))
    seats = {seat.member: seat for seat in tie.seats.select_related("member") if seat.member}
    linked = {link.target for link in links}
    return {
        "tie": tie,
        "links": [(link, targets.get(link.target) if link.target else None) for link in links],
        "unlinked": [each for key, each in targets.items() if key not in linked and _is_set_for_marks(each)],
        "seats": [seats[member] for member in by_surname(seats)],
    }


def _is_set_for_marks(target: Target) -> bool:
    return not isinstance(target, Course) and target.published and bool(points_of(target))


def _troubles(course: Course) -> list[Trouble]:
    troubles: dict[object, Trouble] = {}
    for score in failed_scores(course).select_related("link", "seat__member").order_by("link", "due_at"):
        new = Trouble(score.link, explain(score.failure, score.detail), [], score.due_at)
        troubles.setdefault((score.link_id, new.reason), new).students.append(str(score.seat.member))
    return list(troubles.values())
