"""Answers that arrive after the end. Nobody can tell when they were typed, so a teacher decides."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from hashlib import sha256

from django.utils import timezone

from classroom.marking import mark, questions
from classroom.marking.own.wording import question_title
from classroom.models import LateAnswers, Sitting, Work
from classroom.sitting_standing import results_are_out
from classroom.timed_tests.collecting import record, settled
from classroom.works import locked_work, points_of
from classroom.written_marks import with_earlier_marks
from envelope.voice import Voice

State = LateAnswers.State
OPEN_STATES = (State.WAITING, State.DECLINED)  # a refusal can be thought better of


class ChangedError(Exception):
    """They are no longer the answers that the teacher's page showed."""


@dataclass(frozen=True)
class Change:
    label: str
    symbol: str
    collected: str
    late: str


def keep(sitting: Sitting, work: Work, numbers: int, typed: Mapping[str, str]) -> None:
    """Of a locked sitting. Only what differs from the answers collected is kept."""
    state = State.AFTER_SOLUTION if work.solution_seen or numbers < len(work.former) else State.WAITING
    known = {"sitting": sitting, "work": work, "numbers": numbers, "state": state}
    late = LateAnswers.objects.filter(**known).first() or LateAnswers(**known)
    collected = _collected(work, numbers)
    answers = {key: text for key, text in {**late.answers, **typed}.items() if text.strip() != collected.get(key, "")}
    if answers and answers != late.answers:
        late.answers, late.arrived_at = answers, timezone.now()
        late.solutions_were_out = results_are_out(sitting.test, late.arrived_at)
        late.save()
    elif late.pk and not answers:
        late.delete()


def fingerprint(rows: Iterable[LateAnswers]) -> str:
    """Of those that may yet be accepted, so that a click decides only about what the teacher had in view."""
    undecided = sorted((each.pk, sorted(each.answers.items())) for each in rows if each.state in OPEN_STATES)
    return sha256(repr(undecided).encode()).hexdigest()[:16]


def decide(sitting: Sitting, seen: str, *, accept: bool) -> None:
    """Raises ChangedError."""
    with settled(sitting) as locked:
        rows = list(locked.late_answers.filter(state__in=OPEN_STATES).select_related("work__assignment"))
        if rows and fingerprint(rows) != seen:
            raise ChangedError
        for late in [each for each in rows if each.state == State.WAITING] or rows:
            if accept:
                _accept(late)
            late.state = State.ACCEPTED if accept else State.DECLINED
            late.save(update_fields=["state"])


def take_into_draft(work: Work) -> None:
    """For a student who goes on with the same numbers, and could as well type them again."""
    rows = work.late_answers.filter(state__in=OPEN_STATES, numbers=len(work.former))
    for late in rows:
        work.draft |= late.answers
    work.save(update_fields=["draft"])
    rows.delete()


def changes_of(late: LateAnswers, voice: Voice) -> list[Change]:
    task, collected = late.work.task_of(late.numbers + 1), _collected(late.work, late.numbers)
    asked = [(each.key, each.label, each.symbol, dict(each.choices)) for each in questions(task, voice)]
    for number, own in enumerate(task.asked, 1):
        options = {place: option.text for place, option in own.offered.items()}
        asked.append((own.key, question_title(number, own, voice), "", options))
    return [
        Change(label, symbol, *(choices.get(text, text) for text in (collected.get(key, ""), late.answers[key])))
        for key, label, symbol, choices in asked
        if key in late.answers
    ]


def points_of_attempt(late: LateAnswers, voice: Voice, *, with_them: bool) -> str:
    """A range, where a written answer is not marked yet."""
    work, attempt = late.work, late.numbers + 1
    answers = _collected(work, late.numbers) | (late.answers if with_them else {})
    marking = with_earlier_marks(work, attempt, mark(work.task_of(attempt), answers))
    out_of = work.assignment.points
    least, most = points_of(marking, out_of), round((marking.score + marking.pending) * out_of, 2)
    return "\N{EN DASH}".join(map(voice.plain, (least, most) if marking.pending else (least,)))


def _accept(late: LateAnswers) -> None:
    work = locked_work(late.work)
    record(work, late.numbers, _collected(work, late.numbers) | late.answers, late.arrived_at)
    if late.numbers == len(work.former):
        work.draft |= late.answers
        work.save(update_fields=["draft"])


def _collected(work: Work, numbers: int) -> dict[str, str]:
    return work.submissions.filter(attempt=numbers + 1).values_list("answers", flat=True).first() or {}
