"""The inputs of an own question."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from classroom.tasks.document import Task
from classroom.tasks.questions import QUESTION_LENGTH, TOLERANCE, WEIGHT
from envelope.web.live.inputs import Choice, Data, Input, under
from envelope.web.live.scope import Scope


def _put_formula(question: Data, formula: str | None) -> None:
    """Without its ids, the task takes the formula's numbers as they stand on the page now."""
    question |= {"formula": formula or "", "layers": [], "questions": []}


_WAYS = (Choice("percent", "%"), Choice("unit", _("in the answer’s unit")))
_INPUTS = {
    "text": Input(_("Question"), kind="prose", longest=QUESTION_LENGTH),
    "weight": Input(pgettext_lazy("of a question", "Weight"), WEIGHT),
    "explanation": Input(_("Explanation or model answer"), kind="prose", longest=QUESTION_LENGTH),
    "formula": Input(_("Formula for the right answer"), kind="text", put=_put_formula),
    "symbol": Input(pgettext_lazy("of a quantity", "Symbol"), kind="text"),
    "unit": Input(_("Unit"), kind="text"),
    "tolerance": Input(_("Tolerance"), TOLERANCE, optional=True),
    "tolerance_in": Input(_("Tolerance is in"), kind="choice", choices=_WAYS),
    "options.text": Input(_("Answer"), kind="text"),
}
QUESTION_INPUTS = under("task.questions", _INPUTS)


def with_present_formulas(scope: Scope, task: Task) -> Scope:
    """Each formula is shown with the numbers that its layers and questions have now."""
    shown = {each.id: each.present_formula(task.layer_ids, task.question_ids) for each in task.questions}
    formula = replace(_INPUTS["formula"], get=lambda question: shown.get(question["id"], ""))
    return replace(scope, table={**scope.table, "task.questions.formula": formula})
