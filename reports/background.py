"""A PDF as a job: it solves the fields that it lacks, and then prints."""

from collections.abc import Sequence

from django.utils import timezone, translation

from envelope.accounts.models import User
from envelope.engine import Project, ProjectResult, assess
from envelope.engine.document import dump
from envelope.engine.solver import Field, Model, solve_now
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.jobs.running import Run
from projects.fields import CachedFields, solve_into_cache
from reports import pdf_jobs
from reports.cost import is_short, printing_work
from reports.options import ReportOptions
from reports.printouts import PRINTOUTS, Printout
from reports.report import PROGRAM, chapter_count

# Work is counted in chapters, each of which takes about a second.
_SOLVE_WORK = {2: 0.3, 3: 5}


def key_of(printout: str, project: Project, options: ReportOptions) -> str:
    """In the active language."""
    printed = dump(project).decode(), options.model_dump_json()
    return queue.key_of(printout, *printed, translation.get_language(), timezone.localdate(), PROGRAM)


def quick_result(project: Project) -> ProjectResult | None:
    """None for a project that needs a job: it is long, or a field of it is not solved."""
    if not is_short(project):
        return None
    result = assess(project, fields := CachedFields(), keep_faulty=True)
    return None if fields.missed else result


def seconds_for(project: Project) -> float:
    """At worst, with nothing cached."""
    solves = sum(each.needs_fields + each.bridge_count for each in project.assemblies)
    solves += sum(each.is_3d for each in project.details)
    return printing_work(project) + _SOLVE_WORK[3] * solves


def start(
    printout: str, project: Project, options: ReportOptions, key: str, *, owner: User | None, address: str
) -> Job:
    arguments = {"printout": printout, "options": options.model_dump_json()}
    return pdf_jobs.start(
        print_job, key, arguments, seconds=seconds_for(project), owner=owner, address=address, payload=dump(project)
    )


@pdf_jobs.refusing_too_large()
def print_job(run: Run) -> bytes:
    printout, project = PRINTOUTS[run.arguments["printout"]], Project.model_validate_json(run.payload)
    options = ReportOptions.model_validate_json(run.arguments.get("options", "{}"))  # an earlier release queued none
    result, pdf = solve_and_print(run, printout, project, options)
    return pdf_jobs.named(printout.title(result), pdf, printout.extension)


def solve_and_print(
    run: Run, printout: Printout, project: Project, options: ReportOptions
) -> tuple[ProjectResult, bytes]:
    """For a job that `pdf_jobs.start` has started."""
    work = _Work(run)
    result = work.assess(project)
    count = printout.parts(result, options)
    pdf = printout.write(result, options, lambda parts: work.report(parts / count * chapter_count(project)))
    return result, pdf


def solve(run: Run, project: Project) -> ProjectResult:
    """Likewise, for a job that prints nothing."""
    return _Work(run).assess(project)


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
        done = min(self._solved, self._to_solve) + printed
        pdf_jobs.report(self._run, done / (self._to_solve + self._to_print))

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
