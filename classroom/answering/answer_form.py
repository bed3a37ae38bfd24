"""The answer form: a task's questions by step, with what was typed into them."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby

from django.http import QueryDict

from classroom.answering.hints import hint_for
from classroom.answering.own_blanks import OwnBlank, own_blanks, posted_own
from classroom.marking import STEP_NAMES, Question, questions, unreadable
from classroom.tasks.document import Task
from envelope.voice import Voice

ANSWER_LENGTH = 60


@dataclass(frozen=True)
class Blank:
    question: Question
    typed: str
    fault: str


@dataclass(frozen=True)
class Section:
    """The blanks of one step."""

    name: str
    hint: str  # holds symbols
    blanks: tuple[Blank, ...]

    @property
    def is_one_question(self) -> bool:
        """Whether its heading would only repeat a label."""
        return [blank.question.label for blank in self.blanks] == [self.name]


@dataclass(frozen=True)
class OwnSection:
    """The blanks of the teacher's own questions."""

    blanks: tuple[OwnBlank, ...]
    is_own = True

    @property
    def takes_usual_tolerance(self) -> bool:
        return any(blank.kind == "number" and blank.tolerance is None for blank in self.blanks)


def sections_of(task: Task, typed: Mapping[str, str], voice: Voice) -> list[Section | OwnSection]:
    faults = unreadable(task, typed, voice)
    steps = [
        Section(
            voice.gettext(STEP_NAMES[step]),
            hint_for(task, step, voice),
            tuple(Blank(each, typed.get(each.key, ""), faults.get(each.key, "")) for each in asked),
        )
        for step, asked in groupby(questions(task, voice), key=lambda question: question.step)
    ]
    return [*steps, OwnSection(own_blanks(task, typed, faults, voice))] if task.asked else [*steps]


def blank_count(task: Task, voice: Voice) -> int:
    return len(questions(task, voice)) + len(task.asked)


def posted_answers(task: Task, posted: QueryDict, voice: Voice) -> dict[str, str]:
    """Only this task's questions. PostgreSQL stores no NUL, and here it leaves the answer unreadable."""
    keys = (question.key for question in questions(task, voice) if question.key in posted)
    steps = {key: posted.get(key, "")[:ANSWER_LENGTH].replace("\0", "\N{REPLACEMENT CHARACTER}") for key in keys}
    return steps | dict(posted_own(task, posted, ANSWER_LENGTH))


def filled(typed: Mapping[str, str]) -> dict[str, str]:
    return {key: text.strip() for key, text in typed.items() if text.strip()}


def why_not_marked(task: Task, typed: Mapping[str, str], voice: Voice) -> str:
    """Empty for answers that are worth an attempt."""
    if unreadable(task, typed, voice):
        return voice.gettext("Some answers cannot be read, so nothing was handed in and no attempt was used.")
    if not filled(typed):
        return voice.gettext("Answer at least one question first. No attempt was used.")
    return ""
