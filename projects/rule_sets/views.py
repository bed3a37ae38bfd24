"""The Limits page: what a project is checked against, and the sets that its user keeps."""

from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse

from envelope.accounts.identity import current_user
from envelope.engine.document import Settings
from envelope.web.language import voice
from envelope.web.live.form import LiveForm, LiveState, render_live
from envelope.web.live.inputs import Data
from projects import store
from projects.access import editable_project
from projects.live import StoredPart, live_view
from projects.rule_sets.actions import ACTIONS, VIEW_KEYS
from projects.rule_sets.inputs import COLUMNS, RULE_INPUTS, SURFACE_FACTORS
from projects.rule_sets.kept_sets import KeptSets
from projects.rule_sets.table import changed_count, rows_of
from projects.sidebar import sidebar

FORM = LiveForm[Settings](RULE_INPUTS, ACTIONS, VIEW_KEYS)


@live_view
def rules(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = editable_project(request, project_id)
    user = current_user(request)
    if user is None:
        raise Http404
    part = store.settings_part(project)
    state = FORM.handle(request, StoredPart(project, part, Settings))
    context = {
        "part": part,
        "scope": state.scope,
        "standard": state.document.edition.designation,
        "own": state.document.own_rules,
        "columns": COLUMNS.values(),
        "rows": rows_of(state.document.edition),
        **_scaling(state.document),
        **_kept(KeptSets(user), state),
        **sidebar(project, state.document),
    }
    return render_live(request, "projects/rule_sets/page.html", state, context)


def _scaling(settings: Settings) -> Data:
    temperature = settings.conditions.prevailing_temperature
    if temperature is None:
        return {}
    wall = settings.edition.u_limits("external_wall", "heavy", temperature)
    return {
        "temperature": voice().plain(temperature),
        "too_cold": wall is None,
        "factor": voice().fixed(wall.factor, 2) if wall and wall.factor != 1 else "",
    }


def _kept(kept_sets: KeptSets, state: LiveState[Settings]) -> Data:
    own = state.document.own_rules
    sets = [(kept, kept.document) for kept in kept_sets.sets()]
    return {
        "kept_sets": [
            {
                "kept": kept,
                "in_use": rules == own,
                "changed": changed_count(rules),
                "surface": SURFACE_FACTORS[rules.edition.surface_factor],
            }
            for kept, rules in sets
        ],
        "original": next((kept for kept, rules in sets if own and rules.name == own.name), None),
        "is_kept": any(rules == own for _, rules in sets),
        "rescued": next((kept for kept, _ in sets if str(kept.pk) == state.view["rescued"]), None),
        "deleted": state.view["deleted"] and kept_sets.find(state.view["deleted"], deleted=True),
        "is_guest": kept_sets.owner.is_guest,
    }
