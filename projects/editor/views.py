"""The assembly editor."""

from functools import partial
from http import HTTPStatus
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from envelope.accounts.identity import current_user
from envelope.engine.assembly import assess_assembly
from envelope.engine.document import Assembly, Settings
from envelope.web.live.form import LiveForm, render_live
from envelope.web.live.inputs import under
from projects.access import confined_or_editable_project, editable_project
from projects.editor.actions import ACTIONS
from projects.editor.advice import Advice, advice_for
from projects.editor.field_tab import FieldView
from projects.editor.following import follow_under
from projects.editor.inputs.assembly import assembly_inputs
from projects.editor.inputs.conditions import ROOM_WITH_ITS_AIR
from projects.editor.losses import question
from projects.editor.page import EditorPage
from projects.fields import CachedFields, unfinished_job
from projects.live import StoredPart, live_view
from projects.models import Part, Project
from projects.policy import Policy, policy_of
from projects.sidebar import sidebar

_VIEW_KEYS = ("tab", "open", "part", "axis", "month", "figures", "narrow", "sized", "field", "cut")


@live_view
def assembly(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = confined_or_editable_project(request, project_id)
    settings, settings_part, part = settings_and_assembly(project, part_id)
    policy, advice = policy_of(project), advice_for(project, settings)
    state = _form(settings, policy, advice).handle(request, StoredPart(project, part, Assembly))
    stamp = stamp_of(settings_part, part)
    page = EditorPage.of(part, state, settings, user=current_user(request), policy=policy, advice=advice, stamp=stamp)
    context = {"page": page, "project": project, "part": part, "result": page.result, "scope": page.scope}
    if request.method != "POST":
        context |= sidebar(project, settings)
    return render_live(request, "projects/editor/page.html", state, context)


@require_POST
def solve(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    """The editor asks for its fields once typing has paused, and redraws itself when they are there.

    They are always those of the assembly as it is saved. The reply holds no result, so it cannot bring an old one.
    """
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


def stamp_of(settings_part: Part, part: Part) -> str:
    """Changes with anything that the assembly's result depends on."""
    return f"{settings_part.revision}-{part.revision}"


def settings_and_assembly(project: Project, part_id: int) -> tuple[Settings, Part, Part]:
    wanted = project.parts.filter(pk=part_id, deleted=False) | project.parts.filter(kind=Part.Kind.SETTINGS)
    parts = {part.kind: part for part in wanted}
    if Part.Kind.ASSEMBLY not in parts:
        raise Http404
    settings_part = parts[Part.Kind.SETTINGS]
    settings = policy_of(project).settings or Settings.model_validate(settings_part.data)
    return settings, settings_part, parts[Part.Kind.ASSEMBLY]


def _form(settings: Settings, policy: Policy, advice: Advice | None) -> LiveForm[Assembly]:
    table = assembly_inputs(settings.edition)
    if settings.conditions.indoor_air_temperature is not None:
        table = {**table, **under("conditions", ROOM_WITH_ITS_AIR)}
    actions = policy.actions(ACTIONS | advice.actions if advice else ACTIONS)
    return LiveForm(table, actions, _VIEW_KEYS, follow=partial(follow_under, policy, settings.edition), ask=question)
