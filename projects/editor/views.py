"""The assembly editor."""

from dataclasses import replace
from functools import partial
from http import HTTPStatus
from math import isclose
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.functional import SimpleLazyObject
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from envelope import drawing, wording
from envelope.accounts.identity import current_user
from envelope.engine.assembly.assess import assess_assembly
from envelope.engine.assembly.result import AssemblyResult
from envelope.engine.document import Assembly, Settings
from envelope.engine.moisture.conditions import ROOM_TEMPERATURE, first_stated
from envelope.web.language import voice
from envelope.web.live.form import LiveForm, LiveState, render_live
from envelope.web.live.inputs import Data, under
from envelope.wording.assembly.names import default_title
from materials.catalogue import penalties_for
from projects.access import confined_or_editable_project, editable_project
from projects.contents import Contents, summarise
from projects.editor.actions import ACTIONS
from projects.editor.advice import advice_for
from projects.editor.bridges import PRESETS, bridge_cards
from projects.editor.field_tab import FieldView, offers
from projects.editor.following import follow_under
from projects.editor.inputs.assembly import ASSEMBLY_INPUTS
from projects.editor.inputs.conditions import ROOM_WITH_ITS_AIR
from projects.editor.losses import question
from projects.editor.rows import layer_rows
from projects.editor.tabs import tab_context
from projects.fields import CachedFields, unfinished_job
from projects.live import StoredPart, live_view
from projects.models import Part, Project
from projects.policy import Confinement, policy_of
from projects.sidebar import sidebar

FORM = LiveForm[Assembly](
    ASSEMBLY_INPUTS,
    ACTIONS,
    view_keys=("tab", "open", "part", "axis", "month", "figures", "narrow", "sized", "field", "cut"),
    ask=question,
)


@live_view
def assembly(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = confined_or_editable_project(request, project_id)
    settings, settings_part, part = settings_and_assembly(project, part_id)
    advice = advice_for(project, settings)
    policy = policy_of(project)
    form = replace(FORM, actions=policy.actions(ACTIONS | advice.actions if advice else ACTIONS))
    form = replace(form, follow=partial(follow_under, policy))
    if settings.conditions.indoor_air_temperature is not None:
        form = replace(form, table={**ASSEMBLY_INPUTS, **under("conditions", ROOM_WITH_ITS_AIR)})
    state = form.handle(request, StoredPart(project, part, Assembly))
    fields = FieldView(settings, CachedFields())
    result = assess_assembly(state.document, settings, fields.source)
    user, scope = current_user(request), state.scope
    rows = layer_rows(result, scope, state.view["open"], user, policy)
    tabs = [*([] if policy.confined else [fields.tab]), *([advice.tab] if advice else [])]
    context = {
        "project": project,
        "part": part,
        "policy": policy,
        "default_title": _default_title(project, settings, part, state.document),
        "scope": scope,
        "rows": rows,
        "chips_key": _chips_key(result, settings, part, state),
        "bridge_cards": [card for row in rows if row.is_open for card in bridge_cards(result, row.result.index)],
        "bridge_presets": PRESETS.items(),
        "penalties": SimpleLazyObject(lambda: penalties_for(user)),
        **result_context(result, settings),
        **tab_context(result, state.view, *tabs),
        **({} if policy.confined else {**offers(result), "unsolved": bool(fields.source.missed)}),
        **({"stamp": stamp_of(settings_part, part), **advice.context(result)} if advice else {}),
        **(policy.context(result) if isinstance(policy, Confinement) else {}),
        **({} if request.method == "POST" else sidebar(project, settings)),
    }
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


def _default_title(project: Project, settings: Settings, part: Part, assembly: Assembly) -> str:
    """Of an assembly without a name, as the sidebar tells it from others of its kind."""
    listed = None if assembly.name else Contents(project, settings).title_of(part)
    return listed or default_title(assembly.element, voice())


def _chips_key(
    result: AssemblyResult, settings: Settings, part: Part, state: LiveState[Assembly]
) -> tuple[object, ...]:
    """All that chips.html shows. Its 17 inputs seldom change while a layer is being edited."""
    stated = (settings.model_dump_json(), state.document.model_dump_json(exclude={"layers", "name"}))
    from_layers = (result.weight, result.rsi, result.rse, result.delta_u, bool(result.framing), bool(result.layers))
    return part.pk, part.project_id, stated, from_layers, state.faults and (state.faults, state.typed)


def stamp_of(settings_part: Part, part: Part) -> str:
    """Changes with anything that the assembly's result depends on."""
    return f"{settings_part.revision}-{part.revision}"


def settings_and_assembly(project: Project, part_id: int) -> tuple[Settings, Part, Part]:
    wanted = project.parts.filter(pk=part_id, deleted=False) | project.parts.filter(kind=Part.Kind.SETTINGS)
    parts = {part.kind: part for part in wanted}
    if Part.Kind.ASSEMBLY not in parts:
        raise Http404
    settings_part = parts[Part.Kind.SETTINGS]
    return Settings.model_validate(settings_part.data), settings_part, parts[Part.Kind.ASSEMBLY]


def result_context(result: AssemblyResult, settings: Settings) -> Data:
    speaker = voice()
    parts = (part for layer in result.layers for part in layer.parts)
    return {
        "result": result,
        "summary": summarise(result),
        "element_name": result.element.name(speaker.language),
        "weight_name": wording.weight_name(result.weight, speaker),
        "is_opening": result.element.is_opening and not result.layers,
        "delta_u_facts": wording.delta_u_facts(result, speaker),
        "has_typical": any(wording.has_typical_conductivity(part.material) for part in parts),
        "total_sd": wording.total_sd(result.layers, speaker),
        "total_note": _total_note(result),
        "conditions_line": wording.conditions_line(result, speaker),
        "heat_flow_name": wording.heat_flow_name(result.surfaces.heat_flow, speaker),
        "sides": wording.side_names(result, speaker),
        "level_line": wording.level_line(result, speaker),
        "scale": SafeString(drawing.u_scale_svg(result, speaker)),
        "rules_name": wording.rules_name(settings, speaker),
        "check_lines": wording.check_lines(result, speaker)[: 1 if result.opening else None],
        "inherited_air": _inherited_air(result, settings),
        "warnings": [finding.say(speaker) for finding in result.remarks if finding.kind.severity == "warning"],
        "notes": [finding.say(speaker) for finding in result.remarks if finding.kind.severity == "note"],
    }


def _inherited_air(result: AssemblyResult, settings: Settings) -> str:
    """A warning where the assembly has a room of its own, but the air of the project's room."""
    shared = settings.conditions
    inherits = result.assembly.conditions.indoor_air_temperature is None and shared.indoor_air_temperature is not None
    usual_room = first_stated(shared.indoor_temperature, default=ROOM_TEMPERATURE)
    if not (result.layers and inherits) or result.conditions.indoor_temperature == usual_room:
        return ""
    return gettext(
        "This assembly has its own room temperature, but is calculated with the project’s indoor air θai. "
        "Type its own θai too."
    )


def _total_note(result: AssemblyResult) -> str:
    """Why the total is not the sum of the rows above it."""
    transmittance = result.transmittance
    rows = result.rsi + result.rse + sum(each.own_resistance or 0 for each in result.layers if each.counted)
    if transmittance and not result.lacks_field and not isclose(transmittance.r_total, rows):
        return gettext("R over the whole area, as in the worked solution")
    return ""
