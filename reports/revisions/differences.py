"""How a project differs from one of its revisions, chapter by chapter."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from django.urls import reverse
from django.utils.translation import gettext

from envelope.engine.document import Node, Project
from envelope.web.language import voice
from envelope.wording import building, titles
from projects.contents import Contents
from projects.models import Part
from reports.models import Revision, letterhead_of
from reports.revisions import outcomes
from reports.revisions.edits import edits
from reports.revisions.outcomes import WHOLE_ENVELOPE, KeyFigure


@dataclass(frozen=True)
class Difference:
    title: str
    # One that was not edited follows where its result differs, and waits where a field must be solved to tell.
    state: Literal["added", "removed", "changed", "follows", "waits"]
    url: str = ""
    lines: Sequence[str] = ()
    before: KeyFigure | None = None
    after: KeyFigure | None = None
    key: str | None = None  # the chapter's, as in `outcomes`; None for the project's settings

    @property
    def result_moved(self) -> bool:
        return bool(self.before and self.after and not self.before.agrees_with(self.after))

    @property
    def checks(self) -> list[str]:
        return self.before.checks_changed_in(self.after) if self.before and self.after else []


class Present(NamedTuple):
    """A chapter of the later project."""

    url: str
    figure: KeyFigure
    awaits_field: bool = False


class _Chapter(NamedTuple):
    kind: str
    title: str
    document: Node


def differences(contents: Contents, revision: Revision) -> list[Difference]:
    """From the revision to the project as it is now. Empty where they are the same."""
    new = contents.source.with_envelope(contents.given_envelope) if contents.given_envelope else contents.source
    present = (Present(url, outcomes.key_figure(each), outcomes.awaits_field(each)) for url, each in _results(contents))
    return differences_between(revision.document, new, outcomes.kept(revision.outcomes), present)


def differences_between(
    old: Project, new: Project, stood: Mapping[str | None, KeyFigure], present: Iterable[Present]
) -> list[Difference]:
    """`stood` has the old figures by key, and `present` the new assemblies, details and envelope in their order."""
    were, are = _chapters(old), _chapters(new)
    names = {key: each.title for key, each in (were | are).items()}

    lines = edits(Part.Kind.SETTINGS, old.settings, new.settings, new.edition, names)
    if [key for key in were if key in are] != [key for key in are if key in were]:
        lines.append(gettext("The assemblies or junctions are in another order"))
    found = [Difference(gettext("Project"), "changed", lines=lines)] if lines else []

    for (key, now), (url, after, awaits_field) in zip(are.items(), present, strict=True):
        before = stood.get(key)
        if key not in were:
            found.append(Difference(now.title, "added", url, after=after, key=key))
        elif lines := edits(now.kind, were[key].document, now.document, new.edition, names):
            found.append(Difference(now.title, "changed", url, lines, before, after, key))
        elif awaits_field:
            found.append(Difference(now.title, "waits", url, key=key))
        elif before and (not before.agrees_with(after) or before.checks_changed_in(after)):
            found.append(Difference(now.title, "follows", url, (), before, after, key))
    gone = (key for key in were if key not in are)
    found += [Difference(were[key].title, "removed", before=stood.get(key), key=key) for key in gone]
    # With nothing else changed, the fields have only left the cache.
    return [] if all(each.state == "waits" for each in found) else found


def _chapters(project: Project) -> dict[str | None, _Chapter]:
    speaker = voice()
    of_assemblies = titles.assembly_titles(project.assemblies, speaker, project.edition)
    of_details = titles.detail_titles(project, of_assemblies, speaker)
    found = {
        each.id: _Chapter(Part.Kind.ASSEMBLY, title, each)
        for title, each in zip(of_assemblies, project.assemblies, strict=True)
    } | {
        each.id: _Chapter(Part.Kind.DETAIL, title, each)
        for title, each in zip(of_details, project.details, strict=True)
    }
    if whole := project.whole_envelope:
        found[WHOLE_ENVELOPE] = _Chapter(Part.Kind.WHOLE_ENVELOPE, speaker.gettext(building.TITLE), whole)
    return found


def _results(contents: Contents) -> Iterator[tuple[str, outcomes.Result]]:
    """With the addresses of their pages, in the order of `_chapters`."""
    yield from ((entry.part.get_absolute_url(), contents.brief(entry)) for entry in contents.assemblies)
    yield from ((entry.part.get_absolute_url(), contents.detail(entry)) for entry in contents.details)
    if contents.envelope:
        yield reverse("projects:whole_envelope", args=[contents.project.pk]), contents.envelope


def has_other_letterhead(contents: Contents, revision: Revision) -> bool:
    """Apart from `differences`, since the office is no part of the project and going back leaves it alone."""
    return letterhead_of(contents.project.owner_id).fingerprint != revision.letterhead
