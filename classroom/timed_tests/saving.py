"""Answers from a student's device. While the sitting runs they are saved; afterwards they are set aside as late."""

import re
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from django.http import QueryDict
from django.utils import timezone

from classroom.answering.answer_form import posted_answers
from classroom.models import Sitting, Work
from classroom.timed_tests import late_answers
from classroom.timed_tests.collecting import settled, works_of
from envelope.voice import Voice

# `answer.<work>.<numbers>.<question>` holds the text, and `at.…` the server's time at which it was typed.
_NAME = re.compile(r"answer\.(?P<work>[0-9a-f-]{36})\.(?P<numbers>[0-9]{1,3})\.(?P<key>.+)")
_MILLISECONDS = re.compile("[0-9]{1,15}")


@dataclass(frozen=True)
class _Sheet:
    """One set of numbers of one task."""

    work: str
    numbers: int

    def name_of(self, key: str) -> str:
        return f"{self.work}.{self.numbers}.{key}"


def milliseconds(moment: datetime) -> int:
    return round(moment.timestamp() * 1000)


def receive(sitting: Sitting, posted: QueryDict, voice: Voice) -> Sitting:
    """Also a sign of life. Returns the sitting as it then is."""
    sheets = _sheets_in(posted)
    with settled(sitting) as locked:
        now = timezone.now()
        works = {str(work.pk): work for work in works_of(locked)} if sheets and locked.started_at else {}
        for sheet, texts in sheets.items():
            work = works.get(sheet.work)
            if work is None or sheet.numbers > len(work.former):
                continue
            typed = _newest(locked, sheet, posted_answers(work.task_of(sheet.numbers + 1), texts, voice), posted, now)
            if locked.runs_at(now) and sheet.numbers == len(work.former) and not work.solution_seen:
                _save(work, typed)
            else:
                late_answers.keep(locked, work, sheet.numbers, typed)
        if locked.finished_at is None:
            locked.heard_at = now
        if sheets or locked.finished_at is None:
            locked.save(update_fields=["heard_at", "typed_at"])
    return locked


def _save(work: Work, typed: dict[str, str]) -> None:
    locked = Work.objects.select_for_update().only("draft").get(pk=work.pk)  # a photo's upload writes there too
    Work.objects.filter(pk=work.pk).update(draft=locked.draft | typed)


def _sheets_in(posted: QueryDict) -> dict[_Sheet, QueryDict]:
    sheets: dict[_Sheet, QueryDict] = defaultdict(lambda: QueryDict(mutable=True))
    for name in posted:
        if found := _NAME.fullmatch(name):
            sheets[_Sheet(found["work"], int(found["numbers"]))][found["key"]] = posted.get(name, "")
    return sheets


def _newest(sitting: Sitting, sheet: _Sheet, typed: dict[str, str], posted: QueryDict, now: datetime) -> dict[str, str]:
    """Without what has been typed over since, as on a borrowed computer while the phone was offline.

    The device's word only orders the student's own answers. Whether one came in time is for the server's clock.
    """
    newest = {}
    for key, text in typed.items():
        name = sheet.name_of(key)
        claimed = posted.get(f"at.{name}", "")
        at = min(int(claimed), milliseconds(now)) if _MILLISECONDS.fullmatch(claimed) else milliseconds(now)
        if at >= sitting.typed_at.get(name, 0):
            newest[key], sitting.typed_at[name] = text, at
    return newest
