"""The list of assemblies and pages beside every page of a project."""

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from envelope.engine.document import Settings
from envelope.web.live.fields import Data
from projects import history, store
from projects.models import Project
from projects.summaries import summary_of

_PAGES = (
    ("projects:project", _("Overview")),
    ("projects:settings", _("Project and site")),
    ("projects:climate", _("Climate")),
    ("projects:rules", _("Limits")),
    ("projects:variants", _("Compare variants")),
    ("projects:history", _("History")),
)


def sidebar(project: Project, settings: Settings) -> Data:
    return {
        "project": project,
        "moves": history.possible_moves(project),
        "siblings": [(part, summary_of(part, settings)) for part in store.assembly_parts(project)],
        "project_pages": [{"url": reverse(route, args=[project.pk]), "label": label} for route, label in _PAGES],
    }
