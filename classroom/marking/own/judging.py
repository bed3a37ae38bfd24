"""Marks for own questions. A written answer awaits the teacher."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from classroom.formulas.tree import FormulaError
from classroom.marking.attempts import is_near
from classroom.marking.document import OwnItem, OwnOutcome
from classroom.marking.own.values import Values, formula_value, true_numbers, variant_values
from classroom.marking.steps.step import Answer
from classroom.marking.tolerance import within_kelvins, within_percent
from classroom.tasks.document import Task
from classroom.tasks.questions import OwnQuestion
from envelope.engine import AssemblyResult
from envelope.voice import Voice
from envelope.web.numbers import NotANumberError, parse_number

_NOISE = 1e-9
_CELSIUS = {"°c", "℃", "˚c", "ºc", "^{o}c"}


def own_faults(task: Task, typed: Mapping[str, str], voice: Voice) -> Iterator[tuple[str, str]]:
    for question in task.asked:
        text = typed.get(question.key, "").strip()
        if text and question.kind == "choice" and text not in question.offered:
            yield question.key, voice.gettext("Choose one of the answers offered.")
        elif text and question.kind == "number" and number_in(text) is None:
            yield question.key, voice.gettext("Enter only a number, such as 0.25, without its unit.")


def number_in(text: str) -> float | None:
    with suppress(NotANumberError):
        return parse_number(text)
    return None


def is_temperature(question: OwnQuestion) -> bool:
    """And so takes the task's tolerance in kelvins: near 0 °C, one in per cent would leave no room for rounding."""
    return question.tolerance is None and question.unit.replace(" ", "").casefold() in _CELSIUS


def accepts(task: Task, question: OwnQuestion, typed: float, value: float) -> bool:
    """A question's own tolerance is all that counts: rounding to two digits would undo a narrow one."""
    if is_temperature(question):
        return within_kelvins(task, typed, value)
    if question.tolerance is None:
        return within_percent(task, typed, value)
    allowed = question.tolerance * (abs(value) / 100 if question.tolerance_in == "percent" else 1)
    return abs(typed - value) <= allowed + _NOISE * abs(value)


def mark_own(
    task: Task, result: AssemblyResult, typed: Mapping[str, str], ways: Sequence[Mapping[str, float]]
) -> list[OwnItem]:
    """Each of the `ways` has answers to the steps that the student may have gone on with."""
    numbers = _Numbers(task, result, ways)
    items = []
    for question in task.asked:
        text = typed.get(question.key, "").strip() if question.settled is None else question.settled
        outcome: OwnOutcome
        if question.kind == "number":
            outcome = numbers.judge(question, number_in(text))
        elif question.kind == "choice":
            outcome = "right" if text == question.right_option else "wrong"
        else:
            outcome = "awaiting" if question.weight else "unscored"
        items.append(
            OwnItem(
                question=question.id,
                weight=question.weight,
                typed=text,
                expected=numbers.true.get(question.id),
                outcome=outcome if text else "blank",
            )
        )
    return items


class _Numbers:
    """Judges the numbers in their order, and remembers what the student had to go on with."""

    def __init__(self, task: Task, result: AssemblyResult, ways: Sequence[Mapping[str, float]]) -> None:
        self.task = task
        self.true, _faults = true_numbers(task, result)
        self.values = [variant_values(task, result, own) for own in ways] if self.true else []
        self.written: dict[str, float] = {}
        self.unrounded: dict[str, float] = {}  # if they wrote down fewer digits than they went on with

    def judge(self, question: OwnQuestion, typed: float | None) -> OwnOutcome:
        if (true := self.true.get(question.id)) is None:
            return "wrong"
        following = [
            value
            for values in self.values
            for earlier in (self.written, self.unrounded)
            if (value := self._value(question, values, earlier)) is not None
        ]
        if typed is None:
            self.written[question.id] = self.unrounded[question.id] = next(iter(following), true)
            return "wrong"
        met = next((each for each in (true, *following) if accepts(self.task, question, typed, each)), None)
        near = (is_near(abs(typed), Answer("u", abs(each))) for each in (true, *following))
        is_attempt = met is not None or is_temperature(question) or any(near)
        self.written[question.id] = typed if is_attempt else next(iter(following), true)
        self.unrounded[question.id] = self.written[question.id] if met is None else met
        return "wrong" if met is None else "right" if met == true else "carried"

    def _value(self, question: OwnQuestion, values: Values, earlier: Mapping[str, float]) -> float | None:
        with suppress(FormulaError):
            return formula_value(self.task, question, values, earlier)
        return None
