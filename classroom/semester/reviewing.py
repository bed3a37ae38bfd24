"""What a teacher does to a project: comments, returning it, and the mark. Each runs on a locked work."""

from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext

from classroom.models import Member, ProjectComment, Work
from classroom.semester.versions import RefusedError


def stamp_of(work: Work | None, out_of: float) -> str:
    """All that a return or a mark is decided on. A page sends it back, and is refused if it no longer holds."""
    state = (latest_number(work), work.stage, work.override, work.correct_by) if work else (0, "", None, None)
    return "|".join(map(str, (*state, float(out_of))))


def latest_number(work: Work) -> int:
    return work.versions.values_list("number", flat=True).last() or 0


def shares_at_once(work: Work | None) -> bool:
    """Until the teacher returns or marks the project, new comments are the teachers' own."""
    return work is not None and (work.override is not None or work.stage != Work.Stage.HANDED_IN)


def add_comment(work: Work, author: Member, text: str, version: int, part: str = "", part_title: str = "") -> None:
    """Raises NoRoomError."""
    about = {"version": version, "part": part, "part_title": part_title}
    if not work.project_comments.filter(author=author, text=text, **about).exists():
        work.project_comments.create(author=author, text=text, shared=shares_at_once(work), **about)
    _copy_to_marks(work)


def reword(work: Work, comment: ProjectComment, text: str) -> None:
    """An empty text removes it."""
    if text:
        comment.text = text
        comment.save(update_fields=["text"])
    else:
        comment.delete()
    _copy_to_marks(work)


def send_back(work: Work, correct_by: datetime | None) -> None:
    """It withdraws a mark, which is then no longer final. Raises RefusedError."""
    if not work.stage:
        raise RefusedError(gettext("Nothing has been handed in, so there is nothing to return."))
    now = timezone.now()
    work.versions.filter(number=latest_number(work)).update(returned_at=now)
    _decide(work, stage=Work.Stage.RETURNED, returned_at=now, correct_by=correct_by, override=None)


def give_mark(work: Work, points: float) -> None:
    _decide(work, override=points)


def remove_mark(work: Work) -> None:
    Work.objects.filter(pk=work.pk).update(override=None)


def _decide(work: Work, **columns: object) -> None:
    Work.objects.filter(pk=work.pk).update(**columns)
    work.project_comments.update(shared=True)
    _copy_to_marks(work)


def _copy_to_marks(work: Work) -> None:
    """The marks table and its export read the work's one comment."""
    on_the_whole = work.project_comments.filter(shared=True, part="").values_list("text", flat=True)
    Work.objects.filter(pk=work.pk).update(comment="\n\n".join(on_the_whole))
