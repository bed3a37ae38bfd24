"""Worksheets or their key as a job."""

from collections.abc import Sequence
from uuid import UUID

from django.utils import translation

from classroom.models import Assignment, Work
from classroom.worksheets import printing
from envelope.accounts.models import User
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.jobs.running import JobRefusedError, Run
from reports import pdf_jobs
from reports.report import PROGRAM

_SECONDS_A_SHEET = 0.5


def job_key(assignment: Assignment, works: Sequence[Work], *, answers: bool) -> str:
    """In the active language. A work's numbers never change, so its id stands for them."""
    heading = [str(assignment), str(assignment.course), assignment.points]
    holders = [(work.pk, printing.holder_of(work)) for work in works]
    return queue.key_of("worksheets", answers, heading, holders, translation.get_language(), PROGRAM)


def start(works: Sequence[Work], key: str, *, answers: bool, owner: User | None, address: str) -> Job:
    arguments = {"works": [str(work.pk) for work in works], "answers": answers}
    seconds = 0 if answers else _SECONDS_A_SHEET * len(works)
    return pdf_jobs.start(print_job, key, arguments, seconds=seconds, owner=owner, address=address)


@pdf_jobs.refusing_too_large()
def print_job(run: Run) -> bytes:
    ids = [UUID(each) for each in run.arguments["works"]]
    found = Work.objects.select_related("member", "assignment__course").in_bulk(ids)
    if len(found) < len(ids):  # discarded meanwhile, so nobody waits for these any more
        raise JobRefusedError
    works = [found[each] for each in ids]
    assignment = works[0].assignment
    if run.arguments["answers"]:
        return pdf_jobs.named(printing.key_title(assignment), printing.write_key(assignment, works))
    pdf = printing.write_worksheets(assignment, works, lambda done: pdf_jobs.report(run, done / (len(works) + 1)))
    return pdf_jobs.named(printing.sheets_title(assignment), pdf)
