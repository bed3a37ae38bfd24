"""The Limits page: what a project is checked against, the site's default, and the sets that its user keeps."""

from datetime import date
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext, pgettext

from envelope.accounts.identity import current_user
from envelope.engine.document import RuleSet, Settings, limits
from envelope.engine.rules import EDITIONS, Edition, newest_edition
from envelope.voice import gettext_noop
from envelope.web.language import voice
from envelope.web.live.form import LiveForm, LiveState, render_live
from envelope.web.live.inputs import Data
from envelope.wording.rules.edition import about_level
from projects import store
from projects.access import editable_project
from projects.live import StoredPart, live_view
from projects.rule_sets.actions import ACTIONS, VIEW_KEYS
from projects.rule_sets.authorship import note_amendment, signature
from projects.rule_sets.inputs import SURFACE_FACTORS, rule_inputs
from projects.rule_sets.kept_sets import KeptSets
from projects.rule_sets.site_default import current_offer
from projects.rule_sets.tables import changed_count, page_tables
from projects.sidebar import sidebar

_DECIDES = (
    gettext_noop("The required value decides the verdict."),
    gettext_noop("The level “%(name)s” decides the verdict."),
)


@live_view
def rules(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = editable_project(request, project_id)
    user = current_user(request)
    if user is None:
        raise Http404
    part = store.settings_part(project)
    stored = StoredPart(project, part, Settings)
    form = LiveForm[Settings](rule_inputs(stored.load().edition), ACTIONS, VIEW_KEYS, follow_typing=note_amendment)
    state = form.handle(request, stored)
    settings, edition = state.document, state.document.edition
    if not (settings.own_rules or request.POST.get("action")) and any(
        name.startswith("rules.") for name in state.typed
    ):
        state.notice = gettext(
            "What you typed was not saved: the project has gone back to the built-in limits meanwhile."
        )
    state.table = rule_inputs(edition)  # the edit may have renamed a level
    context = {
        "part": part,
        "scope": state.scope,
        "own": settings.own_rules,
        "exporter": signature(user.display_name) or "",
        "name_length": limits.NAME_LENGTH,
        "upload": {"bytes": limits.REPORT_BYTES, "megabytes": limits.REPORT_BYTES // limits.MEGABYTE},
        **_about(edition),
        **page_tables(edition),
        **_scaling(settings),
        **_offered(settings.own_rules),
        **_kept(KeptSets(user), state),
        **sidebar(project, settings),
    }
    return render_live(request, "projects/rule_sets/page.html", state, context)


def _about(edition: Edition) -> Data:
    speaker, surface = voice(), str(SURFACE_FACTORS[edition.built_in.surface_factor])
    return {
        "standard": edition.designation,
        "replaced_on": edition.replaced_on and _in_words(edition.replaced_on),
        "is_newest": edition.key == newest_edition().key,
        "has_editions": len(EDITIONS) > 1,
        "changed": changed_count(edition),
        "coolest": speaker.plain(edition.prevailing.coolest),
        "warmest": speaker.plain(edition.prevailing.warmest),
        "what_decides": about_level(edition, "required", *_DECIDES, speaker),
        "built_in_surface": surface,
        "built_in_surface_in_line": surface[:1].lower() + surface[1:],
    }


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


def _offered(own: RuleSet | None) -> Data:
    if (offer := current_offer()) is None:
        return {}
    return {
        "offer": offer,
        "offered_since": _in_words(timezone.localdate(offer.since)),
        "standing": offer.standing_of(own),
        "offer_changed": changed_count(offer.rules.edition),
    }


def _kept(kept_sets: KeptSets, state: LiveState[Settings]) -> Data:
    own = state.document.own_rules
    sets = [(kept, kept.document) for kept in kept_sets.sets()]
    return {
        "kept_sets": [
            {"kept": kept, "rules": rules, "in_use": rules == own, "changed": changed_count(rules.edition)}
            for kept, rules in sets
        ],
        "original": next((kept for kept, rules in sets if own and rules.name == own.name), None),
        "is_kept": any(rules == own for _, rules in sets),
        "rescued": next((kept for kept, _ in sets if str(kept.pk) == state.view["rescued"]), None),
        "deleted": state.view["deleted"] and kept_sets.find(state.view["deleted"], deleted=True),
        "is_guest": kept_sets.owner.is_guest,
    }


def _in_words(day: date) -> str:
    return date_format(day, pgettext("date format", "j F Y"))
