"""The report of a design that was handed in. It is printed once from the frozen copy, and then kept."""

from classroom.design import editor_projects
from classroom.models import Submission
from envelope.engine.document import Assembly
from envelope.jobs import queue
from envelope.jobs.running import Run
from reports.report import write_report


def report_of(submission: Submission) -> bytes:
    """Raises PrintingError."""
    if submission.report is None:
        pdf = write_report(editor_projects.assessed(submission.work, Assembly.model_validate(submission.answers)))
        Submission.objects.filter(pk=submission.pk, report=None).update(report=pdf)
        submission.refresh_from_db(fields=["report"])
    return bytes(submission.report or b"")


def print_soon(submission: Submission) -> None:
    """In the background, since a whole class hands in at the deadline. If that fails, the first download prints it."""
    arguments = {"work": str(submission.work_id), "attempt": submission.attempt}
    queue.start(print_job, queue.key_of("submission", arguments), arguments)


def print_job(run: Run) -> bytes:
    for submission in Submission.objects.filter(**run.arguments):
        report_of(submission)
    return b""
