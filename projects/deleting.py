"""The question before deleting an assembly or a detail that something else is made of."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from envelope.engine.document import Detail, Settings, WholeEnvelope
from envelope.web.language import voice
from envelope.wording.details import detail_title
from projects import store
from projects.models import Part, Project
from projects.sidebar import sidebar


def question_before_deleting(request: HttpRequest, project: Project, part: Part, title: str) -> HttpResponse | None:
    """None where the part is not in use, or the user has answered already."""
    if part.deleted or request.POST.get("confirmed"):
        return None
    details = ((each, Detail.model_validate(each.data)) for each in store.detail_parts(project))
    key = part.data["id"]
    users = [(each, detail_title(detail, voice())) for each, detail in details if key in detail.references.values()]
    in_envelope = key in WholeEnvelope.model_validate(store.envelope_part(project).data).references
    if not (users or in_envelope):
        return None
    frame = sidebar(project, Settings.model_validate(store.settings_part(project).data))
    context = {"name": title, "users": users, "in_envelope": in_envelope, **frame}
    return render(request, "projects/details/confirm_delete.html", context)
