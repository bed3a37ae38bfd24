"""A teacher's own registration of their Moodle."""

from http import HTTPStatus
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from classroom.access import taught_course
from classroom.lti.forms import PlatformForm
from classroom.lti.handshake import tool_addresses
from classroom.lti.hosts import unapproved_origins
from classroom.models import LtiPlatform
from envelope.web.forms import page_with_form

MOST_REGISTRATIONS = 10


def tool_settings(request: HttpRequest, platform: LtiPlatform) -> dict[str, object]:
    """For `tool_settings.html`, by the names of Moodle's English interface."""
    ours = tool_addresses(request, platform)
    return {
        "to_copy": {
            "Tool URL": ours["launch"],
            "Public keyset": ours["keys"],
            "Initiate login URL": ours["login"],
            "Redirection URI(s)": ours["launch"],
            "Content Selection URL": ours["launch"],
        },
        "to_choose": {
            "LTI version": "LTI 1.3",
            "Public key type": "Keyset URL",
            "Tool configuration usage": "Show in activity chooser and as a preconfigured tool",
            "Default launch container": "New window",
            "Supports Deep Linking (Content-Item Message)": "✓",
            "IMS LTI Assignment and Grade Services": "Use this service for grade sync only",
            "Share launcher's name with tool": "Always",
            "Accept grades from the tool": "Always",
        },
        "unapproved": ", ".join(unapproved_origins(platform)),
    }


@page_with_form
def register(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    form = PlatformForm({"issuer": request.POST.get("issuer")} if request.method == "POST" else None)
    if form.is_valid() and LtiPlatform.objects.filter(owner=request.user.pk).count() >= MOST_REGISTRATIONS:
        too_many = gettext("You can have at most %(count)s registrations. Delete one first.")
        form.add_error("issuer", too_many % {"count": MOST_REGISTRATIONS})
    if form.is_valid():
        form.instance.owner_id = request.user.pk
        return redirect("classroom:lti_registration", course.pk, form.save().pk)
    context = {"course": course, "teaching": True, "tab": "lti_course", "form": form}
    status = HTTPStatus.UNPROCESSABLE_ENTITY if form.errors else HTTPStatus.OK
    return render(request, "classroom/lti/register.html", context, status=status)


@page_with_form
def registration(request: HttpRequest, course_id: UUID, platform_id: UUID) -> HttpResponse:
    course, platform = taught_course(request, course_id), _own(request, platform_id)
    context = {"course": course, "teaching": True, "tab": "lti_course", "platform": platform}
    context |= tool_settings(request, platform)
    form = PlatformForm(request.POST if request.method == "POST" else None, instance=_own(request, platform_id))
    if form.is_valid():
        if not form.has_changed() or _change(form):
            messages.success(request, gettext("The registration is saved."))
        else:
            messages.error(request, _in_use())
        return redirect(request.path)
    context |= {"form": form, "in_use": _serves_others(platform) and _in_use()}
    status = HTTPStatus.UNPROCESSABLE_ENTITY if form.errors else HTTPStatus.OK
    return render(request, "classroom/lti/registration.html", context, status=status)


@require_POST
def delete_registration(request: HttpRequest, course_id: UUID, platform_id: UUID) -> HttpResponse:
    course, platform = taught_course(request, course_id), _own(request, platform_id)
    if _serves_others(platform):
        messages.error(request, _in_use())
    else:
        platform.delete()
        messages.success(request, gettext("The registration is deleted."))
    return redirect("classroom:lti_course", course.pk)


@transaction.atomic
def _change(form: PlatformForm) -> bool:
    """Whoever sets the keys can launch as anyone. So nothing that the former keys vouched for may outlast them."""
    platform = form.instance
    platform.launches.all().delete()
    if _serves_others(platform):
        transaction.set_rollback(True)
        return False
    platform.identities.all().delete()
    form.save()
    return True


def _own(request: HttpRequest, platform_id: UUID) -> LtiPlatform:
    return get_object_or_404(LtiPlatform.objects.exclude(owner=None), pk=platform_id, owner=request.user.pk)


def _serves_others(platform: LtiPlatform) -> bool:
    return platform.identities.exclude(user=platform.owner).exists()


def _in_use() -> str:
    return gettext("Other people sign in through this registration, so only an administrator can change or delete it.")
