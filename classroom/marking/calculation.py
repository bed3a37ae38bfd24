"""Marking a calculation: against the true values, then against the student's own, then against each mistake."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from classroom.marking.asking import questions
from classroom.marking.attempts import emptied_layers, is_near
from classroom.marking.choosing import as_typed
from classroom.marking.document import Item, Marking, Outcome
from classroom.marking.own.judging import mark_own, number_in, own_faults
from classroom.marking.steps import STEPS
from classroom.marking.steps.choices import penalty_rows
from classroom.marking.steps.limits import LIMIT_KEYS, wrong_limits
from classroom.marking.steps.step import FROM_U, NO_SLIP, Answer, Slip
from classroom.marking.working import as_far_as, slips, solve, work_through
from classroom.tasks.document import STEP_KINDS, Task
from envelope.voice import Voice

_KEPT_LENGTH = 60
_LAMBDA = STEP_KINDS.index("conductivity")


def unreadable(task: Task, typed: Mapping[str, str], voice: Voice) -> dict[str, str]:
    """What to tell the student about each answer that cannot be read. A blank one can."""
    faults = {}
    for question in questions(task, voice):
        text = typed.get(question.key, "").strip()
        if text and question.choices and text not in dict(question.choices):
            faults[question.key] = voice.gettext("Choose one of the answers offered.")
        elif text and not question.choices and number_in(text) is None:
            faults[question.key] = voice.gettext("Enter only a number, such as 0.25, without its unit.")
    return faults | dict(own_faults(task, typed, voice))


def mark(task: Task, typed: Mapping[str, str]) -> Marking:
    texts = {key: text.strip() for key, text in typed.items()}
    numbers = {key: number for key, text in texts.items() if (number := number_in(text)) is not None}
    return _Marker(as_typed(task, texts, numbers), typed).marking()


def mark_each(task: Task, key: str, texts: Iterable[str]) -> Iterator[Item]:
    """Many people's answers to one question. Nothing is carried, so they all share the workings of the mistakes."""
    marker = _Marker(task, {})
    return (marker.alone(key, text) for text in texts)


