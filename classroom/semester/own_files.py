"""A student's versions, and the comments that they may read, for the download of their own data."""

from collections.abc import Iterator

from classroom.models import Work
from envelope.accounts.holdings import File, as_json


def project_files(work: Work, folders: tuple[str, ...]) -> Iterator[File]:
    for version in work.versions.all():
        yield (*folders, f"{version.number}.envelope.json"), bytes(version.file)
        if version.printed:
            yield (*folders, f"{version.number}.pdf"), bytes(version.pdf)
    is_readable = work.assignment.published and work.member is not None and not work.member.removed
    comments = work.project_comments.filter(shared=True).values("version", "part_title", "written_at", "text")
    history = {
        "versions": list(work.versions.values("number", "name", "note", "handed_in_at", "returned_at")),
        "comments": list(comments) if is_readable else [],
    }
    yield (*folders, "history.json"), as_json(history)
