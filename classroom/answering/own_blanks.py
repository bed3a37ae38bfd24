"""The teacher's own questions on the answer form."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from django.http import QueryDict

from classroom.answering.hints import hint_for_own
from classroom.marking.own.judging import is_temperature
from classroom.tasks.document import Task
from classroom.tasks.questions import OwnQuestion
from envelope.voice import Voice
from envelope.web.text import lines

WRITTEN_LENGTH = 4000


@dataclass(frozen=True)
class OwnBlank:
    """Only what a student may see, so that no template can let the formula or the right option slip."""

    number: int
    key: str
    kind: str
    text: str
    hint: str  # holds symbols
    symbol: str
    unit: str
    tolerance: float | None
    tolerance_unit: str
    options: tuple[tuple[str, str], ...]
    percent: int  # of the points
    by_teacher: bool
    scored: bool
    settled: bool
    typed: str
    fault: str
    longest = WRITTEN_LENGTH


def own_blanks(task: Task, typed: Mapping[str, str], faults: Mapping[str, str], voice: Voice) -> tuple[OwnBlank, ...]:
    total = task.total_weight or 1
    return tuple(
        OwnBlank(
            number=number,
            key=question.key,
            kind=question.kind,
            text=question.text,
            hint=hint_for_own(task, question, voice),
            symbol=question.symbol,
            unit=question.unit,
            tolerance=task.tolerance_k if is_temperature(question) else question.tolerance,
            tolerance_unit=_tolerance_unit(question),
            options=tuple((place, option.text) for place, option in question.offered.items()),
            percent=max(round(100 * question.weight / total), 1),
            by_teacher=question.by_teacher,
            scored=question.weight > 0,
            settled=question.settled is not None,
            typed=typed.get(question.key, "") if question.settled is None else question.settled,
            fault=faults.get(question.key, ""),
        )
        for number, question in enumerate(task.asked, 1)
    )


def _tolerance_unit(question: OwnQuestion) -> str:
    if is_temperature(question):
        return "K"
    return "%" if question.tolerance_in == "percent" else question.unit


def posted_own(task: Task, posted: QueryDict, short_length: int) -> Iterator[tuple[str, str]]:
    """Photos are left out: only their upload names them, so nobody can name another's."""
    for question in filter(_is_typed, task.asked):
        if (text := posted.get(question.key)) is None:
            continue
        if question.kind == "text":
            yield question.key, lines(text.replace("\r\n", "\n")[:WRITTEN_LENGTH])
        else:
            yield question.key, text[:short_length].replace("\0", "\N{REPLACEMENT CHARACTER}")


def _is_typed(question: OwnQuestion) -> bool:
    return question.kind != "photo" and question.settled is None
