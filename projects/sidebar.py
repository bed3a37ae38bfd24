"""The list of assemblies and pages beside every page of a project."""

from collections.abc import Callable
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from envelope.engine.document import Settings
from envelope.engine.verdicts import Verdict
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.wording.outcomes import Outcome, detail_outcome, envelope_outcome, joint_outcome
from projects import history, store
from projects.contents import HEADINGS, Contents, Entry, grouped
from projects.models import Project
from projects.policy import Confinement, policy_of

_MOST_ASSESSED = 60
_SOME_PART = 987654321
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
            ("reports:page", _("Report")),
        ),
    ),
    ("", (("reports:revisions", _("Revisions")), ("projects:history", _("History")))),
)


def sidebar(project: Project, settings: Settings, contents: Contents | None = None, *, whole: bool = False) -> Data:
    """Unless `whole` is asked for, only so many results are worked out, and the page then fetches the rest."""
    policy = policy_of(project)
    if isinstance(policy, Confinement):
        return {"project": project, "confined": True, "frozen": policy.frozen, **_confined(project, policy)}
    contents = contents or Contents(project, settings)
    budget = _Budget(contents, None if whole else contents.fresh + _MOST_ASSESSED)
    groups = _assembly_groups(contents, budget, lambda pk: reverse("projects:assembly", args=[project.pk, pk]))
    marks = _marks(contents, budget)
    return {
        "project": project,
        "moves": history.possible_moves(project),
        "contents": contents,
        "assembly_groups": groups,
        "page_groups": [
            (heading, [(reverse(route, args=[project.pk]), label, marks.get(route)) for route, label in pages])
            for heading, pages in _GROUPS
        ],
        "sidebar_is_partial": budget.ran_out,
    }


def shared_sidebar(contents: Contents, token: str) -> Data:
    budget = _Budget(contents, None)
    groups = _assembly_groups(contents, budget, lambda pk: reverse("projects:shared_assembly", args=[token, pk]))
    return {"assembly_groups": groups, "outcome": contents.outcome()}


@dataclass
class _Budget:
    contents: Contents
    most_fresh: int | None
    ran_out: bool = False

    def allows(self, entry: Entry) -> bool:
        allowed = self.most_fresh is None or self.contents.fresh < self.most_fresh or self.contents.is_remembered(entry)
        self.ran_out |= not allowed
        return allowed


def _assembly_groups(contents: Contents, budget: _Budget, address: Callable[[int], str]) -> list[Data]:
    before, _part, after = address(_SOME_PART).rpartition(str(_SOME_PART))  # reversing 500 addresses is slow

    def link(entry: Entry) -> Data:
        key, summary = str(entry.part.pk), contents.summary(entry) if budget.allows(entry) else None
        return {"key": key, "url": f"{before}{key}{after}", "title": entry.title, "summary": summary}

    return [
        {"position": position, "heading": HEADINGS[position], "links": list(map(link, members))}
        for position, members in grouped(contents).items()
    ]


def _marks(contents: Contents, budget: _Budget) -> dict[str, Outcome]:
    """The verdicts of the junctions and the envelope. One that only waits for a field gets no mark."""
    speaker, marks = voice(), {}
    details = [contents.detail(entry) for entry in contents.details if budget.allows(entry)]
    if budget.ran_out:
        return {}
    if details:
        joint = joint_outcome([detail_outcome(each, speaker) for each in details], speaker)
        if joint.verdict is Verdict.FAIL or not any(each.is_pending for each in details):
            marks["projects:details"] = joint
    if contents.envelope and not contents.envelope.awaits_field:
        marks["projects:whole_envelope"] = envelope_outcome(contents.envelope, speaker)
    return marks


def _confined(project: Project, policy: Confinement) -> Data:
    pages = [
        *policy.ways_out(),
        (store.assembly_parts(project)[0].get_absolute_url(), str(project)),
        (reverse("projects:history", args=[project.pk]), _("History")),
    ]
    return {
        "moves": {"undo": False, "redo": False} if policy.frozen else history.possible_moves(project),
        "page_groups": [("", [(url, label, None) for url, label in pages])],
    }
