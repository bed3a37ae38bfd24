"""The options of a report that is asked for in the app."""

from django.http import HttpRequest

from envelope.engine.document import REPORT_STYLES, Settings
from projects.models import Project
from reports.models import letterhead_of
from reports.options import ReportOptions


def options_for(request: HttpRequest, project: Project, settings: Settings) -> ReportOptions:
    """The project's own style, unless the address names another, and its owner's office, whoever asks."""
    style = next((each for each in REPORT_STYLES if each == request.GET.get("style")), settings.report.style)
    return ReportOptions(style=style, letterhead=letterhead_of(project.owner_id))
