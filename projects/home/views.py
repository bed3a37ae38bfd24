"""The first page, and the two ways to a wall from it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import SafeString
from django.views.decorators.http import require_POST, require_safe

from envelope import drawing, wording
from envelope.accounts.identity import current_user, ensure_user
from envelope.engine import document
from envelope.engine.assembly import assess_assembly
from envelope.web.language import voice
from envelope.wording.rules.edition import rules_line
from projects import store
from projects.access import NEW_PROJECTS
from projects.contents import summarise
from projects.examples import example_house, example_wall
from projects.home.project_list import projects_of
from projects.rule_sets.site_default import with_starting_rules

RECENT_PROJECTS = 5
PAPERS = {"wide": drawing.WIDE, "narrow": drawing.NARROW}


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    speaker = voice()
    wall, settings = example_wall()
    settings = with_starting_rules(settings)
    result = assess_assembly(wall, settings)
    own_rules = [rules_line(settings, speaker)] if settings.own_rules else []
    context = {
        "recent": projects_of(current_user(request)).filter(deleted_at=None)[:RECENT_PROJECTS],
        "summary": summarise(result),
        "layers": [wording.layer_title(layer, speaker) for layer in result.layers],
        "conditions_line": " · ".join([wording.conditions_line(result, speaker), *own_rules]),
        "level_line": wording.level_line(result, speaker),
        "u_verdict": result.checks.u,
        "u_sign": wording.VERDICT_SIGNS[result.checks.u],
        "check_lines": wording.check_lines(result, speaker),
        "section": SafeString(
            "".join(
                drawing.section_svg(result, speaker, interactive=False, paper=paper, prefix=prefix)
                for prefix, paper in PAPERS.items()
            )
        ),
        "scale": SafeString(drawing.u_scale_svg(result, speaker)),
    }
    return render(request, "projects/home.html", context)


@require_POST
def example(request: HttpRequest) -> HttpResponse:
    return _start(request, example_house())


@require_POST
def create(request: HttpRequest) -> HttpResponse:
    return _start(request, document.Project.of(document.Settings(), (document.Assembly(),)))


def _start(request: HttpRequest, source: document.Project) -> HttpResponse:
    NEW_PROJECTS.enforce(request)
    project = store.create_project(ensure_user(request), with_starting_rules(source))
    return redirect(store.assembly_parts(project)[0])
