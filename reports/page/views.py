"""The Report page's live form."""

from uuid import UUID

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from envelope.engine.document import Settings
from envelope.web.language import voice
from envelope.web.live.actions import Edit
from envelope.web.live.form import LiveForm, LiveState, render_live
from envelope.web.live.protocol import posted_count
from projects import store
from projects.access import editable_project
from projects.contents import Contents
from projects.live import StoredPart, live_view
from projects.sidebar import sidebar
from projects.site.report_inputs import REPORT_INPUTS, STYLE_NAMES
from reports.asking import options_for
from reports.page.chapters import TICK, Chapters

_READERS = {
    "brief": _("For the authority: a summary of all verdicts, then a page for each assembly."),
    "full": _("For the checking engineer or the student: every step of the calculation."),
    "client": _("For someone who is no engineer: a few pages of pictures and plain words."),
}
_STAGES = (
    _("Study"),
    _("Documentation for a project permit (DPZ)"),
    _("Documentation for a building permit (DSP)"),
    _("Documentation for a change before completion (ZSPD)"),
    _("Documentation for construction (DPS)"),
    _("As-built documentation (DSPS)"),
)


@live_view
def page(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = editable_project(request, project_id)
    stored = StoredPart(project, store.settings_part(project), Settings)
    contents = Contents(project, stored.load())  # nothing on this page changes a result
    chapters = Chapters(contents)
    actions = {"choose_style": _choose_style, **chapters.actions}
    state = LiveForm[Settings]({**REPORT_INPUTS, **chapters.inputs}, actions, ("lang",)).handle(request, stored)
    plan, asked = state.document.report, state.view["lang"]
    context = {
        "scope": state.scope,
        "plan": plan,
        "only_wrote": _only_wrote(request, state),
        "styles": [(key, name, _READERS[key]) for key, name in STYLE_NAMES.items()],
        "stages": _STAGES,
        "letterhead": options_for(request, project, state.document).letterhead,
        "languages": settings.LANGUAGES,
        "report_language": asked if asked in dict(settings.LANGUAGES) else voice().language,
        **({"project": project} if request.method == "POST" else sidebar(project, state.document, contents)),
    }
    if not context["only_wrote"]:
        *rows, methods = chapters.rows(plan)
        context |= {"chapters": rows, "methods": methods, "is_reordered": chapters.is_reordered(plan)}
    return render_live(request, "reports/page/page.html", state, context)


def _choose_style(edit: Edit) -> None:
    edit.data["report"]["style"] = edit.arguments["style"]


def _only_wrote(request: HttpRequest, state: LiveState[Settings]) -> bool:
    """Then the chapters and the revision are drawn only once typing pauses, since a project may have hundreds."""
    if not state.edited or request.POST.get("action") or any(name.startswith(TICK) for name in state.typed):
        return False
    return state.revision == posted_count(request.POST, "revision") + 1
