"""Each student's own numbers, and what the teacher sees of them beforehand."""

import json
import secrets
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from math import prod
from operator import itemgetter
from random import Random
from statistics import median
from typing import Any

from pydantic import ValidationError

from classroom.dealing.fairness import objection, say_objection
from classroom.marking import STEP_NAMES, Question, mark
from classroom.marking.asking import show_value, with_answers
from classroom.marking.own.values import true_numbers
from classroom.marking.working import solve
from classroom.tasks.document import Task, Variation
from classroom.tasks.figures import WINDOW_FIGURES
from envelope.engine.assembly import assess_assembly
from envelope.engine.document import FramedLayer, Material
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT

Stored = dict[str, Any]  # an assembly or a house, as a variant stores it

_MOST_DRAWS = {"calculate": 400, "design": 24}
_SAMPLE = {"calculate": 60, "design": 8}
_USUAL_LAYERS = 10  # a larger assembly gets fewer draws, so the work stays bounded


class NoVariantError(Exception):
    """No variant that was tried may be dealt. `reasons` counts the objections."""

    def __init__(self, reasons: Counter[str] | None = None) -> None:
        super().__init__(reasons)
        self.reasons = reasons or Counter()

    def say(self, voice: Voice) -> str:
        why = (say_objection(code, voice) for code, _count in self.reasons.most_common(3))
        return " ".join((voice.say(_("No variant can be dealt.")), *why))


@dataclass(frozen=True)
class Refusal:
    reason: str
    count: int


@dataclass(frozen=True)
class Share:
    label: str
    count: int
    percent: int


@dataclass(frozen=True)
class AnswerSpread:
    """Ready to print: three numbers, or the shares of a question's choices."""

    key: str
    label: str
    symbol: str
    unit: str
    least: str = ""
    median: str = ""
    greatest: str = ""
    shares: tuple[Share, ...] = ()


@dataclass(frozen=True)
class Spread:
    combinations: int
    sampled: int
    dealable: int  # of those sampled
    refusals: tuple[Refusal, ...]
    answers: tuple[AnswerSpread, ...]

    @property
    def variants(self) -> int:
        """That can be dealt; an estimate where only some were tried."""
        return round(self.combinations * self.dealable / self.sampled)


def new_seed() -> int:
    return secrets.randbits(64)


def deal(task: Task, seed: int | None = None, *, held: Sequence[Stored] = (), seen: Sequence[Task] = ()) -> Task:
    """The same seed always gives the same variant. Without one it cannot be foreseen.

    An assembly that others hold is dealt only when no other is left, and then the one held least often. A variant
    is never dealt if it has the layers of one that is `seen`, or if that one's solution would earn full marks.
    """
    holders = Counter(map(_fingerprint, held))
    known = set(map(_layers_of, seen))
    solutions = [_solution(each) for each in seen]
    reasons: Counter[str] = Counter()
    repeats: list[tuple[int, Task]] = []
    most = _scaled(_MOST_DRAWS[task.kind], task) + len(holders) + len(known)
    for variant in islice(_variants(task, new_seed() if seed is None else seed), most):
        if variant is None:
            reasons["invalid"] += 1
        elif (known and _layers_of(variant) in known) or any(_is_solved_by(variant, each) for each in solutions):
            continue
        elif count := holders[_fingerprint((variant.house or variant.assembly).as_data())]:
            repeats.append((count, variant))
        elif reason := objection(variant):
            reasons[reason] += 1
        else:
            return variant
    for _count, variant in sorted(repeats, key=itemgetter(0)):
        if not (reason := objection(variant)):
            return variant
        reasons[reason] += 1
    raise NoVariantError(reasons)


def combinations(task: Task) -> int:
    return prod(len(variation.choices) or 1 for variation in task.variations)


def spread(task: Task, voice: Voice) -> Spread:
    drawn = islice(_variants(task, 0), _scaled(_SAMPLE[task.kind], task))
    outcomes = [(objection(each) or each) if each else "invalid" for each in drawn]
    variants = [each for each in outcomes if isinstance(each, Task)]
    reasons = Counter(each for each in outcomes if isinstance(each, str))
    found: dict[str, list[tuple[Question, float | str]]] = {}
    for variant in variants:
        for question, value in _headline_answers(variant, voice):
            found.setdefault(question.key, []).append((question, value))
    return Spread(
        combinations=combinations(task),
        sampled=len(outcomes),
        dealable=len(variants),
        refusals=tuple(Refusal(say_objection(code, voice), count) for code, count in reasons.most_common()),
        answers=(*(_summary(answers, voice) for answers in found.values()), *_own_summaries(task, variants, voice)),
    )


def _solution(variant: Task) -> dict[str, str]:
    result, answers = solve(variant)
    numbers, _faults = true_numbers(variant, result)
    own = {question.key: str(numbers[question.id]) for question in variant.asked if question.id in numbers}
    return {key: str(answer.value) for key, answer in answers.items()} | own


