"""Undo, redo and the list of a project's steps."""

from typing import Literal
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from envelope.accounts.identity import current_user
from envelope.engine.document import limits
from envelope.web.live.actions import GONE
from projects import history, store
from projects.access import confined_or_editable_project, owned_project
from projects.contents import contents_of
from projects.models import Part, Project
from projects.quick_edits import refusal_as_message
from projects.sidebar import sidebar
from projects.undo.descriptions import Listing, describe


@require_safe
def steps(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = confined_or_editable_project(request, project_id)
    kinds = dict(project.parts.values_list("pk", "kind"))
    owns = not project.policy and project.owner == current_user(request)
    contents = contents_of(project)
    listing = Listing(contents)
    context = {
        "steps": [(step, describe(step, kinds, listing)) for step in project.steps.all()],
        "most_steps": history.MOST_STEPS,
        "most_megabytes": history.MOST_BYTES // limits.MEGABYTE,
        "clearable": history.size_of(project) if owns else 0,
        **sidebar(project, contents.settings, contents),
    }
    return render(request, "projects/history.html", context)


@require_POST
def move(request: HttpRequest, project_id: UUID, direction: Literal["undo", "redo"]) -> HttpResponse:
    """Answers with the page that shows the change, which is empty if there was none."""
    project = confined_or_editable_project(request, project_id)
    url = (store.assembly_parts(project)[0] if project.policy else project).get_absolute_url()
    with refusal_as_message(request):
        touched = store.undo(project) if direction == "undo" else store.redo(project)
        url = _page_showing(project, touched, request.POST.get("page", "")) if touched else ""
    return JsonResponse({"url": url, "moves": history.possible_moves(project)})


@require_POST
def go_back(request: HttpRequest, project_id: UUID, step_id: int) -> HttpResponse:
    project = confined_or_editable_project(request, project_id)
    step = project.steps.filter(pk=step_id, undone=False).first()
    if step is None:
        messages.error(request, gettext(GONE))
    else:
        with refusal_as_message(request):
            store.go_back(project, step)
            messages.success(request, gettext("The earlier state is back. Undo returns to the newer one."))
    return redirect("projects:history", project.pk)


@require_POST
def clear(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = owned_project(request, project_id)
    store.clear_history(project)
    messages.success(request, gettext("The history was cleared."))
    return redirect("projects:history", project.pk)


def _page_showing(project: Project, touched: list[Part], present: str) -> str:
    """The present page, unless the change is out of sight there."""
    home, [part, *others] = project.get_absolute_url(), touched
    if part.kind == Part.Kind.DETAIL and not others:
        listing = reverse("projects:details", args=[project.pk])
        stays = present in {listing, f"{home}history/"}
        return present if stays else listing if part.deleted else part.get_absolute_url()
    if present == reverse("projects:whole_envelope", args=[project.pk]) and part.kind == Part.Kind.ASSEMBLY:
        return present
    if others or part.deleted:
        return home
    is_ours = present.startswith(home) and present.isascii() and "/." not in present
    if part.kind == Part.Kind.SETTINGS:
        shows_it = not present.startswith(f"{home}assemblies/")
    elif part.kind == Part.Kind.WHOLE_ENVELOPE:
        shows_it = present == f"{home}history/"
    else:
        shows_it = present in {home, f"{home}history/"} or present.startswith(part.get_absolute_url())
    return present if is_ours and shows_it else part.get_absolute_url()
