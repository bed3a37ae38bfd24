"""One detail's live form. It only looks fields up; `solve` is the request that solves them."""

from dataclasses import replace
from itertools import zip_longest
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.safestring import SafeString
from django.views.decorators.http import require_POST

from envelope import drawing
from envelope.drawing.canvas.paper import NARROW, WIDE
from envelope.engine.document import REFERENCES, TEMPLATE_KEYS, Conditions, Detail
from envelope.engine.junctions import DetailResult
from envelope.engine.moisture import design_conditions
from envelope.engine.rules import ELEMENTS, OPENINGS
from envelope.web.language import voice
from envelope.web.live.form import LiveForm, render_live
from envelope.web.live.inputs import Data
from envelope.web.live.scope import Scope
from envelope.wording.junctions import detail as words
from envelope.wording.junctions.templates import APPEARANCES
from projects import store
from projects.access import detail_part, editable_project, readable_project
from projects.assessing import assess_in, start_solving, waiting_response
from projects.contents import contents_of
from projects.details.actions import actions_for
from projects.details.inputs import table_for
from projects.live import StoredPart, live_view
from projects.models import Project
from projects.sidebar import sidebar


@live_view
def detail(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = editable_project(request, project_id)
    part, source = detail_part(project, part_id), contents_of(project).source
    table = table_for(Detail.model_validate(part.data), source)
    form = LiveForm[Detail](table, actions_for(source), ("open", "show", "narrow"))
    state = form.handle(request, StoredPart(project, part, Detail))
    state.table = table_for(state.document, source)
    result, speaker = assess_in(source, state.document), voice()
    contents = contents_of(project)  # as saved
    shows_field = result.field is not None and state.view["show"] != "blocks"
    context = {
        "part": part,
        "scope": state.scope,
        "result": result,
        "title": contents.title_of(part) or words.detail_title(state.document, speaker),
        "kind": speaker.gettext(APPEARANCES[state.document.template].name),
        "shows_field": shows_field,
        "picture": _picture(
            result, shows_field=shows_field, narrow=bool(state.view["narrow"]) or not state.document.template
        ),
        "humidity": design_conditions(source, Conditions(), ELEMENTS["external_wall"]).indoor_humidity,
        **(_windows(project) if state.document.template and result.is_at_window else {}),
        "section_url": reverse("projects:details", args=[project.pk]),
        **_inputs(result),
        **_results(result, state.scope),
        **(sidebar(project, source.settings, contents) if request.method != "POST" else {"project": project}),
    }
    return render_live(request, "projects/details/page.html", state, context)


@require_POST
def solve(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = readable_project(request, project_id)
    waiting = start_solving(request, store.document_of(project), detail_part(project, part_id))
    return waiting_response(request, waiting)


def _picture(result: DetailResult, *, shows_field: bool, narrow: bool) -> SafeString:
    model, speaker, paper = result.surface_model or result.model, voice(), NARROW if narrow else WIDE
    if model is None:
        return SafeString("")
    names = {key: words.room_name(result.drawn, key, speaker) for key in result.drawn.rooms}
    if shows_field and (field := result.surface_field or result.field):
        mould = result.surface.required_temperature if result.surface and not result.surface.by_months else None
        return SafeString(
            drawing.field_svg(
                model, field, speaker, mould_temperature=mould, room=result.warm_room, paper=paper, room_names=names
            )
        )
    named = tuple(replace(block, label=words.own_name(block.label, speaker)) for block in model.blocks)
    return SafeString(
        drawing.blocks_svg(
            replace(model, blocks=named), speaker, paper=paper, room_names=names, numbered=result.junction is None
        )
    )


def _windows(project: Project) -> Data:
    parts = store.assembly_parts(project)
    windows = [part for part in parts if part.data.get("element") in OPENINGS]
    return {"lacks_window": not any("opening" in part.data for part in windows), "blank_windows": windows[:1]}


def _inputs(result: DetailResult) -> Data:
    """While a junction cannot be drawn, all its dimensions show, since any may be the cause."""
    given, junction = result.detail, result.junction
    keys = TEMPLATE_KEYS[given.template] if given.template else ()
    used = junction.dimensions if junction else dict.fromkeys(set(keys) - set(REFERENCES))
    at = result.fault.at if result.fault else ()
    return {
        "references": [key for key in keys if key in REFERENCES],
        "structures": words.structure_rows(result, voice()),
        "dimensions": [(key, used[key]) for key in keys if key in used],
        "dimensions_hint": voice().gettext(hint) if (hint := APPEARANCES[given.template].hint) else "",
        "rooms": [
            (f"room{position}_", key, words.room_name(given, key, voice())) for position, key in enumerate(given.rooms)
        ],
        "faulty_block": at[1] if at[:1] == ("blocks",) and len(at) > 1 else None,
    }


def _results(result: DetailResult, scope: Scope) -> Data:
    speaker = voice()
    probes = [temperature for _place, temperature in words.probe_rows(result, speaker)]
    stopped = result.fault.message(speaker) if result.fault else ""
    if result.obstacle and not result.is_pending:
        stopped = result.obstacle.say(speaker)
    return {
        "stopped": stopped,
        "headline": words.headline(result, speaker),
        "level_line": words.psi_level_line(result, speaker),
        "check_lines": words.detail_lines(result, speaker),
        "facts": words.result_facts(result, speaker),
        "mesh_facts": words.mesh_facts(result, speaker),
        "room_rows": words.room_rows(result, speaker),
        "probes": list(zip_longest(scope.each("probes_mm"), probes)),
        "remarks": [(finding.kind.severity, finding.say(speaker)) for finding in result.remarks],
    }
