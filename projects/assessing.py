"""A stored detail's result from the fields that are solved already, and starting the solves that a page lacks."""

from collections.abc import Callable
from dataclasses import dataclass
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from envelope.engine.assembly import AssemblyResult, assess_assembly
from envelope.engine.document import Detail, Project
from envelope.engine.junctions import DetailResult, assess_detail
from envelope.jobs.models import Job
from projects.fields import CachedFields, unfinished_job
from projects.models import Part

_ROUNDS = 3  # an assembly's bridges, then its framing, then the junction


@dataclass(frozen=True)
class Waiting:
    job: Job | None  # None where the rate limit refused

    @property
    def goes_on(self) -> bool:
        return self.job is not None and self.job.is_pending


def assess_in(source: Project, detail: Detail, fields: CachedFields | None = None) -> DetailResult:
    cached = fields or CachedFields()

    def find(reference: str) -> list[AssemblyResult]:
        return [assess_assembly(source.assemblies[each], source, cached) for each in source.referred_to(reference)]

    return assess_detail(detail, source, find, cached)


def start_solving(request: HttpRequest, source: Project, part: Part) -> Waiting | None:
    return start_missed(request, part, lambda fields: assess_in(source, Detail.model_validate(part.data), fields))


def start_missed(
    request: HttpRequest, part: Part, assess: Callable[[CachedFields], object], most_at_once: int | None = None
) -> Waiting | None:
    """Solve what is missing: 2D now, and 3D in the worker. None once nothing is left to wait for."""
    for _round in range(_ROUNDS):
        fields = CachedFields()
        assess(fields)
        jobs = fields.start(request, part, at_once=most_at_once is None or len(fields.missed) <= most_at_once)
        if jobs is None:
            return Waiting(None)
        if job := unfinished_job(jobs):
            return Waiting(job)
        if not jobs:
            break
    return None


def waiting_response(request: HttpRequest, waiting: Waiting | None) -> HttpResponse:
    """204 once all is solved, 202 with its progress, and 200 with the reason why it will not be."""
    if waiting is None:
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    status = HTTPStatus.ACCEPTED if waiting.goes_on else HTTPStatus.OK
    return render(request, "projects/details/waiting.html", {"job": waiting.job}, status=status)
