"""The list of assemblies and pages beside every page of a project."""

from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from envelope.engine.document import Settings
from envelope.web.live.fields import Data
from projects import history, store
from projects.models import Project
from projects.policy import Confinement, policy_of
from projects.summaries import summary_of

_GROUPS = (
    (
        pgettext_lazy("sidebar", "Inputs"),
        (
            ("projects:settings", _("Project and site")),
            ("projects:climate", _("Climate")),
            ("projects:rules", _("Limits")),
            ("projects:details", _("Junctions")),
        ),
    ),
    (
        _("Results"),
        (
            ("projects:project", _("Overview")),
            ("projects:whole_envelope", _("Whole envelope")),
            ("projects:variants", _("Compare variants")),
        ),
    ),
    ("", (("projects:history", _("History")),)),
)


def sidebar(project: Project, settings: Settings) -> Data:
    policy = policy_of(project)
    if isinstance(policy, Confinement):
        return {"project": project, "policy": policy, **_confined(project, policy)}
    return {
        "project": project,
        "moves": history.possible_moves(project),
        "siblings": [(part, summary_of(part, settings)) for part in store.assembly_parts(project)],
        "page_groups": [
            (heading, [(reverse(route, args=[project.pk]), label) for route, label in pages])
            for heading, pages in _GROUPS
        ],
    }


def _confined(project: Project, policy: Confinement) -> Data:
    pages = [
        *policy.ways_out(),
        (store.assembly_parts(project)[0].get_absolute_url(), str(project)),
        (reverse("projects:history", args=[project.pk]), _("History")),
    ]
    return {
        "moves": {"undo": False, "redo": False} if policy.frozen else history.possible_moves(project),
        "page_groups": [("", pages)],
    }
