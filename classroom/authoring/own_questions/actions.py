"""Adding, moving and removing own questions and their options."""

from secrets import token_hex
from typing import get_args

from django.utils.translation import gettext

from classroom.tasks.document import Task
from classroom.tasks.questions import MOST_OPTIONS, MOST_QUESTIONS, QuestionKind
from envelope.engine.document import InvalidProjectError
from envelope.voice import gettext_noop as _
from envelope.web.live.actions import Action, Edit
from envelope.web.live.inputs import Data
from envelope.web.live.paths import token

NAMES_OPEN = "names"  # the key of the view that holds the question under which the names are listed
_FIRST_OPTIONS = 3


def _new(**values: object) -> Data:
    return {"id": f"q{token_hex(4)}", **values}


def _questions(edit: Edit) -> list[Data]:
    questions: list[Data] = edit.data["task"]["questions"]
    return questions


def _path(question: Data) -> str:
    return f"task.questions.{token(question['id'])}"


def _question(edit: Edit) -> Data:
    return {_path(each): each for each in _questions(edit)}[edit.path]


def _option(edit: Edit) -> Data:
    options: list[Data] = _question(edit)["options"]
    return {each["id"]: each for each in options}[edit.arguments["option"]]


def _add(edit: Edit) -> None:
    kind = {each: each for each in get_args(QuestionKind)}[edit.arguments["kind"]]
    if len(_questions(edit)) >= MOST_QUESTIONS:
        raise InvalidProjectError.because(_("A task can have at most %(limit)s own questions."), limit=MOST_QUESTIONS)
    question = _new(kind=kind, options=[_new() for _option in range(_FIRST_OPTIONS)] if kind == "choice" else [])
    _questions(edit).append(question)
    edit.focus = f"f-{_path(question)}.text"
    if kind == "number":
        edit.view[NAMES_OPEN] = question["id"]


def _remove(edit: Edit) -> None:
    _questions(edit).remove(_question(edit))
    edit.focus = "add-question-number"


def _move(edit: Edit) -> None:
    questions, by = _questions(edit), {"-1": -1, "1": 1}[edit.arguments["by"]]
    place = questions.index(_question(edit))
    questions.insert(max(place + by, 0), questions.pop(place))
    edit.focus = f"move{by}-{edit.path}"


def _add_option(edit: Edit) -> None:
    options = _question(edit)["options"]
    if len(options) >= MOST_OPTIONS:
        raise InvalidProjectError.because(_("A choice can have at most %(limit)s answers."), limit=MOST_OPTIONS)
    options.append(option := _new())
    edit.focus = f"f-{edit.path}.options.{option['id']}.text"


def _remove_option(edit: Edit) -> None:
    _question(edit)["options"].remove(_option(edit))
    edit.focus = f"add-option-{edit.path}"


def _make_right(edit: Edit) -> None:
    chosen = _option(edit)
    for option in _question(edit)["options"]:
        option["right"] = option is chosen


def about_removal(before: Task, after: Task) -> str:
    """The page has no undo, so it asks before a question that was written goes."""
    for number, question in enumerate(before.questions, 1):
        if question.id not in after.question_ids and (question.text or question.formula or question.offered):
            return gettext("Remove question %(number)s? This cannot be undone.") % {"number": number}
    return ""


QUESTION_ACTIONS: dict[str, Action] = {
    "add_question": _add,
    "remove_question": _remove,
    "move_question": _move,
    "add_option": _add_option,
    "remove_option": _remove_option,
    "make_right": _make_right,
}
