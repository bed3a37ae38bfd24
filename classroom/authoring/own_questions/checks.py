"""What keeps own questions from being set, and what another build-up does to their formulas."""

from collections.abc import Iterator

from django.utils.translation import gettext

from classroom.formulas.tree import FormulaError
from classroom.marking.own.values import true_numbers
from classroom.tasks.document import Task
from classroom.tasks.questions import OwnQuestion
from envelope.engine.assembly import assess_assembly
from envelope.voice import Voice
from envelope.web.live.inputs import Data


def _about(number: int, reason: str) -> str:
    return gettext("Question %(number)s: %(text)s") % {"number": number, "text": reason}


def unfinished(task: Task) -> str:
    """Why the task is not ready to be published, or nothing."""
    lacks = ((number, each.lack) for number, each in enumerate(task.questions, 1) if task.kind == "calculate")
    return next((_about(number, gettext(lack)) for number, lack in lacks if lack), "")


def formula_faults(task: Task) -> dict[int, FormulaError]:
    """By the number of each question whose formula has no value for the task's own numbers."""
    if not any(question.formula for question in task.asked):
        return {}
    _numbers, faults = true_numbers(task, assess_assembly(task.assembly, task.settings))
    return {task.question_ids.index(key) + 1: fault for key, fault in faults.items()}


def broken_formulas(task: Task, voice: Voice) -> Iterator[str]:
    for number, fault in formula_faults(task).items():
        yield _about(number, voice.say(fault.template, **fault.values))


def on_other_layers(task: Task, before: Task) -> Task:
    """Unrelated build-ups can have the same ids, so there a formula keeps only a layer of the same material."""
    then, now = ({each.id: _substance(each.as_data()) for each in one.assembly.layers} for one in (before, task))

    def unbound(question: OwnQuestion) -> OwnQuestion:
        layers = tuple(key if key in then and then[key] == now.get(key) else "" for key in question.layers)
        return question.model_copy(update={"layers": layers})

    return task.model_copy(update={"questions": tuple(map(unbound, task.questions))})


def _substance(layer: Data) -> Data:
    return {key: layer.get(key) for key in ("kind", "name", "material", "parts")}
