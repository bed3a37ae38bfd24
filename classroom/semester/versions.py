"""Handing in freezes the project file at once. The worker then solves its fields and prints its report."""

from django.conf import settings
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext

from classroom.models import Assignment, Member, ProjectVersion, Work
from classroom.semester.judging import basis_of, judged
from classroom.semester.survey import Survey, survey_of_result
from classroom.standing import standing_of
from classroom.standing_wording import local_time, why_closed
from classroom.tasks.document import Task
from classroom.works import locked_work
from envelope import engine
from envelope.engine.document import dump
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.jobs.running import JobRefusedError, Run
from envelope.quota.admission import Need, admit
from envelope.web.language import voice
from projects.models import Project
from reports import background, pdf_jobs
from reports.options import Issue, ReportOptions
from reports.pdf import PrintingError
from reports.printouts import PRINTOUTS
from reports.responses import excuse
from reports.revisions.staleness import fingerprint

MOST_IN_A_ROUND = 10  # between two returns; each is kept with its report


class RefusedError(Exception):
    """Nothing was changed. The message says why."""


def work_of(assignment: Assignment, member: Member) -> Work:
    """There is no variant: the checklist and the text are always the assignment's present ones."""
    data = Task.model_validate({"kind": "semester", "title": assignment.task.title}).as_data()
    return assignment.works.get_or_create(member=member, defaults={"data": data, "opened": True})[0]


def hand_in(
    assignment: Assignment, member: Member, project: Project, document: engine.Project, number: int, note: str = ""
) -> ProjectVersion:
    """`number` is the one that the student's page showed. Raises RefusedError or NoRoomError."""
    digest = fingerprint(document)
    if not (document.assemblies or document.details):
        raise RefusedError(gettext("The project is empty."))
    with transaction.atomic():
        work = locked_work(work_of(assignment, member))
        latest = work.versions.last()
        if latest and latest.fingerprint == digest:
            if latest.number == number:  # the second half of a double click
                return latest
            raise RefusedError(gettext("This project is the same as the version that you have handed in."))
        _check_turn(work, latest, number)
        version = work.versions.create(
            number=number,
            project=project,
            name=document.name or "",
            fingerprint=digest,
            language=voice().language,
            note=note,
            file=dump(document),
        )
        Work.objects.filter(pk=work.pk).update(stage=Work.Stage.HANDED_IN)
    survey_of(version, assignment.task)
    printing(version)
    return version


def _check_turn(work: Work, latest: ProjectVersion | None, number: int) -> None:
    if closed := why_closed(standing_of(work)):
        raise RefusedError(closed)
    if number != (latest.number + 1 if latest else 1):
        raise RefusedError(gettext("You have since handed in from another window."))
    this_round = work.versions.filter(handed_in_at__gt=work.returned_at) if work.returned_at else work.versions
    if this_round.count() >= MOST_IN_A_ROUND:
        message = gettext("You have handed in %(count)s versions. The next must wait until the teacher returns one.")
        raise RefusedError(message % {"count": MOST_IN_A_ROUND})


def survey_of(version: ProjectVersion, task: Task, *, in_a_list: bool = False) -> Survey | None:
    """In the active language. None while the worker makes it, which in a list it always does."""
    if version.basis != basis_of(task):
        result = None if in_a_list else background.quick_result(judged(version.document, task))
        if result is None:
            surveying(version, task)
            return None
        _keep_survey(version, task, result)
    return Survey.model_validate(version.survey.get(voice().language) or version.survey[version.language])


def surveying(version: ProjectVersion, task: Task) -> Job:
    return _job(survey_job, version, basis_of(task))


def printing(version: ProjectVersion) -> Job:
    return _job(print_job, version)


def forget_refused_report(version: ProjectVersion) -> None:
    """So that whoever asks for it again has it tried again."""
    Job.objects.filter(key=_key(print_job, version), status=Job.Status.REFUSED).delete()


def survey_job(run: Run) -> bytes:
    for version in _versions(run):
        task = version.work.assignment.task
        _keep_survey(version, task, background.solve(run, judged(version.document, task)))
    return b""


def print_job(run: Run) -> bytes:
    for version in _versions(run):
        try:
            with translation.override(version.language):
                _result, pdf = background.solve_and_print(run, PRINTOUTS["report"], version.document, _options(version))
        except PrintingError as error:
            raise JobRefusedError(excuse(error)) from error
        with transaction.atomic():
            is_first = ProjectVersion.objects.filter(pk=version.pk, printed=False).update(pdf=pdf, printed=True)
            if is_first and version.work.member:
                # The hand-in was accepted, so its report is never refused.
                admit(version.work.member.user_id, len(pdf), Need.ALWAYS)
    return b""


def _job(function: queue.Function, version: ProjectVersion, *inputs: str) -> Job:
    """For a version that lacks what the job gives, so one that is done is of no use any more."""
    arguments, key = {"work": str(version.work_id), "number": version.number}, _key(function, version, *inputs)
    if (job := queue.find(key)) and not job.is_done:
        return job
    Job.objects.filter(key=key, status=Job.Status.DONE).delete()
    seconds = background.seconds_for(version.document)
    return pdf_jobs.start(function, key, arguments, seconds=seconds, owner=None, address=key)


def _key(function: queue.Function, version: ProjectVersion, *inputs: str) -> str:
    return queue.key_of("semester", function.__name__, version.work_id, version.number, *inputs)


def _versions(run: Run) -> list[ProjectVersion]:
    """The job's one, unless it has been deleted meanwhile."""
    chosen = ProjectVersion.objects.filter(work=run.arguments["work"], number=run.arguments["number"])
    return list(chosen.select_related("work__assignment__course", "work__member").defer(None).defer("survey", "pdf"))


def _options(version: ProjectVersion) -> ReportOptions:
    """The full report, dated by the hand-in and not by the day on which it is printed."""
    assignment, moment = version.work.assignment, version.handed_in_at
    with timezone.override(assignment.course.time_zone):
        day = timezone.localdate(moment)
    handed_in = gettext("Handed in on %(time)s") % {"time": local_time(moment, assignment)}
    reason = f"{handed_in} ({version.work.member})"
    return ReportOptions(issue=Issue(number=version.number, issued_on=day, reason=reason))


def _keep_survey(version: ProjectVersion, task: Task, result: engine.ProjectResult) -> None:
    surveys = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            surveys[language] = survey_of_result(version.document, result, task).model_dump(mode="json")
    version.survey, version.basis = surveys, basis_of(task)
    ProjectVersion.objects.filter(pk=version.pk).update(survey=surveys, basis=version.basis)
