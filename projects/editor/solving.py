"""Solving an assembly's fields. The editor asks once typing has paused, and redraws itself when they are there."""

from http import HTTPStatus
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from envelope.engine.assembly.assess import assess_assembly
from envelope.engine.document import Assembly
from projects.access import editable_project
from projects.editor.field_tab import FieldView
from projects.editor.views import settings_and_assembly
from projects.fields import CachedFields, unfinished_job


@require_POST
def solve(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    """Always for the assembly as it is saved. The reply holds no result, so it cannot bring an old one."""
    settings, _settings_part, part = settings_and_assembly(editable_project(request, project_id), part_id)
    source = CachedFields()
    result = assess_assembly(Assembly.model_validate(part.data), settings, source)
    if request.GET.get("tab") == "field":
        FieldView(settings, source).by_field(result)
    jobs = source.start(request, part)
    if jobs is None:
        return render(request, "projects/editor/solving.html#refused")
    if (job := unfinished_job(jobs)) is None:
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    return render(
        request, "jobs/state.html", {"job": job}, status=HTTPStatus.ACCEPTED if job.is_pending else HTTPStatus.OK
    )
