"""What all PDFs that are made in the background share: their place in the queue, and their way to the reader."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from django.http import HttpRequest, HttpResponse
from django.utils import translation

from envelope.accounts.models import User
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.jobs.pages import when_done
from envelope.jobs.running import JobRefusedError, Run, run_job
from envelope.web.downloads import safe_filename
from envelope.web.language import language_of
from reports.pdf import TooLargeToPrintError
from reports.responses import excuse, printed_response

_LONG_FROM_SECONDS = 20
_LONG, _SHORT = "long-report-", "report-"


def start(
    function: queue.Function,
    key: str,
    arguments: Mapping[str, object],
    *,
    seconds: float,
    owner: User | None,
    address: str,
    payload: bytes = b"",
) -> Job:
    """It cancels an unfinished PDF of an older state at the same address. `seconds` is a rough estimate."""
    is_long = seconds > _LONG_FROM_SECONDS
    group = _group(_LONG if is_long else _SHORT, address)
    return queue.start(function, key, {**arguments, "gives_way": is_long}, payload=payload, owner=owner, group=group)


def keep(function: queue.Function, key: str, result: bytes, *, owner: User | None, address: str) -> Job:
    """A PDF that was printed without a job, as if `function` had given it."""
    return queue.record(function, key, result, owner=owner, group=_group(_SHORT, address))


def forget(address: str) -> None:
    """Drop the PDFs of this address in the active language, finished or not."""
    Job.objects.filter(group__in=[_group(_LONG, address), _group(_SHORT, address)]).delete()


def _group(kind: str, address: str) -> str:
    return kind + queue.key_of(address, translation.get_language())


def report(run: Run, progress: float) -> None:
    """A long PDF does the shorter jobs that wait here, since there may be only one worker."""
    run.report(progress)
    if run.arguments["gives_way"]:
        waiting = Job.objects.filter(status=Job.Status.WAITING).exclude(group__startswith=_LONG)
        for job_id in list(waiting.order_by("alive_at").values_list("pk", flat=True)):
            run_job(str(job_id))


@contextmanager
def refusing_too_large() -> Iterator[None]:
    """Trying again would not help, so the job ends with the reason."""
    try:
        yield
    except TooLargeToPrintError as error:
        raise JobRefusedError(excuse(error)) from error


def named(title: str, pdf: bytes, extension: str = "pdf") -> bytes:
    """The job's result."""
    return safe_filename(f"{title}.{extension}").encode() + b"\n" + pdf


def name_and_pdf(stored: bytes) -> tuple[str, bytes]:
    name, _, pdf = stored.partition(b"\n")
    return name.decode(), pdf


def when_printed(request: HttpRequest, job: Job, *, title: str, back: str) -> HttpResponse:
    """The PDF, and until then a progress bar."""

    def respond(stored: bytes) -> HttpResponse:
        name, pdf = name_and_pdf(stored)
        with translation.override(language_of(request)):
            return printed_response(lambda: pdf, name)

    return when_done(request, job, respond, title=title, back=back)
