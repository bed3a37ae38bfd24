"""Own questions whose answer other numbers do not change, so that seeing it once gives it away."""

from collections.abc import Mapping

from classroom.formulas.names import ANSWER
from classroom.tasks.document import Task
from classroom.tasks.questions import OwnQuestion

_OF_ONE_THICKNESS = {"d", "r", "sd"}
_OF_EVERY_THICKNESS = {"r_total", "u", "f_rsi", "theta", "theta-0", "heat_flux", "heat_transfer", "mean_u"}


def shared_questions(task: Task, varying: set[str | None]) -> set[str]:
    """The ids of those whose answer stays while the `varying` layers change their thickness, or a window its size."""
    shared: set[str] = set()
    for question in task.asked:
        if question.by_teacher and not question.explanation:
            continue  # it has no answer to give away
        if not _follows_thickness(question, varying, shared):
            shared.add(question.id)
    return shared


def _follows_thickness(question: OwnQuestion, varying: set[str | None], shared: set[str]) -> bool:
    def meant(ids: tuple[str, ...], number: int) -> set[str]:
        return set(ids[number - 1 : number])

    return any(
        (name.kind in _OF_EVERY_THICKNESS and varying)
        or (name.kind in _OF_ONE_THICKNESS and meant(question.layers, name.number) & varying)
        or (name.kind == ANSWER and meant(question.questions, name.number) - shared)
        for name in question.names
    )


def with_settled_choices(variant: Task, seen: Task, answers: Mapping[str, str]) -> Task:
    """New numbers after the solution. A choice is the same as before, so it keeps the answer handed in before."""
    known = {question.id: question for question in seen.asked if question.kind == "choice"}

    def settled(question: OwnQuestion) -> OwnQuestion:
        if (old := known.get(question.id)) is None or old.text != question.text:
            return question
        chosen = old.offered.get(answers.get(old.key, "") if old.settled is None else old.settled)
        places = (place for place, option in question.offered.items() if chosen and option.id == chosen.id)
        return question.model_copy(update={"settled": next(places, "")})

    return variant.model_copy(update={"questions": tuple(map(settled, variant.questions))})
