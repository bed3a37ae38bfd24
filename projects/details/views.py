"""The list of a project's details, and what is done to one as a whole."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import trigger_client_event

from envelope.engine.document import Detail
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.wording import assembly_title
from envelope.wording.junctions import detail as words
from envelope.wording.junctions.templates import APPEARANCES
from envelope.wording.titles import told_apart
from projects import store
from projects.access import detail_part, editable_project, readable_project
from projects.assessing import start_solving
from projects.contents import Contents, Entry, contents_of
from projects.details.starting import new_blocks, new_junction
from projects.models import Part
from projects.quick_edits import copy_of, deleted_or_not, question_before_deleting, refusal_as_message
from projects.sidebar import sidebar


@require_safe
def listing(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    contents, binned = contents_of(project), project.parts.filter(kind=Part.Kind.DETAIL, deleted=True)
    deleted = list(zip(binned, told_apart([_own_title(part) for part in binned]), strict=True))
    context = {
        "cards": [card_of(contents, entry) for entry in contents.details],
        "templates": [(key or "", voice().gettext(each.name), each.icon) for key, each in APPEARANCES.items()],
        "deleted": deleted,
        "just_deleted": [(part, title) for part, title in deleted if str(part.pk) == request.GET.get("deleted")],
        **sidebar(project, contents.settings, contents),
    }
    return render(request, "projects/details/list.html", context)


@require_POST
def card(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    """A detail's results in the list, after solving what they lack."""
    project = readable_project(request, project_id)
    part, contents = detail_part(project, part_id), contents_of(project)
    if (entry := next((each for each in contents.details if each.part == part), None)) is None:
        raise Http404
    waiting = start_solving(request, contents.source, part)
    context = {"project": project, "card": card_of(contents, entry), "waiting": waiting}
    response = render(request, "projects/details/list.html#checks", context)
    return response if waiting else trigger_client_event(response, "solved")


@require_POST
def add(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = editable_project(request, project_id)
    source, template = store.document_of(project), request.POST.get("template")
    with refusal_as_message(request):
        return redirect(store.add_detail(project, new_junction(template, source) if template else new_blocks(source)))
    return redirect("projects:details", project.pk)


@require_POST
def duplicate(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = editable_project(request, project_id)
    part = detail_part(project, part_id)
    copy = copy_of(Detail.model_validate(part.data), store.detail_parts(project))
    with refusal_as_message(request):
        return redirect(store.add_detail(project, copy, after=part, action="duplicate"))
    return redirect("projects:details", project.pk)


@require_POST
def delete(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = editable_project(request, project_id)
    part = deleted_or_not(detail_part, project, part_id)
    if question := question_before_deleting(request, project, part, title_of(part)):
        return question
    with refusal_as_message(request):
        store.commit(project, [store.Change(part, deleted=True)], "delete")
    return redirect(reverse("projects:details", args=[project.pk], query={"deleted": part_id}))


@require_POST
def restore(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = editable_project(request, project_id)
    part = deleted_or_not(detail_part, project, part_id)
    with refusal_as_message(request):
        store.commit(project, [store.Change(part, deleted=False)], "restore")
        messages.success(request, gettext("“%(name)s” was restored.") % {"name": title_of(part)})
    return redirect("projects:details", project.pk)


def title_of(part: Part) -> str:
    return contents_of(part.project).title_of(part) or _own_title(part)


def _own_title(part: Part) -> str:
    return words.detail_title(Detail.model_validate(part.data), voice())


def card_of(contents: Contents, entry: Entry) -> Data:
    result, speaker = contents.detail(entry), voice()
    used = result.junction.assemblies.values() if result.junction else ()
    return {
        "part": entry.part,
        "title": entry.title,
        "icon": APPEARANCES[result.detail.template].icon,
        "made_of": [assembly_title(each, speaker) for each in used],
        "is_pending": result.is_pending,
        "lines": words.detail_lines(result, speaker),
    }
