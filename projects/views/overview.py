"""A project's assemblies side by side."""

from dataclasses import dataclass
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import SafeString
from django.views.decorators.http import require_safe

from envelope import drawing, wording
from envelope.engine.assessment import AssemblyResult
from envelope.engine.document import Assembly, Settings
from envelope.engine.rules.elements import ELEMENTS
from envelope.engine.rules.verdict import Verdict
from envelope.web.language import voice
from projects import store
from projects.access import readable_project
from projects.fields import assess_cached
from projects.models import Part
from projects.sidebar import sidebar
from projects.summaries import Summary, summarise


@dataclass(frozen=True)
class Card:
    part: Part
    result: AssemblyResult
    summary: Summary
    element_name: str
    sides: tuple[str, str]
    level_line: str
    open_checks: list[wording.CheckLine]  # those besides U that keep the assembly from passing
    thumbnail: SafeString


@require_safe
def overview(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    settings = Settings.model_validate(store.settings_part(project).data)
    speaker = voice()
    deleted = [
        (part, wording.assembly_title(Assembly.model_validate(part.data), speaker))
        for part in project.parts.filter(kind=Part.Kind.ASSEMBLY, deleted=True)
    ]
    context = {
        "identification": [value for _field, value in settings.identification if value],
        "cards": [card_of(part, settings) for part in store.assembly_parts(project)],
        "elements": [(key, element.name(speaker.language)) for key, element in ELEMENTS.items()],
        "deleted": deleted,
        "just_deleted": [(part, title) for part, title in deleted if str(part.pk) == request.GET.get("deleted")],
        **sidebar(project, settings),
    }
    return render(request, "projects/overview.html", context)


def card_of(part: Part, settings: Settings) -> Card:
    speaker = voice()
    result = assess_cached(Assembly.model_validate(part.data), settings)
    checks = (line for line in wording.check_lines(result, speaker) if line.name in result.applicable_checks)
    return Card(
        part=part,
        result=result,
        summary=summarise(result),
        element_name=result.element.name(speaker.language),
        sides=wording.side_names(result, speaker),
        level_line=wording.level_line(result, speaker),
        open_checks=[line for line in checks if line.name != "u" and line.verdict is not Verdict.PASS],
        thumbnail=SafeString(drawing.thumbnail_svg(result, prefix=f"t{part.pk}", voice=speaker)),
    )
