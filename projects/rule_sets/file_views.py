"""A rule set out to its file, and into a project from one."""

from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from envelope.accounts.identity import ensure_user
from envelope.accounts.models import User
from envelope.engine.document import InvalidProjectError, RuleSet, Settings, limits, unpacked
from envelope.voice import gettext_noop
from envelope.web import downloads
from envelope.web.bodies import accepts
from envelope.web.language import voice
from envelope.web.threads import or_busy_page, work_on
from projects import store
from projects.access import editable_project
from projects.models import KeptRuleSet, Project
from projects.quick_edits import refusal_as_message
from projects.rule_sets import file_format
from projects.rule_sets.authorship import signature, signed
from projects.rule_sets.kept_sets import KeptSets

_MOST_FAULTS_SHOWN = 5


@require_safe
def export_rules(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """The project's set, or with `?set=` one that the user keeps.

    Whoever exports an unsigned set signs it. The project's author would not do: a colleague may have changed a copy.
    """
    project = editable_project(request, project_id)
    user, settings = ensure_user(request), Settings.model_validate(store.settings_part(project).data)
    name = signature(request.GET.get("by", user.display_name))
    if "set" in request.GET:
        if (kept := KeptSets(user).find(request.GET["set"])) is None:
            raise Http404
        rules = signed(kept.document, name)
    elif settings.own_rules:
        rules = signed(settings.own_rules, name)
    else:
        messages.error(request, gettext("This project has no own rule set to export."))
        return redirect("projects:rules", project_id)
    filename = f"{rules.name or gettext('Own rule set')}.{file_format.EXTENSION}"
    return downloads.download(file_format.dump(rules), filename, "application/json")


@accepts(limits.REPORT_BYTES)
@or_busy_page
@require_POST
def import_rules(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project, rescued = editable_project(request, project_id), None
    try:
        rules = _uploaded(request)
    except InvalidProjectError as error:
        reasons = " ".join(fault.line(voice()) for fault in error.faults[:_MOST_FAULTS_SHOWN])
        messages.error(request, gettext("Nothing was changed. %(reasons)s") % {"reasons": reasons})
    else:
        with refusal_as_message(request):
            rescued = _take(project, rules, ensure_user(request))
            name = rules.name or gettext("Own rule set")
            messages.success(request, gettext("The rule set “%(name)s” was imported.") % {"name": name})
    return redirect(reverse("projects:rules", args=[project_id], query={"rescued": rescued.pk} if rescued else None))


def _uploaded(request: HttpRequest) -> RuleSet:
    if (upload := request.FILES.get("file")) is None:
        raise InvalidProjectError.because(gettext_noop("Choose a file."))
    content = unpacked(upload.read(limits.REPORT_BYTES + 1))
    with work_on(len(content)):
        return file_format.read(content)


@transaction.atomic
def _take(project: Project, rules: RuleSet, user: User) -> KeptRuleSet | None:
    """Returns the project's former set, if it had to be kept."""
    part = store.settings_part(project)
    settings = Settings.model_validate(part.data)
    store.commit(project, [store.Change(part, settings.model_copy(update={"rules": rules}))], "import_rules")
    return KeptSets(user).rescue(settings.own_rules, rules)