def _is_solved_by(variant: Task, solution: dict[str, str]) -> bool:
    """As far as it is calculated: other numbers change no choice and no written answer."""
    calculated = tuple(question for question in variant.questions if question.kind == "number")
    return mark(variant.model_copy(update={"questions": calculated}), solution).score == 1


def _scaled(draws: int, task: Task) -> int:
    return max(draws * _USUAL_LAYERS // max(len(task.assembly.layers), _USUAL_LAYERS), 1)


def _fingerprint(stored: object) -> str:
    return json.dumps(stored, sort_keys=True)


def _layers_of(variant: Task) -> str:
    subject = variant.house or variant.assembly.opening
    return _fingerprint(subject.as_data() if subject else variant.assembly.as_data().get("layers"))


def _variants(task: Task, seed: int) -> Iterator[Task | None]:
    """In random order, none twice. None stands for values that make no valid task."""
    varying = [(variation, choices) for variation in task.variations if (choices := variation.choices)]
    for number in _shuffled(combinations(task), seed):
        data, rest = task.model_dump(exclude={"variations"}), number
        for variation, choices in varying:
            rest, position = divmod(rest, len(choices))
            _apply(task, data, variation, choices[position])
        if task.alphas and task.gives_alphas:
            data["assembly"] |= task.alphas.resistances
        try:
            variant = Task.model_validate(data)
        except ValidationError:
            yield None
        else:
            yield variant


def _shuffled(count: int, seed: int) -> Iterator[int]:
    random = Random(seed)  # noqa: S311 - the seed is the secret
    seen: set[int] = set()
    while len(seen) < count:
        if (number := random.randrange(count)) not in seen:
            seen.add(number)
            yield number


def _apply(task: Task, data: dict[str, Any], variation: Variation, choice: float | Material) -> None:
    assembly = data["assembly"]
    if variation.row:
        next(row for row in data["house"]["rows"] if row["id"] == variation.row)[variation.what] = choice
        return
    if variation.what in WINDOW_FIGURES:
        assembly["opening"][variation.what] = choice
        return
    if variation.what in {"outdoor_temperature", "indoor_humidity"}:
        assembly["conditions"][variation.what] = choice
        return
    index = [layer.id for layer in task.assembly.layers].index(variation.layer)
    stated, layer = task.assembly.layers[index], assembly["layers"][index]
    if variation.what == "thickness":
        layer["thickness_mm"] = choice
        return
    holder = layer["parts"][stated.main_part] if isinstance(stated, FramedLayer) else layer
    if isinstance(choice, Material) and holder["material"] != choice.model_dump():
        # A name or an sd stated for the old material would be untrue of the new one.
        for key in ("name", "sd_m", "air"):
            holder.pop(key, None)
            layer.pop(key, None)
    holder["material"] = choice


def _headline_answers(variant: Task, voice: Voice) -> list[tuple[Question, float | str]]:
    if variant.kind == "design":
        u = assess_assembly(variant.assembly, variant.settings).u
        return [(Question("u", "u", voice.gettext("Starting build-up"), "U", U_UNIT), u)] if u else []
    answers = [(question, answer.value) for question, answer in with_answers(variant, voice)]
    return [pair for pair in answers if pair[0].headline] or answers


def _own_summaries(task: Task, variants: Sequence[Task], voice: Voice) -> Iterator[AnswerSpread]:
    with_formula = [question for question in task.asked if question.kind == "number"]
    found = [true_numbers(each, assess_assembly(each.assembly, each.settings))[0] for each in variants if with_formula]
    for question in with_formula if found else ():
        label = voice.say(_("Question %(number)s"), number=task.questions.index(question) + 1)
        least, middle, greatest = (
            voice.significant(pick(each[question.id] for each in found)) for pick in (min, median, max)
        )
        yield AnswerSpread(question.key, label, question.symbol, question.unit, least, middle, greatest)


def _summary(answers: Sequence[tuple[Question, float | str]], voice: Voice) -> AnswerSpread:
    question, values = answers[0][0], [value for _question, value in answers]
    # A label may name a material that varies.
    is_shared = all(each.label == question.label for each, _value in answers)
    title = question.label if is_shared else voice.gettext(STEP_NAMES[question.step])
    named = (question.key, title, question.symbol, question.unit)
    if question.choices:
        counts = ((label, values.count(value)) for value, label in question.choices)
        shares = tuple(Share(label, count, round(100 * count / len(values))) for label, count in counts)
        return AnswerSpread(*named, shares=shares)
    numbers = [float(value) for value in values]
    least, middle, greatest = (show_value(question, pick(numbers), voice) for pick in (min, median, max))
    return AnswerSpread(*named, least, middle, greatest)
