"""Own questions' marks and right answers in words."""

from dataclasses import dataclass, replace
from html import unescape
from textwrap import shorten
from typing import ClassVar

from django.utils.html import strip_tags

from classroom.formulas.names import Name
from classroom.formulas.parsing import with_names
from classroom.marking.choosing import extremes
from classroom.marking.document import Marking, OwnItem, OwnOutcome
from classroom.marking.own.judging import accepts, number_in
from classroom.marking.own.values import formula_values, true_numbers, variant_values
from classroom.tasks.document import Task
from classroom.tasks.questions import OwnQuestion
from envelope.engine.assembly import assess_assembly
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.web.markdown import as_html

_TITLE_LENGTH = 70
_DIGITS = range(4, 13)
_VERDICTS: dict[OwnOutcome, tuple[str, str]] = {
    "right": ("✓", _("correct")),
    "carried": ("→", _("carried forward")),
    "wrong": ("✗", _("incorrect")),
    "blank": ("–", _("not answered")),
    "awaiting": ("…", _("awaits the teacher")),
    "unscored": ("–", _("not marked")),
}


@dataclass(frozen=True)
class OwnLine:
    """One row of a marked attempt."""

    is_own: ClassVar[bool] = True
    number: int
    question: OwnQuestion
    item: OwnItem
    typed: str
    outcome: str  # a teacher's mark is right, wrong or partly
    sign: str
    word: str
    note: str
    expected: str  # empty unless the solution may be seen

    @property
    def key(self) -> str:
        return self.question.key


@dataclass(frozen=True)
class KeyEntry:
    number: int
    question: OwnQuestion
    answer: str = ""  # empty where the teacher marks it
    letter: str = ""  # of a choice
    formula: str = ""
    filled_in: str = ""  # the formula with this variant's values


def figure(task: Task, question: OwnQuestion, value: float, voice: Voice) -> str:
    """With enough digits to pass its own question."""
    texts = [voice.plain(value, digits) for digits in _DIGITS]
    return next((text for text in texts if accepts(task, question, number_in(text) or 0, value)), texts[-1])


def question_title(number: int, question: OwnQuestion, voice: Voice) -> str:
    """In plain text, for a list."""
    words = unescape(strip_tags(as_html(question.text, teaching=True)))
    start = shorten(words, _TITLE_LENGTH, placeholder="…")
    return voice.say(_("Question %(number)s: %(text)s"), number=number, text=start)


def letter_of(place: str) -> str:
    return chr(ord("a") + int(place) - 1)


def own_key(task: Task, voice: Voice) -> list[KeyEntry]:
    if not task.asked:
        return []
    result = assess_assembly(task.assembly, task.settings)
    numbers, _faults = true_numbers(task, result)
    values = variant_values(task, result, {}) if numbers else {}
    entries = []
    for number, question in enumerate(task.asked, 1):
        if question.id in numbers:
            answer = figure(task, question, numbers[question.id], voice)
            formula = question.present_formula(task.layer_ids, [each.id for each in task.asked])
            filled_in = _filled_in(question, formula_values(task, question, values, numbers), voice)
            entries.append(
                KeyEntry(number, question, answer, formula=_as_printed(formula), filled_in=_as_printed(filled_in))
            )
        elif question.kind == "choice":
            right = question.right_option
            entries.append(KeyEntry(number, question, question.offered[right].text, letter_of(right)))
        else:
            entries.append(KeyEntry(number, question))
    return entries


def own_key_for_any_choice(task: Task, voice: Voice) -> list[KeyEntry]:
    """For marking on paper: a number that depends on the student's choices stands as the range that they allow."""
    entries = own_key(task, voice)
    has_formulas = any(entry.formula for entry in entries)
    ends = [
        true_numbers(each, assess_assembly(each.assembly, each.settings))[0] for each in extremes(task) if has_formulas
    ]

    def spread(entry: KeyEntry) -> KeyEntry:
        values = [each[entry.question.id] for each in ends if entry.question.id in each]
        figures = dict.fromkeys(figure(task, entry.question, pick(values), voice) for pick in (min, max) if values)
        return replace(entry, answer=" … ".join(figures), filled_in="") if len(figures) > 1 else entry

    return list(map(spread, entries))


def _as_printed(formula: str) -> str:
    return formula.removeprefix("=").strip().replace("**", "^").replace("*", "·").replace("-", "−")


def _filled_in(question: OwnQuestion, values: dict[Name, float], voice: Voice) -> str:
    def write(name: Name) -> str:
        text = voice.plain(values[name], _DIGITS[0])
        return f"({text})" if values[name] < 0 else text

    return with_names(question.formula, write) if values else ""


def own_lines(task: Task, marking: Marking, voice: Voice, *, solution: bool) -> list[OwnLine]:
    asked = {question.id: (number, question) for number, question in enumerate(task.asked, 1)}
    lines = []
    for item in marking.own:
        number, question = asked[item.question]
        typed, expected, note = item.typed, "", ""
        if question.kind == "choice":
            typed = question.offered[typed].text if typed in question.offered else ""
            expected = question.offered[question.right_option].text
        elif item.expected is not None:
            expected = figure(task, question, item.expected, voice)
        if item.outcome == "carried":
            note = voice.gettext("Not the true value, but it follows from the earlier answers, so it counts.")
        shown = expected if solution and item.outcome != "right" else ""
        lines.append(OwnLine(number, question, item, typed, *_verdict(item, voice), note, shown))
    return lines


def _verdict(item: OwnItem, voice: Voice) -> tuple[str, str, str]:
    if item.outcome == "marked" and 0 < item.share < 1:
        return "partly", "◐", voice.say(_("partly, %(percent)s %%"), percent=min(max(round(100 * item.share), 1), 99))
    outcome: OwnOutcome = item.outcome if item.outcome != "marked" else "right" if item.share else "wrong"
    sign, word = _VERDICTS[outcome]
    return outcome, sign, voice.gettext(word)
