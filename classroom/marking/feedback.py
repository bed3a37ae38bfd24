"""A marking in words."""

from dataclasses import dataclass

from classroom.marking.asking import show_answer, show_value, with_answers
from classroom.marking.choosing import as_marked, open_choices
from classroom.marking.document import Item, Marking, Outcome
from classroom.marking.goals import BARE, COVERED, GOAL_NAMES, UNBUILDABLE
from classroom.marking.own.wording import OwnLine, own_lines
from classroom.marking.steps import MISTAKE_NAMES
from classroom.marking.steps.step import Answer, Question
from classroom.tasks.document import Level, StepKind, Task
from envelope.engine.verdicts import Verdict, at_most
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT, decimals_apart, limit_text
from envelope.wording.lines import verdict_word
from envelope.wording.rules.edition import about_level

_SIGNS: dict[Outcome, str] = {"right": "✓", "carried": "→", "wrong": "✗", "blank": "–"}
_WORDS: dict[Outcome, str] = {
    "right": _("correct"),
    "carried": _("carried forward"),
    "wrong": _("incorrect"),
    "blank": _("not answered"),
}
_COVER_WORDS = {COVERED: _("all is covered"), BARE: _("a face is bare")}
_LEVEL_GOALS: dict[Level, str] = {
    "required": _("U reaches the required level"),
    "recommended": _("U reaches the recommended level"),
    "passive": _("U reaches the passive-house level"),
}


@dataclass(frozen=True)
class Line:
    key: str
    step: StepKind
    label: str
    symbol: str
    unit: str
    typed: str
    outcome: Outcome
    sign: str
    word: str
    note: str
    expected: str  # empty unless the solution may be seen

    @property
    def is_goal(self) -> bool:
        return self.key in GOAL_NAMES

    @property
    def shows_expected(self) -> bool:
        """Not where it would only repeat the answer."""
        has_limit = self.is_goal and bool(self.unit)
        return bool(self.expected) and (has_limit or self.outcome != "right")


def explain(task: Task, marking: Marking, voice: Voice, *, solution: bool) -> tuple[Line | OwnLine, ...]:
    if task.kind == "design":
        return tuple(_goal_line(task, item, voice, solution=solution) for item in marking.items)
    task = as_marked(task, marking)
    ranges = {each.key: each.options for each in open_choices(task) if each.step == "surcharge"}
    asked = {question.key: (question, answer) for question, answer in with_answers(task, voice)}
    lines = []
    for item in marking.items:
        question, answer = asked.get(item.key) or (Question(item.key, item.step, item.key), None)
        # The value that it was marked against, even if the engine has since been corrected.
        if answer is None or answer.value != item.expected:
            answer = Answer(item.step, "" if item.expected is None else item.expected)
        note = voice.gettext(MISTAKE_NAMES.get(item.mistake, item.mistake)) + "." if item.mistake else ""
        if item.outcome == "carried":
            note = voice.gettext("Not the true value, but it follows from the earlier answers, so it counts.")
        elif solution and item.step == "resistances" and answer.also:
            note = voice.gettext("This layer does not count.")
        expected = show_answer(question, answer, voice) if solution else ""
        if solution and item.key in ranges:
            least, *_others, most = ranges[item.key]
            expected = voice.say(_("%(least)s to %(most)s"), least=least, most=most)
        word = voice.gettext(_WORDS[item.outcome])
        lines.append(_line(question, item, show_value(question, item.typed, voice), word, note, expected))
    return (*lines, *own_lines(task, marking, voice, solution=solution))


def _goal_line(task: Task, item: Item, voice: Voice, *, solution: bool) -> Line:
    label, limit, note = voice.gettext(GOAL_NAMES[item.key]), item.expected, ""
    question = Question(item.key, item.step, label)
    if item.key == "checks":
        typed, expected = item.typed and verdict_word(Verdict(item.typed), voice), verdict_word(Verdict.PASS, voice)
        if item.typed == Verdict.NOT_ASSESSED:
            note = voice.gettext("A check that is not assessed could have failed, so it does not meet the goal.")
    elif item.key == "covered":
        typed, expected = item.typed and voice.gettext(_COVER_WORDS[item.typed]), voice.gettext(_COVER_WORDS[COVERED])
        if item.typed == BARE:
            note = voice.gettext("Cover the insulation or the cavity with a plaster, a board or a cladding.")
    elif item.key == "level":
        if level := task.goals.level:
            named = _("U reaches the level “%(name)s”")
            label = about_level(task.settings.edition, level, _LEVEL_GOALS[level], named, voice)
        question = Question(item.key, item.step, label, "U", U_UNIT)
        limits = [limit] if isinstance(limit, float) else []
        typed = item.typed and voice.fixed(float(item.typed), decimals_apart(float(item.typed), limits))
        expected = f"≤ {limit_text(limits[0], voice)}" if limits else ""
    else:
        question = Question(item.key, item.step, label, "d", "mm")
        typed, expected = item.typed and voice.plain(float(item.typed)), f"≤ {voice.plain(float(limit or 0))}"
    word = voice.gettext("goal met") if item.earns else voice.gettext("goal not met")
    if item.mistake == UNBUILDABLE:
        note = voice.gettext("No goal counts while a layer is too thin or too thick to build, or foils are stacked.")
    elif item.outcome == "wrong" and _holds(item):
        item, word = item.model_copy(update={"outcome": "blank"}), voice.gettext("holds, but does not count on its own")
    return _line(question, item, typed, word, note, expected if solution else "")


def _holds(goal: Item) -> bool:
    if isinstance(goal.expected, float):
        return at_most(float(goal.typed), goal.expected)
    return goal.typed == goal.expected


def _line(question: Question, item: Item, typed: str, word: str, note: str, expected: str) -> Line:
    label, symbol, unit = question.label, question.symbol, question.unit
    return Line(
        item.key, item.step, label, symbol, unit, typed, item.outcome, _SIGNS[item.outcome], word, note, expected
    )
