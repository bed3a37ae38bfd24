"""Worksheets and their answer key as PDFs, in the active language."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext

from classroom.answering.hints import hint_for
from classroom.answering.own_blanks import own_blanks
from classroom.answering.statement import statement
from classroom.marking import STEP_NAMES, Question, key_for_any_choice, questions
from classroom.marking.own.wording import KeyEntry, own_key_for_any_choice
from classroom.models import Assignment, Work
from classroom.pictures.keeping import inline_address
from classroom.tasks.document import Task
from envelope.voice import Voice
from envelope.web.language import voice
from reports.pdf import Booklet, Progress, print_in_child

STYLESHEET = "css/classroom-worksheets.css"
_SHEETS_IN_A_PART = 5  # each part embeds the fonts again, but a long one is slow to lay out


def write_worksheets(assignment: Assignment, works: Sequence[Work], progress: Progress) -> bytes:
    """Each work starts a page. Nothing here is given the answers, and nothing is attached. `progress` counts sheets."""
    parts = _parts("sheets", assignment, works, _sheet, _SHEETS_IN_A_PART)
    booklet = replace(_booklet(sheets_title(assignment)), page_label="")  # "1 / 30" would promise a student more pages
    return print_in_child(booklet, parts, lambda done: progress(min(done * _SHEETS_IN_A_PART, len(works))))


def write_key(assignment: Assignment, works: Sequence[Work]) -> bytes:
    """An explanation of the teacher's own is the same for all, so it is printed once."""
    own = (each for work in works for each in enumerate(work.task.asked, 1) if each[1].explanation)
    explained = {(question.text, question.explanation): KeyEntry(number, question) for number, question in own}
    parts = _parts("key", assignment, works, _key, len(works), {"explained": explained.values()})
    return print_in_child(_booklet(key_title(assignment)), parts)


def sheets_title(assignment: Assignment) -> str:
    return f"{assignment} – {gettext('Worksheets')}"


def key_title(assignment: Assignment) -> str:
    return f"{assignment} – {gettext('Answer key')}"


def key_of(task: Task, voice: Voice) -> list[tuple[Question, str]]:
    answers = key_for_any_choice(task, voice)
    return [(question, answers[question.key]) for question in questions(task, voice)]


def _booklet(title: str) -> Booklet:
    return Booklet(title, voice().language, stylesheets=(STYLESHEET,))


def _parts(
    template: str,
    assignment: Assignment,
    works: Sequence[Work],
    content: Callable[[Work], dict[str, Any]],
    size: int,
    once: dict[str, Any] | None = None,
) -> Iterator[str]:
    shared = {"assignment": assignment, "language": voice().language}
    for start in range(0, len(works), size or 1):
        entries = [content(work) | {"work": work, "holder": holder_of(work)} for work in works[start : start + size]]
        yield render_to_string(f"classroom/worksheets/{template}.html", shared | {"entries": entries} | (once or {}))


def holder_of(work: Work) -> str:
    if work.member:
        return " · ".join(filter(None, [work.member.name, work.member.id_number]))
    return gettext("Variant %(number)s") % {"number": work.number}


def _key(work: Work) -> dict[str, Any]:
    return {"key": key_of(work.task, voice()), "own": own_key_for_any_choice(work.task, voice())}


def _sheet(work: Work) -> dict[str, Any]:
    """The boxes are split into columns here, since WeasyPrint balances columns by trying them again and again."""
    asked = questions(work.task, voice())
    hints = {each.step: hint_for(work.task, each.step, voice()) for each in asked}
    half = (len(asked) + 1) // 2
    columns = [
        [
            (gettext(STEP_NAMES[step]), hints.pop(step, ""), list(boxes))
            for step, boxes in groupby(column, key=lambda each: each.step)
        ]
        for column in (asked[:half], asked[half:])
    ]
    own = {"own": own_blanks(work.task, {}, {}, voice()), "picture_address": inline_address(work.task.picture)}
    return statement(work.task, voice(), prefix=f"w{work.pk.hex[:8]}") | {"columns": columns} | own
