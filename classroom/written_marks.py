"""The teacher's marks for written answers, and what they make of a work's points."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from classroom.marking import Marking
from classroom.marking.document import OwnItem
from classroom.models import Submission, Work


@dataclass(frozen=True)
class Written:
    """One answer, in however many attempts it stood. With other numbers, the same words are another answer."""

    numbers: int  # how many variants the student had given up before
    question: str
    typed: str

    @classmethod
    def of(cls, work: Work, attempt: int, item: OwnItem) -> "Written":
        numbers = sum(attempt > each["last_attempt"] for each in work.former)
        return cls(numbers, item.question, " ".join(item.typed.split()))


@dataclass(frozen=True)
class Judgement:
    share: float | None  # None while it awaits the teacher
    remark: str = ""

    @classmethod
    def of(cls, item: OwnItem) -> "Judgement":
        return cls(item.given if item.outcome == "marked" else None, item.remark)


def is_for_teacher(item: OwnItem) -> bool:
    return item.outcome in {"awaiting", "marked"}


def with_earlier_marks(work: Work, attempt: int, marking: Marking) -> Marking:
    """An answer that has not changed keeps what the teacher gave it."""
    if not marking.pending:
        return marking
    earlier = {
        Written.of(work, number, item): Judgement.of(item)
        for number, stored in work.submissions.values_list("attempt", "marking")
        for item in Marking.model_validate(stored).own
        if is_for_teacher(item)
    }
    return _judged(work, attempt, marking, earlier)


def judge(locked: Work, judgements: Mapping[Written, Judgement]) -> None:
    """In every attempt that holds these answers. Call it with the work locked."""
    for submission in locked.submissions.defer("report"):
        before = Marking.model_validate(submission.marking)
        if before.own and (after := _judged(locked, submission.attempt, before, judgements)) != before:
            points = round(after.score * submission.out_of, 2)
            Submission.objects.filter(pk=submission.pk).update(marking=after.as_data(), points=points)
    recount(locked)


def recount(work: Work) -> None:
    """The best attempt counts, and which that is stays open while an unmarked answer could change it."""
    marks = list(work.submissions.values_list("points", "out_of", "marking__score", "marking__pending"))
    best = max((points for points, *_rest in marks), default=0)
    work.unmarked = any(pending and round((score + pending) * out_of, 2) > best for _, out_of, score, pending in marks)
    work.best_points = best if marks and not work.unmarked else None
    work.save(update_fields=["best_points", "unmarked"])


def _judged(work: Work, attempt: int, marking: Marking, judgements: Mapping[Written, Judgement]) -> Marking:
    def items() -> Iterable[OwnItem]:
        for item in marking.own:
            if is_for_teacher(item) and (found := judgements.get(Written.of(work, attempt, item))):
                outcome = "awaiting" if found.share is None else "marked"
                yield item.model_copy(update={"outcome": outcome, "given": found.share or 0, "remark": found.remark})
            else:
                yield item

    return Marking.of(marking.items, tuple(items()))
