"""The teacher gives points and a remark to each written answer of one work."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from zlib import crc32

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext

from classroom.marking import Marking
from classroom.models import AWAITS_MARKING, Assignment, Member, Work
from classroom.roll import roll
from classroom.tasks.questions import OwnQuestion
from classroom.written_marks import Judgement, Written, is_for_teacher, judge
from envelope.web.language import voice
from envelope.web.numbers import NumberField
from envelope.web.text import LineField

REMARK_LENGTH = 1000
_LEAST_POINTS = 0.01


@dataclass
class Entry:
    """A written answer, as the latest attempt that holds it has it."""

    written: Written
    number: int
    question: OwnQuestion
    typed: str
    judgement: Judgement
    worth: float  # in points
    attempts: list[int]  # the latest first

    @property
    def name(self) -> str:
        """By its first attempt, which a later hand-in does not change."""
        return f"{self.attempts[-1]}-{self.question.id}"

    @property
    def checksum(self) -> int:
        """In a timed test, more time or a late answer changes the attempt itself."""
        return crc32(self.written.typed.encode())

    @property
    def points(self) -> float | None:
        return None if self.judgement.share is None else round(self.judgement.share * self.worth, 2)

    @property
    def quick_points(self) -> list[float]:
        return list(dict.fromkeys([0, round(self.worth / 2, 2), self.worth]))


def entries_of(work: Work) -> list[Entry]:
    """The latest attempt's first."""
    entries: dict[Written, Entry] = {}
    for attempt, stored, out_of in work.submissions.order_by("-attempt").values_list("attempt", "marking", "out_of"):
        if not stored.get("own"):
            continue
        marking = Marking.model_validate(stored)
        asked = {each.id: (number, each) for number, each in enumerate(work.task_of(attempt).asked, 1)}
        for item in filter(is_for_teacher, marking.own):
            written, worth = Written.of(work, attempt, item), round(out_of * item.weight / marking.total_weight, 2)
            entry = Entry(written, *asked[item.question], item.typed, Judgement.of(item), max(worth, _LEAST_POINTS), [])
            entries.setdefault(written, entry).attempts.append(attempt)
    return list(entries.values())


def next_to_mark(assignment: Assignment, after: Member | None = None) -> tuple[Work | None, int]:
    """The next awaiting work in the order of the roll, going round, and how many others than `after` await."""
    awaiting = {work.member_id: work for work in assignment.works.filter(AWAITS_MARKING).only("member", "assignment")}
    members = roll(assignment.course) if awaiting else []
    start = members.index(after) + 1 if after in members else 0
    queue = [awaiting[each.pk] for each in members[start:] + members[:start] if each.pk in awaiting and each != after]
    return next(iter(queue), None), len(queue)


class MarkingForm(forms.Form):
    """Like the mark and the comment, it changes only what was typed into this tab."""

    def __init__(self, work: Work, posted: QueryDict | None) -> None:
        super().__init__(posted)
        self.entries = entries_of(work)
        for entry in self.entries:
            unit = gettext("of %(points)s") % {"points": voice().plain(entry.worth)}
            fields = {
                "points": NumberField(
                    label=gettext("Points"), required=False, min_value=0, max_value=entry.worth, unit=unit
                ),
                "remark": LineField(label=gettext("Remark for the student"), required=False, max_length=REMARK_LENGTH),
                "was_points": forms.FloatField(required=False, widget=forms.HiddenInput),
                "was_remark": LineField(required=False, widget=forms.HiddenInput),
                "was_answer": forms.IntegerField(required=False, widget=forms.HiddenInput),
                "was_worth": forms.FloatField(required=False, widget=forms.HiddenInput),
            }
            for field in fields.values():
                field.widget.attrs["form"] = "review"  # one form with the comment, so that saving either loses neither
            self.fields |= {f"{name}-{entry.name}": field for name, field in fields.items()}
            self.initial = {**self.initial, **_shown(entry)}

    def rows(self) -> Iterator[dict[str, Any]]:
        first = next((entry for entry in self.entries if entry.points is None), None)
        for entry in self.entries:
            hidden = [self[f"was_{name}-{entry.name}"] for name in ("points", "remark", "answer", "worth")]
            fields = {name: self[f"{name}-{entry.name}"] for name in ("points", "remark")}
            yield {"entry": entry, "hidden": hidden, "is_next": entry is first, **fields}

    def save(self, locked: Work) -> bool:
        """False, with errors, where someone has changed the same thing meanwhile."""
        shown = [
            entry for entry in entries_of(locked) if f"points-{entry.name}" in self.data.keys() & self.fields.keys()
        ]
        judgements = {entry.written: self._judgement(entry) for entry in shown}
        if not self.errors:
            if judgements:
                judge(locked, judgements)
            return True
        self.data = dict(self.data.items())
        for entry in shown:  # The next save is made with the present values in view.
            for name in ("points", "remark"):
                key = f"{name}-{entry.name}"
                if key not in self.errors and self.cleaned_data[key] == self.cleaned_data[f"was_{key}"]:
                    self.data[key] = _shown(entry)[key]
            self.data |= {key: value for key, value in _shown(entry).items() if key.startswith("was_")}
        return False

    def _judgement(self, entry: Entry) -> Judgement:
        share, remark = entry.judgement.share, entry.judgement.remark
        points, was_worth = self.cleaned_data[f"points-{entry.name}"], self.cleaned_data[f"was_worth-{entry.name}"]
        if self._is_changed("points", entry):
            share = None if points is None else min(points / entry.worth, 1)
            if points and was_worth not in {None, entry.worth}:
                message = gettext("The assignment’s points have changed. Check the mark and save again.")
                self.add_error(f"points-{entry.name}", message)
            elif self.cleaned_data[f"was_answer-{entry.name}"] not in {None, entry.checksum}:
                self.add_error(f"points-{entry.name}", gettext("The answer has changed. Read it and save again."))
        if self._is_changed("remark", entry):
            remark = self.cleaned_data[f"remark-{entry.name}"]
        return Judgement(share, remark)

    def _is_changed(self, name: str, entry: Entry) -> bool:
        key = f"{name}-{entry.name}"
        typed, was, stored = self.cleaned_data[key], self.cleaned_data[f"was_{key}"], _shown(entry)[key]
        if self.cleaned_data[f"was_worth-{entry.name}"] is None:  # a program that sends only the values
            was = stored
        if typed in (was, stored):
            return False
        if stored != was:
            message = gettext("This was changed elsewhere meanwhile, to “%(value)s”. Save again to replace it.")
            self.add_error(
                key, message % {"value": voice().plain(stored) if isinstance(stored, float) else stored or ""}
            )
        return bool(stored == was)


def _shown(entry: Entry) -> dict[str, Any]:
    values = {"points": entry.points, "remark": entry.judgement.remark}
    values |= {f"was_{name}": value for name, value in values.items()}
    values |= {"was_worth": entry.worth, "was_answer": entry.checksum}
    return {f"{name}-{entry.name}": value for name, value in values.items()}
