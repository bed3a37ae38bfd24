"""Temperature fields for pages: looked up among finished jobs, and never solved by the look-up itself."""

from collections.abc import Callable, Sequence
from datetime import timedelta

from django.http import HttpRequest
from pydantic import ConfigDict, TypeAdapter

from envelope.accounts.rate_limits import RateLimit
from envelope.engine.assembly import AssemblyResult, assess_assembly
from envelope.engine.document import Assembly, Settings
from envelope.engine.solver import Allowance, Field, FieldError, Model, OverAllowanceError
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.jobs.running import Run, run_job
from envelope.web.threads import NoThreadToSpareError, slow_work
from projects.models import Part

SOLVES_2D = RateLimit("fields-2d", most=6000, minutes=10)
SOLVES_3D = RateLimit("fields-3d", most=600, minutes=10)
_KEEP = timedelta(days=30)
_ALLOWANCE = "envelope.nodes_allowed"  # one for the request, however many parts and rounds it solves

_Outcome = tuple[list[bytes], tuple[str, int | None, dict[str, object]] | None]  # the fields, or a FieldError
_MODELS = TypeAdapter(tuple[Model, ...])
_OUTCOME = TypeAdapter(_Outcome, config=ConfigDict(ser_json_bytes="base64", val_json_bytes="base64"))


class CachedFields:
    """A `FieldSource` for one request. It notes the calculations that it could not answer."""

    def __init__(self) -> None:
        self.missed: dict[str, tuple[Model, ...]] = {}
        self._found: dict[str, _Outcome] = {}

    def __call__(self, models: Sequence[Model]) -> Sequence[Field] | None:
        key = queue.key_of("fields", [model.key for model in models])
        if key not in self._found:
            if (stored := queue.results([key]).get(key)) is None:
                self.missed[key] = tuple(models)
                return None
            self._found[key] = _OUTCOME.validate_json(stored)
        fields, error = self._found[key]
        if error:
            raise FieldError(*error)
        return [Field.from_bytes(each) for each in fields]

    def start(self, request: HttpRequest, part: Part, *, at_once: bool = True) -> list[Job] | None:
        """Start what was missed, and cancel the part's other solves. None where the rate limit refuses.

        With `at_once` a small 2D job is done on return, so the request that saves an edit must never call this.
        """
        group = f"fields-{part.pk}-"
        unfinished = Job.objects.filter(status__in=[Job.Status.WAITING, Job.Status.RUNNING])
        unfinished.filter(group__startswith=group).exclude(key__in=self.missed).delete()
        jobs = []
        for key, models in self.missed.items():
            if (job := queue.find(key)) is None:
                flat = all(model.dimensions == 2 for model in models)
                if not (SOLVES_2D if flat else SOLVES_3D).spend(request):
                    return None
                if at_once and flat and (outcome := _solved_in(request, models)):
                    job = queue.record(solve_job, key, outcome, keep=_KEEP)
                else:
                    job = queue.start(solve_job, key, payload=_MODELS.dump_json(models), group=group + key, keep=_KEEP)
            jobs.append(job)
        return jobs


def unfinished_job(jobs: Sequence[Job]) -> Job | None:
    """The one to show: a failed job before a running one, and that before one that waits."""
    left = (job for job in jobs if not job.is_done)
    return min(left, key=lambda job: (job.is_pending, job.status == Job.Status.WAITING), default=None)


def assess_cached(assembly: Assembly, settings: Settings) -> AssemblyResult:
    return assess_assembly(assembly, settings, CachedFields())


def solve_job(run: Run) -> bytes:
    return _outcome(_MODELS.validate_json(run.payload), run.report)


def _solved_in(request: HttpRequest, models: Sequence[Model]) -> bytes | None:
    """None where it is more than a web process can spare."""
    allowance: Allowance = request.META.setdefault(_ALLOWANCE, Allowance())
    try:
        with slow_work():
            return _outcome(models, allowance=allowance) if allowance.nodes > 0 else None
    except (OverAllowanceError, NoThreadToSpareError):
        return None


def _outcome(
    models: Sequence[Model], progress: Callable[[float], None] | None = None, allowance: Allowance | None = None
) -> bytes:
    """A fault of the model is a result too, and is worded in the language of whoever reads it."""
    from envelope.engine.solver.solve import solve_all

    try:
        fields = solve_all(models, progress, allowance)
    except FieldError as error:
        return _OUTCOME.dump_json(([], (error.code, error.block, error.values)))
    return _OUTCOME.dump_json(([field.to_bytes() for field in fields], None))


def solve_into_cache(key: str, models: Sequence[Model]) -> None:
    """For a job that needs one of `CachedFields.missed`. A solve that is only queued is done here too."""
    job = queue.start(solve_job, key, payload=_MODELS.dump_json(tuple(models)), keep=_KEEP, at_once=True)
    run_job(str(job.pk))
