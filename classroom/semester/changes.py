"""What a student has changed since the version that was returned, beside the comments that it was returned with."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.urls import reverse

from classroom.models import ProjectComment, ProjectVersion
from classroom.semester.survey import Survey, part_key
from classroom.semester.versions import survey_of
from classroom.tasks.document import Task
from reports.revisions.differences import Difference, Present, differences_between
from reports.revisions.outcomes import KeyFigure


@dataclass(frozen=True)
class Change:
    key: str  # as comments name it
    difference: Difference | None  # None for a part that was commented on and has stayed as it was
    title: str
    url: str
    comments: Sequence[ProjectComment]


@dataclass(frozen=True)
class Changes:
    since: ProjectVersion
    rows: list[Change]


def part_address(version: ProjectVersion, place: int) -> str:
    return reverse("classroom:project_part", args=[version.work_id, version.number, place])


def changes_in(
    version: ProjectVersion, survey: Survey, task: Task, comments: Sequence[ProjectComment]
) -> Changes | None:
    """Since the last version that was returned, or else since the one before. None for the first."""
    earlier = version.work.versions.filter(number__lt=version.number)
    if (since := earlier.exclude(returned_at=None).last() or earlier.last()) is None:
        return None
    before = survey_of(since, task)
    stood: dict[str | None, KeyFigure] = {part.id: part.figure for part in before.parts} if before else {}
    now = [Present(part_address(version, place), part.figure) for place, part in enumerate(survey.parts, 1)]
    said = [each for each in comments if each.version < version.number]

    def about(key: str) -> list[ProjectComment]:
        return [each for each in said if each.part == key]

    found = {
        "" if each.key is None else part_key(each.key): each
        for each in differences_between(since.document, version.document, stood, now)
    }
    rows = [Change(key, each, each.title, each.url, about(key) if key else []) for key, each in found.items()]
    rows += [
        Change(part.key, None, part.title, chapter.url, about(part.key))
        for part, chapter in zip(survey.parts, now, strict=True)
        if part.key not in found and about(part.key)
    ]
    return Changes(since, sorted(rows, key=lambda row: not row.comments))
