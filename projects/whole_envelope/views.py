"""The live form of the whole envelope, with its results."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from envelope.engine.assessment.whole_envelope.result import EnvelopeResult
from envelope.engine.document.whole_envelope import WholeEnvelope
from envelope.web.language import voice
from envelope.web.live.fields import Data
from envelope.web.live.scope import Scope
from envelope.wording import whole_envelope as words
from projects import store
from projects.access import editable_project, readable_project
from projects.details.assessing import start_missed, waiting_response
from projects.fields import CachedFields
from projects.live import LiveForm, live_view, render_live
from projects.sidebar import sidebar
from projects.whole_envelope.actions import actions_for, unlisted
from projects.whole_envelope.areas import EditedEnvelope
from projects.whole_envelope.fields import table_for
from projects.whole_envelope.results import assess_stored, result_context

_MOST_OPTIONS = 10_000  # with more, a chosen assembly is plain text, or each keystroke would take seconds
_MOST_SOLVES_AT_ONCE = 3


@live_view
def whole_envelope(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = editable_project(request, project_id)
    part, source = store.envelope_part(project, create=request.method == "POST"), store.document_of(project)
    table = table_for(WholeEnvelope.model_validate(part.data), source)
    state = LiveForm(EditedEnvelope, table, actions_for(source)).handle(request, project, part)
    given, fields = state.document, CachedFields()
    state.table = table_for(given, source)
    result = assess_stored(given, source, fields)
    context = {
        "scope": state.scope,
        "unlisted": len(unlisted(source, given.references)),
        "offers_swaps": len(given.surfaces) * len(source.assemblies) <= _MOST_OPTIONS,
        "has_details": bool(source.details),
        "is_pending": bool(fields.missed) and any(each.code == "field_pending" for each in result.reasons),
        **_rows(result, state.scope),
        **result_context(result),
        **(sidebar(project, source.settings) if request.method != "POST" else {"project": project}),
    }
    return render_live(request, "projects/whole_envelope/page.html", state, context)


@require_POST
def solve(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """Start the fields that the stored envelope lacks."""
    project = readable_project(request, project_id)
    part, source = store.envelope_part(project), store.document_of(project)
    given = WholeEnvelope.model_validate(part.data)
    waiting = start_missed(request, part, lambda fields: assess_stored(given, source, fields), _MOST_SOLVES_AT_ONCE)
    return waiting_response(request, waiting)


def _rows(result: EnvelopeResult, scope: Scope) -> Data:
    speaker = voice()
    surfaces = [
        {"row": row, "at": at, "title": words.surface_title(row, speaker), "note": words.factor_note(row, speaker)}
        for row, at in zip(result.surfaces, scope.each("surfaces"), strict=True)
    ]
    junctions = [
        {"row": row, "at": at, "title": words.title_of(row, speaker)}
        for row, at in zip(result.junctions, scope.each("junctions"), strict=True)
    ]
    return {"surfaces": surfaces, "junctions": junctions}
