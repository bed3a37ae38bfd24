"""What is done to an assembly as a whole."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from envelope import wording
from envelope.engine.document import Assembly, validate
from envelope.web.language import voice
from projects import store
from projects.access import assembly_part, editable_project
from projects.contents import contents_of, grouped
from projects.models import Part
from projects.overview.views import address_of_card
from projects.quick_edits import copy_of, deleted_or_not, question_before_deleting, refusal_as_message, renamed
from projects.store import Change

STEPS = {"up": -1, "down": 1}


@require_POST
def add(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = editable_project(request, project_id)
    element = request.POST.get("element")
    with refusal_as_message(request):
        return redirect(store.add_assembly(project, validate(Assembly, {"element": element} if element else {})))
    return redirect(project)


@require_POST
def duplicate(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = editable_project(request, project_id)
    part = assembly_part(project, part_id)
    with refusal_as_message(request):
        copy = copy_of(Assembly.model_validate(part.data), store.assembly_parts(project))
        return redirect(store.add_assembly(project, copy, after=part, action="duplicate"))
    return redirect(project)


@require_POST
def rename(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = editable_project(request, project_id)
    part = assembly_part(project, part_id)
    with refusal_as_message(request):
        assembly = renamed(Assembly.model_validate(part.data), request.POST.get("name", ""))
        store.commit(project, [Change(part, assembly)], "rename")
    return redirect(address_of_card(contents_of(project), part))


@require_POST
def move(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    """Swap places with the neighbour in its group that `direction`, "up" or "down", names."""
    project = editable_project(request, project_id)
    part = assembly_part(project, part_id)
    step = STEPS.get(request.POST.get("direction", ""))
    if step is None:
        messages.error(request, gettext("An assembly moves either up or down."))
        return redirect(project)
    groups = ([entry.part for entry in members] for members in grouped(contents_of(project)).values())
    in_order = next((parts for parts in groups if part in parts), [])[::step]
    if neighbour := next((each for each in in_order if (each.position - part.position) * step > 0), None):
        other = assembly_part(project, neighbour.pk)
        with refusal_as_message(request):
            swapped = [Change(part, position=other.position), Change(other, position=part.position)]
            store.commit(project, swapped, "move")
    return redirect(address_of_card(contents_of(project), part))


@require_POST
def delete(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = editable_project(request, project_id)
    part = deleted_or_not(assembly_part, project, part_id)
    if question := question_before_deleting(request, project, part, _title(part)):
        return question
    with refusal_as_message(request):
        store.commit(project, [Change(part, deleted=True)], "delete")
    return redirect(reverse("projects:project", args=[project.pk], query={"deleted": part_id}))


@require_POST
def restore(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = editable_project(request, project_id)
    part = deleted_or_not(assembly_part, project, part_id)
    with refusal_as_message(request):
        store.commit(project, [Change(part, deleted=False)], "restore")
        messages.success(request, gettext("“%(name)s” was restored.") % {"name": _title(part)})
    return redirect(project)


def _title(part: Part) -> str:
    contents, assembly = contents_of(part.project), Assembly.model_validate(part.data)
    return contents.title_of(part) or wording.assembly_title(assembly, voice(), contents.settings.edition)
