"""A teacher's launch: tying the platform's course to one of theirs, and picking what an activity opens."""

from http import HTTPStatus

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext

from classroom.access import taught_courses
from classroom.courses.enrolment import account_of, start_course
from classroom.lti.arrival import Arrival
from classroom.lti.entering import not_their_course, of_a_launch
from classroom.lti.handshake import tool_addresses
from classroom.lti.hosts import origin_of
from classroom.lti.pages import may_post_to
from classroom.lti.targets import note_launch, points_of, targets_of
from classroom.models import LtiPlatform
from envelope.accounts.policy import site_is_closed
from envelope.web.forms import page_with_form


@page_with_form
@of_a_launch
def tie_course(request: HttpRequest, arrival: Arrival) -> HttpResponse:
    teacher, launch, message = account_of(request), arrival.launch, arrival.message
    if not (teacher and launch.account and message.teaches) or arrival.tie:
        return redirect(launch)
    courses = taught_courses(request).filter(closed=False).prefetch_related("lti_courses")
    may_start, choice = not (teacher.is_student and site_is_closed()), request.POST.get("course")
    chosen = next((course for course in courses if str(course.pk) == choice), None)
    if chosen or (choice == "new" and may_start):
        with transaction.atomic():
            LtiPlatform.objects.select_for_update().get(pk=launch.platform_id)
            if Arrival(launch).tie is None:  # a colleague may have been quicker
                course = chosen or start_course(teacher, message.context_title or gettext("New course"))
                launch.platform.courses.create(
                    deployment=message.deployment, context=message.context, title=message.context_title, course=course
                )
        return redirect(launch)
    context = {"message": message, "courses": courses, "may_start": may_start, "refused": request.method == "POST"}
    return render(request, "classroom/lti/tie.html", context, status=_status(request))


@page_with_form
@of_a_launch
def pick(request: HttpRequest, arrival: Arrival) -> HttpResponse:
    from classroom.lti.services import deep_link_answer  # its libraries load at the first need

    launch, message, tie = arrival.launch, arrival.message, arrival.tie
    if not (launch.account and tie and message.picks):
        return redirect(launch)
    if not taught_courses(request).filter(pk=tie.course_id).exists():
        return not_their_course(request, tie.course)
    if launch.answer:
        page = render(request, "classroom/lti/picked.html", {"launch": launch, "address": message.return_url})
        return may_post_to(page, [origin_of(message.return_url)])
    targets, ticked = targets_of(tie.course), request.POST.getlist("target")
    chosen = [target for key, target in targets.items() if str(key) in ticked]
    cancelled = "cancel" in request.POST
    if cancelled or len(chosen) == 1 or (chosen and message.accepts_several):
        address = tool_addresses(request, launch.platform)["launch"]
        launch.answer = deep_link_answer(launch.platform, message, [] if cancelled else chosen, address)
        launch.save(update_fields=["answer"])
        note_launch(tie, message)
        return redirect(request.path)
    linked = set(tie.links.values_list("target", flat=True))
    rows = [{"target": each, "points": points_of(each), "linked": key in linked} for key, each in targets.items()]
    context = {"message": message, "picking_from": tie.course, "rows": rows, "refused": request.method == "POST"}
    return render(request, "classroom/lti/pick.html", context, status=_status(request))


def _status(request: HttpRequest) -> int:
    return HTTPStatus.UNPROCESSABLE_ENTITY if request.method == "POST" else HTTPStatus.OK