class _Marker:
    def __init__(self, task: Task, typed: Mapping[str, str]) -> None:
        self.task, self.typed = task, typed
        self.result, self.true = solve(task)
        self.texts = {key: typed.get(key, "").strip() for key in self.true}
        numbers = {
            key: number_in(self.texts[key]) for key, each in self.true.items() if not isinstance(each.value, str)
        }
        self.numbers = {key: number for key, number in numbers.items() if number is not None}
        rows = {key: penalty_rows().get(self.texts[key]) for key, each in self.true.items() if each.step == "penalty"}
        self.numbers |= {key: row.percent for key, row in rows.items() if row}
        self._workings: dict[object, dict[str, Answer]] = {}
        self.attempts = self._real_attempts()

    def _real_attempts(self) -> dict[str, float]:
        """The numbers to go on with. Each is judged by the truth, by the attempts before it, and by the mistakes."""
        emptied = set(emptied_layers(self.numbers, self.true))
        kept = {key: number for key, number in self.numbers.items() if key not in emptied}
        for key in sorted(kept, key=lambda key: STEP_KINDS.index(self.true[key].step)):
            following = self._working(key, kept).get(key, self.true[key])
            is_near_one = is_near(kept[key], self.true[key]) or is_near(kept[key], following)
            if not (is_near_one or self._fitting(key, kept) or self._fitting(key, {})):
                del kept[key]
        return kept

    def marking(self) -> Marking:
        items = []
        for key, true in sorted(self.true.items(), key=lambda pair: STEP_KINDS.index(pair[1].step)):
            outcome = self._outcome(key)
            mistake = self._mistake(key) if outcome == "wrong" else None
            text, code = self.texts[key][:_KEPT_LENGTH], mistake[0] if mistake else None
            items.append(Item(key=key, step=true.step, typed=text, expected=true.value, outcome=outcome, mistake=code))
            if mistake and key in self.unrounded:
                self.unrounded[key] = mistake[1]
        return Marking.of(items, mark_own(self.task, self.result, self.typed, (self.attempts, self.unrounded)))

    def alone(self, key: str, text: str) -> Item:
        true = self.true[key]
        number = None if isinstance(true.value, str) else number_in(text)
        self.texts[key], self.numbers = text, {} if number is None else {key: number}
        if self._matches(key, self.true):
            return Item(key=key, step=true.step, typed=text, outcome="right")
        mistake = self._mistake(key)
        return Item(key=key, step=true.step, typed=text, outcome="wrong", mistake=mistake[0] if mistake else None)

    @cached_property
    def unrounded(self) -> dict[str, float]:
        """The student's values if they wrote down fewer digits than they went on with: only the wrong ones differ."""
        return {key: number for key, number in self.attempts.items() if not self._matches(key, self.true)}

    def _outcome(self, key: str) -> Outcome:
        if not self.texts[key]:
            return "blank"
        if self._matches(key, self.true):
            return "right"
        if self._matches(key, self._working(key, self.attempts)):
            return "carried"
        if self._matches(key, following := self._working(key, self.unrounded)):
            if isinstance(value := following[key].value, float):
                self.unrounded[key] = value
            return "carried"
        return "carried" if any(self._matches(key, other) for other in self._other_ways(key)) else "wrong"

    def _other_ways(self, key: str) -> Iterator[dict[str, Answer]]:
        """A step need not start from the one before it: a thickness comes from λ, and a temperature also from U."""
        step = self.true[key].step
        if step in {"heat_flux", "temperatures"}:
            without_flux = {name: value for name, value in self.attempts.items() if name != "heat_flux"}
            yield from (self._working(key, without_flux, way) for way in (FROM_U, NO_SLIP))
        if step == "thickness" and key in self.numbers:
            places = {name: STEP_KINDS.index(self.true[name].step) for name in (*self.attempts, key)}
            for left_out in sorted({place for place in places.values() if _LAMBDA < place < places[key]}):
                kept = (name for name, place in places.items() if place < left_out or name in LIMIT_KEYS)
                yield self._working(key, {name: self.attempts[name] for name in kept})

    def _mistake(self, key: str) -> tuple[str, float] | None:
        """The mistake that comes nearest to the answer, and the value that it gives."""
        if key not in self.numbers:
            return None
        typed, step = self.numbers[key], self.true[key].step
        # One that agrees with the student's other answers comes before one that their other answers speak against.
        fitting = self._fitting(key, self.attempts) or ([] if step == "temperatures" else self._fitting(key, {}))
        if step == "thickness" and len({code for code, _value in fitting}) > 1:
            return None  # steps of 10 mm are too coarse to tell them apart
        if own_row := [pair for pair in fitting if pair[0] == "wrong_level"]:
            return own_row[0]
        return min(fitting, key=lambda pair: round(abs(pair[1] - typed), 9), default=None)

    def _fitting(self, key: str, own: Mapping[str, float]) -> list[tuple[str, float]]:
        found = list(wrong_limits(self.result)) if key == "limit" else []
        found += following.misses if (following := self._working(key, own).get(key)) else ()
        for slip in () if key in LIMIT_KEYS else slips(self.result):
            answer = self._working(key, own, slip).get(key)
            if slip.code and answer and isinstance(answer.value, float):
                found.append((slip.code, answer.value))
        return [pair for pair in found if self._accepts(key, pair[1])]

    def _working(self, key: str, own: Mapping[str, float], slip: Slip = NO_SLIP) -> dict[str, Answer]:
        """At least as far as this question."""
        task = as_far_as(self.task, self.true[key].step)
        known = (task.steps, tuple(own.items()), slip)
        if known not in self._workings:
            self._workings[known] = work_through(task, self.result, own, slip)
        return self._workings[known]

    def _matches(self, key: str, answers: Mapping[str, Answer]) -> bool:
        if (answer := answers.get(key)) is None:
            return False
        return any(self._accepts(key, value) for value in (answer.value, *answer.also))

    def _accepts(self, key: str, value: float | str) -> bool:
        if isinstance(value, str):
            return self.texts[key] == value
        return key in self.numbers and STEPS[self.true[key].step].tolerance(self.task, self.numbers[key], value)
