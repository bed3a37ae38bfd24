"""The live form of the whole envelope, with its results."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from envelope.engine.document import WholeEnvelope
from envelope.web.live.form import LiveForm, render_live
from projects import store
from projects.access import editable_project, readable_project
from projects.assessing import start_missed, waiting_response
from projects.building.actions import actions_for, unlisted
from projects.building.inputs import table_for
from projects.building.paged_rows import VIEW_KEYS, paged_rows
from projects.building.results import assess_stored, result_context
from projects.contents import contents_of
from projects.live import StoredPart, live_view
from projects.sidebar import sidebar
from projects.surface_areas import EditedEnvelope

_MOST_SOLVES_AT_ONCE = 3


@live_view
def whole_envelope(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = editable_project(request, project_id)
    part, contents = store.envelope_part(project, create=request.method == "POST"), contents_of(project)
    source, table = contents.source, table_for(contents.given_envelope or store.NEW_ENVELOPE, contents)
    form = LiveForm[EditedEnvelope](table, actions_for(source), VIEW_KEYS)
    state = form.handle(request, StoredPart(project, part, EditedEnvelope))
    given = state.document
    state.table = table_for(given, contents)
    result, scope = contents.assess_envelope(given), state.scope
    context = {
        "part": part,
        "scope": scope,
        "unlisted": len(unlisted(source, given.references)),
        "has_details": bool(source.details),
        "is_pending": result.awaits_field,
        **paged_rows(result, scope, state.view),
        **result_context(result),
        **(sidebar(project, contents.settings, contents) if request.method != "POST" else {"project": project}),
    }
    return render_live(request, "projects/building/page.html", state, context)


@require_POST
def solve(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """Start the fields that the stored envelope lacks."""
    project = readable_project(request, project_id)
    part, source = store.envelope_part(project), store.document_of(project)
    given = WholeEnvelope.model_validate(part.data)
    waiting = start_missed(request, part, lambda fields: assess_stored(given, source, fields), _MOST_SOLVES_AT_ONCE)
    return waiting_response(request, waiting)
