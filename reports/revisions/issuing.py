"""Issuing a revision. Its number is printed in it, so it is chosen first, and taken only once the PDF is there."""

from contextlib import suppress
from uuid import UUID

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext
from pydantic import BaseModel

from envelope import engine
from envelope.engine.document import dump
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.jobs.running import JobRefusedError, Run
from envelope.quota.admission import admit
from envelope.quota.refusal import NoRoomError
from envelope.quota.sizes import ROW_BYTES, bytes_of
from envelope.web.language import voice
from envelope.wording.outcomes import result_outcome
from projects.models import Project
from reports import background, pdf_jobs
from reports.models import Revision
from reports.options import ReportOptions
from reports.pdf import PrintingError
from reports.printouts import PRINTOUTS
from reports.responses import excuse
from reports.revisions import outcomes

_REPORT = PRINTOUTS["report"]


class NumberTakenError(Exception):
    """Another request has issued this revision, or is issuing it."""


class Order(BaseModel):
    """All that is frozen, as it was at the click."""

    file: str
    options: ReportOptions

    @property
    def number(self) -> int:
        assert self.options.issue
        return self.options.issue.number


def next_number(project: Project) -> int:
    last: int = project.revisions.aggregate(last=Max("number", default=0))["last"]
    return last + 1


def job_of(project: Project, number: int) -> Job | None:
    """The one that is printing this revision, or has failed to."""
    return queue.find(_key(project, number))


def issue(project: Project, document: engine.Project, options: ReportOptions) -> Revision | None:
    """In the active language. None where it is left to the worker. Raises NumberTakenError or NoRoomError."""
    order = Order(file=dump(document).decode(), options=options)
    _check_free(project, order.number)
    if result := background.quick_result(document):
        with suppress(PrintingError):  # The worker has its own printer, and says why if it fails too.
            return _keep(project.pk, order, result, _REPORT.write(result, options, None))
    with transaction.atomic():
        _in_line(project.pk)
        _check_free(project, order.number)
        Job.objects.filter(key=(key := _key(project, order.number))).delete()  # one that failed
        pdf_jobs.start(
            issue_job,
            key,
            {"project": str(project.pk), "reason": options.issue and options.issue.reason},
            seconds=background.seconds_for(document),
            owner=None,  # a guest's jobs go when the guest signs in
            address=key,
            payload=order.model_dump_json().encode(),
        )
    return None


def issue_job(run: Run) -> bytes:
    order = Order.model_validate_json(run.payload)
    try:
        result, pdf = background.solve_and_print(run, _REPORT, engine.load(order.file.encode()), order.options)
        with suppress(NumberTakenError):  # by this very job, if it was cut off before it could say so
            _keep(run.arguments["project"], order, result, pdf)
    except PrintingError as error:
        raise JobRefusedError(excuse(error)) from error
    except NoRoomError as error:
        raise JobRefusedError(error.message) from error
    except Project.DoesNotExist as error:
        raise JobRefusedError(gettext("The project was deleted.")) from error
    return b""


def _key(project: Project, number: int) -> str:
    return queue.key_of("revision", project.pk, number)


def _check_free(project: Project, number: int) -> None:
    job = job_of(project, number)
    if number != next_number(project) or (job and job.is_pending):
        raise NumberTakenError


def _in_line(project_id: UUID | str) -> Project:
    """On PostgreSQL this row's lock lets one transaction at a time look for the next number."""
    return Project.objects.select_for_update(no_key=True).get(pk=project_id)


def _keep(project_id: UUID | str, order: Order, result: engine.ProjectResult, pdf: bytes) -> Revision:
    assert order.options.issue
    outcome = result_outcome(result, voice())
    revision = Revision(
        **dict(order.options.issue),
        style=order.options.style,
        language=voice().language,
        title=_REPORT.title(result),
        verdict=outcome.joint.verdict if outcome else "",
        letterhead=order.options.letterhead.fingerprint,
        outcomes=outcomes.to_keep(result),
        file=order.file.encode(),
        pdf=pdf,
    )
    revision.size = bytes_of(revision) - ROW_BYTES
    with transaction.atomic():
        revision.project = _in_line(project_id)
        if revision.number != next_number(revision.project):
            raise NumberTakenError
        admit(revision.project.owner_id, revision.size + ROW_BYTES)
        revision.save()
    return revision
