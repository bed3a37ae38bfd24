"""A project's identification, site and room."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse

from envelope.engine.assessment.conditions import design_conditions, site_temperature
from envelope.engine.document import Conditions, Settings
from envelope.engine.rules.elements import ELEMENTS
from projects import store
from projects.access import editable_project
from projects.editor.fields.settings import SETTINGS_FIELDS
from projects.live import LiveForm, live_view, render_live
from projects.sidebar import sidebar

FORM = LiveForm(Settings, SETTINGS_FIELDS, {})


@live_view
def settings(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = editable_project(request, project_id)
    state = FORM.handle(request, project, store.settings_part(project))
    document, scope = state.document, state.scope
    if document.site:  # a town's zone and altitude are shown although the file leaves them out
        scope.data["site"]["zone"] = document.site.zone_and_altitude[0]
    context = {
        "scope": scope,
        "given": design_conditions(document, Conditions(), ELEMENTS["external_wall"]),
        "site_temperature": site_temperature(document),
        **sidebar(project, document),
    }
    return render_live(request, "projects/settings.html", state, context)
