"""A student's variant and attempts as the teacher sees them, with the right values."""

from typing import Any

from classroom.answering.statement import statement
from classroom.marking import Marking, explain
from classroom.models import Submission, Work
from classroom.worksheets.printing import key_of
from envelope.engine.document import Assembly
from envelope.voice import Voice


def work_context(work: Work, voice: Voice) -> dict[str, Any]:
    submissions = list(work.submissions.defer("report").order_by("-attempt"))
    best = max(submissions, key=lambda submission: submission.points, default=None)
    return statement(work.task, voice, twins=True) | {
        "work": work,
        "attempts": [_attempt(work, each, voice) | {"best": each is best} for each in submissions],
        "key": key_of(work.task, voice) if work.task.kind == "calculate" and not submissions else (),
    }


def _attempt(work: Work, submission: Submission, voice: Voice) -> dict[str, Any]:
    task = work.task
    shown = {
        "submission": submission,
        "lines": explain(task, Marking.model_validate(submission.marking), voice, solution=True),
    }
    if task.kind != "design":
        return shown
    designed = task.model_copy(update={"assembly": Assembly.model_validate(submission.answers), "text": ""})
    return shown | statement(designed, voice, prefix=f"a{submission.attempt}-", twins=True)
