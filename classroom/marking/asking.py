"""The questions of a task in words, and its answer key."""

from classroom.marking.choosing import extremes
from classroom.marking.steps import STEPS
from classroom.marking.steps.step import Answer, Question
from classroom.marking.working import solve
from classroom.tasks.document import STEP_KINDS, StepKind, Task
from envelope.voice import Voice


def applicable_steps(task: Task) -> tuple[StepKind, ...]:
    """Those that have an answer for this assembly, ticked or not."""
    _result, answers = solve(task.model_copy(update={"kind": "calculate", "steps": STEP_KINDS}))
    answered = {answer.step for answer in answers.values()}
    return tuple(step for step in STEP_KINDS if step in answered)


def questions(task: Task, voice: Voice) -> tuple[Question, ...]:
    return tuple(question for question, _answer in with_answers(task, voice))


def answer_key(task: Task, voice: Voice) -> dict[str, str]:
    return {question.key: show_answer(question, answer, voice) for question, answer in with_answers(task, voice)}


def key_for_any_choice(task: Task, voice: Voice) -> dict[str, str]:
    """For marking on paper: an answer that depends on the student's choices stands as the range that they allow."""
    ends = [solve(each)[1] for each in extremes(task)]
    key = {}
    for question, answer in with_answers(task, voice):
        values = [each[question.key].value for each in ends if question.key in each]
        if question.choices or not values:
            key[question.key] = show_answer(question, answer, voice)
        else:
            figures = (show_value(question, pick(map(float, values)), voice) for pick in (min, max))
            key[question.key] = " … ".join(dict.fromkeys(figures))
    return key


def show_answer(question: Question, answer: Answer, voice: Voice) -> str:
    values = (answer.value, *answer.also) if question.choices else (answer.value,)
    return " / ".join(show_value(question, value, voice) for value in values)


def show_value(question: Question, value: float | str, voice: Voice) -> str:
    """As the key prints it."""
    if isinstance(value, str):
        return dict(question.choices).get(value, value)
    return STEPS[question.step].figure(value, voice)


def with_answers(task: Task, voice: Voice) -> list[tuple[Question, Answer]]:
    result, answers = solve(task)
    ticked = (step for kind, step in STEPS.items() if kind in task.steps)
    possible = (question for step in ticked for question in step.ask(task, result, voice))
    return [(question, answers[question.key]) for question in possible if question.key in answers]
