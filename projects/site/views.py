"""The page of a project's identification, site and room, and the picker of the site."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from envelope.engine.document import Conditions, Settings, limits
from envelope.engine.moisture import design_conditions, site_temperature
from envelope.engine.rules import ELEMENTS
from envelope.web.live.form import LiveForm, render_live
from envelope.web.text import one_line
from projects import store
from projects.access import editable_project
from projects.live import StoredPart, live_view
from projects.models import Part, Project
from projects.sidebar import sidebar
from projects.site.choosing import AWAITING, SITE_ACTIONS, site_context
from projects.site.inputs import SETTINGS_INPUTS
from projects.site.search import MOST_FOUND, find_places

FORM = LiveForm[Settings](SETTINGS_INPUTS, SITE_ACTIONS, view_keys=(AWAITING, "back"))


@live_view
def settings(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = editable_project(request, project_id)
    part = store.settings_part(project)
    state = FORM.handle(request, StoredPart(project, part, Settings))
    document, scope = state.document, state.scope
    context = {
        "part": part,
        "scope": scope,
        "given": design_conditions(document, Conditions(), ELEMENTS["external_wall"]),
        "site_temperature": site_temperature(document),
        "back": _assembly(project, state.view["back"]),
        **site_context(document, scope.data, state.view),
        **sidebar(project, document),
    }
    return render_live(request, "projects/settings.html", state, context)


def _assembly(project: Project, key: str) -> Part | None:
    """The one whose editor asked for the site."""
    if not (key.isascii() and key.isdigit() and len(key) < 18):
        return None
    return project.parts.filter(pk=key, kind=Part.Kind.ASSEMBLY, deleted=False).defer("data").first()


@require_safe
def places(request: HttpRequest) -> HttpResponse:
    """What the picker offers for the letters typed so far."""
    found = find_places(one_line(request.GET.get("q", ""))[: limits.NAME_LENGTH])
    return render(request, "projects/site/places.html", {"found": found, "is_cut": len(found) == MOST_FOUND})
