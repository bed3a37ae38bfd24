"""A PDF as a job: it solves the fields that it lacks, and then prints."""

from collections.abc import Sequence

from django.utils import timezone, translation

from envelope.accounts.models import User
from envelope.engine import Project, ProjectResult, assess
from envelope.engine.assessment.fields import solve_now
from envelope.engine.document import dump
from envelope.engine.field.model import Model
from envelope.engine.field.result import Field
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.jobs.running import Run, run_job
from envelope.web.downloads import safe_filename
from projects.fields import CachedFields, solve_into_cache
from reports.printouts import PRINTOUTS
from reports.protocol import PROGRAM, chapter_count

# Work is counted in chapters, each of which takes about a second.
_SOLVE_WORK = {2: 0.3, 3: 5}
_LONG_FROM = 20
_LONG, _SHORT = "long-report-", "report-"


def key_of(printout: str, project: Project) -> str:
    """In the active language."""
    return queue.key_of(printout, dump(project).decode(), translation.get_language(), timezone.localdate(), PROGRAM)


def start(printout: str, project: Project, key: str, *, owner: User | None, address: str) -> Job:
    """It cancels an unfinished PDF of an older state at the same address."""
    solves = sum(each.needs_fields + each.bridge_count for each in project.assemblies)
    solves += sum(each.is_3d for each in project.details)
    is_long = chapter_count(project) + _SOLVE_WORK[3] * solves > _LONG_FROM  # at worst, with nothing cached
    group = (_LONG if is_long else _SHORT) + queue.key_of(address, translation.get_language())
    arguments = {"printout": printout, "gives_way": is_long}
    return queue.start(print_job, key, arguments, payload=dump(project), owner=owner, group=group)


def name_and_pdf(stored: bytes) -> tuple[str, bytes]:
    name, _, pdf = stored.partition(b"\n")
    return name.decode(), pdf


def print_job(run: Run) -> bytes:
    printout, project = PRINTOUTS[run.arguments["printout"]], Project.model_validate_json(run.payload)
    work = _Work(run)
    result = work.assess(project)
    pdf = printout.write(result, lambda parts: work.report(parts / printout.parts(result) * chapter_count(project)))
    return safe_filename(f"{printout.title(result)}.pdf").encode() + b"\n" + pdf


class _Work:
    def __init__(self, run: Run) -> None:
        self._run, self._cached = run, CachedFields()
        self._solved = self._to_solve = self._to_print = 0.0

    def assess(self, project: Project) -> ProjectResult:
        result = assess(project, self._cached, keep_faulty=True)
        self._to_solve = sum(map(_solve_work, self._cached.missed.values()))
        self._to_print = chapter_count(project) + 1  # binding is the last step
        return assess(project, self._fields, keep_faulty=True) if self._cached.missed else result

    def report(self, printed: float = 0) -> None:
        self._run.report((min(self._solved, self._to_solve) + printed) / (self._to_solve + self._to_print))
        if self._run.arguments["gives_way"]:
            _let_shorter_jobs_pass()

    def _fields(self, models: Sequence[Model]) -> Sequence[Field]:
        self._cached.missed.clear()
        if (found := self._cached(models)) is not None:
            return found
        solve_into_cache(*self._cached.missed.popitem())
        self._solved += _solve_work(models)
        self.report()
        # It is still missing where another process is solving it just now.
        return self._cached(models) or solve_now(models)


def _solve_work(models: Sequence[Model]) -> float:
    return _SOLVE_WORK[models[0].dimensions]


def _let_shorter_jobs_pass() -> None:
    """There is one worker, and other people's fields and short reports must not wait for minutes."""
    waiting = Job.objects.filter(status=Job.Status.WAITING).exclude(group__startswith=_LONG)
    for job_id in list(waiting.order_by("alive_at").values_list("pk", flat=True)):
        run_job(str(job_id))
