"""A task as one student's choices make it. Their answers are marked against that, and their solution follows it."""

from collections.abc import Mapping
from itertools import groupby, islice, product

from classroom.marking.document import Marking
from classroom.marking.steps import STEPS
from classroom.marking.steps.choices import Choice, Chosen, choices_of, penalty_rows, with_choices
from classroom.marking.working import work_through
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.assembly import assess_assembly

_MOST_COMBINED = 3  # choices whose ends are tried in every combination
_MOST_GUESSED = 6  # choices, since each takes a pass through the task for every option
_MOST_TRIALS = 16  # for one part


def open_choices(task: Task) -> list[Choice]:
    return choices_of(task, assess_assembly(task.assembly, task.settings)) if task.has_choices else []


def as_typed(task: Task, texts: Mapping[str, str], numbers: Mapping[str, float]) -> Task:
    """A choice that is blank or out of range is taken to be the one that most of the other answers follow from."""
    choices = open_choices(task)
    typed = {each.key: (texts if each.step == "penalty" else numbers).get(each.key, "") for each in choices}
    task = with_choices(task, choices, typed)
    if unknown := [each for each in choices if not each.allows(typed[each.key])][:_MOST_GUESSED]:
        result = assess_assembly(task.assembly, task.settings)
        task = with_choices(task, unknown, _likeliest(task, result, unknown, numbers))
    return task


def as_marked(task: Task, marking: Marking) -> Task:
    chosen = {item.key: item.expected for item in marking.items if item.expected is not None}
    return with_choices(task, open_choices(task), chosen)


def extremes(task: Task) -> list[Task]:
    """The task at the ends of what may be chosen. Empty where there is no choice."""
    choices = [each for each in open_choices(task) if len({as_number(value) for value in each.options}) > 1]
    ends = [(each.options[0], each.options[-1]) for each in choices]
    corners = product(*ends) if len(choices) <= _MOST_COMBINED else zip(*ends, strict=True)
    keys = [each.key for each in choices]
    return [with_choices(task, choices, dict(zip(keys, corner, strict=True))) for corner in corners if corner]


def as_number(option: float | str) -> float:
    """A surcharge, or the penalty in a row."""
    return penalty_rows()[option].percent if isinstance(option, str) else option


def _likeliest(task: Task, result: AssemblyResult, choices: list[Choice], numbers: Mapping[str, float]) -> Chosen:
    chosen = {each.key: each.own for each in choices}

    def agreeing(trial: Chosen) -> int:
        answers = work_through(task, result, {key: as_number(value) for key, value in trial.items()})
        return sum(
            STEPS[answer.step].tolerance(task, numbers[key], answer.value)
            for key, answer in answers.items()
            if key in numbers and not isinstance(answer.value, str)
        )

    # Those of one part raise the same λ, so they are tried together.
    for _part, together in groupby(choices, key=lambda each: (each.layer, each.part)):
        options = {each.key: dict.fromkeys((each.own, *each.options)) for each in together}
        trials = (chosen | dict(zip(options, values, strict=True)) for values in product(*options.values()))
        chosen = max(islice(trials, _MOST_TRIALS), key=agreeing)
    return chosen
