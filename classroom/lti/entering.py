"""From a checked launch to a signed-in user, and on to what the activity opens."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus
from uuid import UUID

from allauth.account.authentication import get_authentication_records
from django.contrib import messages
from django.contrib.auth import login, logout
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext

from classroom.courses.enrolment import account_of
from classroom.courses.joining import NEW_LOGINS
from classroom.lti.arrival import Arrival
from classroom.lti.handshake import BROWSER_COOKIE
from classroom.lti.targets import note_launch
from classroom.models import Assignment, Course, LtiLaunch, Member
from classroom.models.lti import LAUNCH_LIFE
from envelope.accounts.forms import PasswordForm
from envelope.accounts.identity import current_user
from envelope.accounts.models import User
from envelope.web.forms import page_with_form

LaunchView = Callable[[HttpRequest, Arrival], HttpResponse]


def of_a_launch(view: LaunchView) -> Callable[[HttpRequest, UUID], HttpResponse]:
    """Only for the browser that began it, and once it has let someone in, only while they are signed in."""

    @wraps(view)
    def checked(request: HttpRequest, launch_id: UUID) -> HttpResponse:
        fresh = LtiLaunch.objects.filter(nonce="", started_at__gt=timezone.now() - LAUNCH_LIFE)
        launch = fresh.select_related("platform").filter(pk=launch_id).first()
        if launch is None or launch.account not in {None, request.user.pk}:
            return stop(request, gettext("This launch has been used already, or is too old."), HTTPStatus.NOT_FOUND)
        if not constant_time_compare(request.COOKIES.get(BROWSER_COOKIE, ""), launch.browser):
            elsewhere = gettext("This launch began in another browser, or this one refuses Envelope’s cookies.")
            return stop(request, elsewhere, HTTPStatus.NOT_FOUND)
        arrival = Arrival(launch)
        return stop(request, arrival.barrier) if arrival.barrier else view(request, arrival)

    return checked


def stop(request: HttpRequest, reason: str, status: int = HTTPStatus.FORBIDDEN) -> HttpResponse:
    return render(request, "classroom/lti/stopped.html", {"reason": reason}, status=status)


@page_with_form
@of_a_launch
def enter(request: HttpRequest, arrival: Arrival) -> HttpResponse:
    account = account_of(request)
    if account and arrival.launch.account:
        return _onward(request, arrival, account)
    choice = request.POST.get("choice")
    obstacle = arrival.obstacle_to_going_on(account)
    # Somebody else's session, or a guest's work, is never taken over without a question.
    if not obstacle and (choice == "own" or (arrival.is_known and current_user(request) in {None, arrival.user})):
        return _let_in(request, arrival)
    other = account if account != arrival.user else None
    obstacle_to_tying = arrival.obstacle_to_tying(other) if other else ""
    form = None
    if other and not obstacle_to_tying:
        if not _has_just_signed_in(request, arrival.launch):
            form = PasswordForm(request.POST if choice == "tie" else None, user=other)
        if choice == "tie" and (form is None or form.is_valid()):
            return _let_in(request, arrival, tying=other)
    urges = not obstacle and _may_have_account(arrival) and not _has_just_signed_in(request, arrival.launch)
    context = {"arrival": arrival, "obstacle": obstacle, "other": other, "obstacle_to_tying": obstacle_to_tying}
    return render(request, "classroom/lti/door.html", context | {"form": form, "urges_signing_in": urges})


def _has_just_signed_in(request: HttpRequest, launch: LtiLaunch) -> bool:
    """On a school's computer, an open session does not show that its owner is the one who launched."""
    records = get_authentication_records(request, request.user)
    return any(record["at"] > launch.started_at.timestamp() for record in records)


def _may_have_account(arrival: Arrival) -> bool:
    """Most teachers have one, and so may a student of a course that some have joined by its code."""
    if arrival.tie is None or arrival.message.teaches:
        return arrival.user is None
    by_code = arrival.tie.course.members.filter(role=Member.Role.STUDENT, lti_seats=None)
    return not arrival.is_known and by_code.exists()


def _let_in(request: HttpRequest, arrival: Arrival, tying: User | None = None) -> HttpResponse:
    launch = arrival.launch
    if not (tying or arrival.user or NEW_LOGINS.spend(request)):
        return NEW_LOGINS.refusal(request)
    try:
        with transaction.atomic():
            unused = LtiLaunch.objects.filter(pk=launch.pk, account=None)
            if unused.select_for_update().first() is None:
                return redirect(launch)
            if tying:
                arrival.tie_to(tying)
            user = tying or arrival.own_or_new_login()
            unused.update(account=user.pk)
    except IntegrityError:  # the same person's launch in another tab was quicker
        return redirect(launch)
    if account_of(request) != user:
        if account_of(request):
            logout(request)
        login(request, user)
        request.session.set_expiry(0)  # schools share their computers, and Moodle lets them in again
    return redirect(launch)


def _onward(request: HttpRequest, arrival: Arrival, user: User) -> HttpResponse:
    if arrival.tie is None:
        return redirect("classroom:lti_tie", arrival.launch.pk)
    course, member = arrival.tie.course, arrival.member_of(user)
    if arrival.message.teaches and not (member and member.teaches):
        return not_their_course(request, course)
    if arrival.message.picks:
        return redirect("classroom:lti_pick", arrival.launch.pk)
    if arrival.message.studies:
        if obstacle := arrival.obstacle_to_going_on(user):
            return stop(request, obstacle)
        member = arrival.enrol(user)
    assert member
    if member.removed:
        context = {"joining": course, "removed": True}
        return render(request, "classroom/courses/not_admitted.html", context, status=HTTPStatus.FORBIDDEN)
    target = note_launch(arrival.tie, arrival.message)
    if member.teaches:
        if target is None:
            messages.warning(request, gettext("That activity leads to nothing in this course. Choose what it opens."))
        return redirect(target) if target else redirect("classroom:lti_course", course.pk)
    if target is None or not (isinstance(target, Course) or target.published):
        messages.info(request, gettext("Your teacher has not opened that assignment yet."))
        return redirect(course)
    return redirect("classroom:start", target.pk) if isinstance(target, Assignment) else redirect(target)


def not_their_course(request: HttpRequest, course: Course) -> HttpResponse:
    """Teaching in Moodle gives no rights here, and makes nobody a student."""
    teachers = course.members.filter(role=Member.Role.TEACHER).exclude(user__display_name="")
    names = ", ".join(teachers.values_list("user__display_name", flat=True))
    reason = gettext(
        "This Moodle course is tied to “%(course)s”, which you do not teach in Envelope. Ask one of its teachers "
        "for the co-teachers’ link."
    )
    return stop(request, reason % {"course": f"{course} ({names})" if names else course})
