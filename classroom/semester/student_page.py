"""The student tries the checklist on a project, hands it in, and reads the comments. A teacher previews the page."""

from collections.abc import Sequence
from functools import partial
from http import HTTPStatus
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext

from classroom import access
from classroom.answering.pages import not_open
from classroom.models import Assignment, Member, ProjectComment, ProjectVersion, Work
from classroom.semester import versions
from classroom.semester.changes import part_address
from classroom.semester.finding import comments_on, standing_in
from classroom.semester.forms import HandInForm
from classroom.semester.judging import judged, site_name
from classroom.semester.progress import progress_of
from classroom.semester.survey import Survey, part_key, survey_of_stored
from classroom.semester.ticking import ticked
from classroom.standing_wording import why_closed
from classroom.tasks.document import Task
from envelope import engine, wording
from envelope.engine.assembly import assess_assembly
from envelope.quota.refusal import NoRoomError
from envelope.web.dead_ends import AccessEndedError
from envelope.web.forms import page_with_form
from envelope.web.language import voice
from projects import store
from projects.access import is_owner
from projects.assessing import Waiting, assess_in, start_missed
from projects.fields import CachedFields
from projects.models import Part, Project
from reports.revisions.outcomes import WHOLE_ENVELOPE
from reports.revisions.staleness import fingerprint, has_moved_on

Context = dict[str, Any]
_MOST_SOLVES_AT_ONCE = 6


@page_with_form
def page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = get_object_or_404(Assignment.objects.select_related("course"), pk=assignment_id)
    if not request.user.is_authenticated:
        return redirect_to_login(request.path)
    member = access.member_of(request, assignment.course_id)
    if not assignment.is_semester:
        raise Http404
    if member.teaches:
        return _page(request, assignment, member, HandInForm())
    if not assignment.published:
        if assignment.works.filter(member=member).exists():
            raise AccessEndedError("classroom/answering/withdrawn.html")
        raise Http404
    if not (standing := standing_in(assignment, member, None)).opened:
        return not_open(request, standing)
    form = HandInForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            _hand_in(request, assignment, member, form.cleaned_data)
        except versions.RefusedError as refusal:
            form.add_error(None, str(refusal))
        except NoRoomError as refusal:
            form.add_error(None, refusal.message)
        else:
            return redirect("classroom:semester", assignment.pk)
    return _page(request, assignment, member, form)


def _own_projects(member: Member) -> list[Project]:
    return list(Project.objects.filter(is_owner(member.user), deleted_at=None))


def _hand_in(request: HttpRequest, assignment: Assignment, member: Member, sent: Context) -> None:
    project = next((each for each in _own_projects(member) if each.pk == sent["project"]), None)
    if project is None:
        raise versions.RefusedError(gettext("That project is no longer among yours."))
    document = store.document_of(project)
    if has_moved_on(request, document):
        raise versions.RefusedError(gettext("The project has changed since you opened this page. Check it first."))
    version = versions.hand_in(assignment, member, project, document, sent["number"], sent["note"])
    messages.success(request, gettext("Version %(number)s has been handed in.") % {"number": version.number})


def _page(request: HttpRequest, assignment: Assignment, member: Member, form: HandInForm) -> HttpResponse:
    task, work = assignment.task, assignment.works.filter(member=member).first()
    standing, projects = standing_in(assignment, member, work), _own_projects(member)
    handed_in = list(work.versions.order_by("-number")) if work else []
    latest = handed_in[0] if handed_in else None
    context: Context = {
        "assignment": assignment,
        "course": assignment.course,
        "task": task,
        "preview": member.teaches,
        "work": work,
        "standing": standing,
        "progress": progress_of(standing),
        "closed": "" if member.teaches else why_closed(standing),
        "rules": wording.rules_name(task.settings, voice()),
        "site": site_name(task.settings),
        "versions": handed_in,
        "latest": latest,
        "number": latest.number + 1 if latest else 1,
        "projects": projects,
        "form": form,
        "remarks": _remarks(work, latest, task, projects),
    }
    if context["closed"]:
        survey = versions.survey_of(latest, task) if latest else None
        context |= {"survey": survey, "polls": bool(latest and not survey)}
    elif chosen := _chosen(request, projects, latest):
        context |= _trial(request, chosen, task, latest)
    context["checklist"] = ticked(task, context.get("survey"))
    status = HTTPStatus.UNPROCESSABLE_ENTITY if form.errors else HTTPStatus.OK
    return render(request, "classroom/semester/student.html", context, status=status)


def _chosen(request: HttpRequest, projects: Sequence[Project], latest: ProjectVersion | None) -> Project | None:
    """The one asked for, or else the one handed in, or else the one edited last."""
    by_key = {str(each.pk): each for each in projects}
    wishes = (request.POST.get("project"), request.GET.get("project"), latest and latest.project_id, *by_key)
    return next((by_key[str(wish)] for wish in wishes if str(wish) in by_key), None)


def _trial(request: HttpRequest, project: Project, task: Task, latest: ProjectVersion | None) -> Context:
    document, survey = store.document_of(project), survey_of_stored(project, task)
    waiting = None
    if any(part.awaits_field for part in survey.parts):
        waiting = _solve(request, project, judged(document, task), survey)
        survey = survey if waiting else survey_of_stored(project, task)
    shown = fingerprint(document)
    return {
        "chosen": project,
        "survey": survey,
        "shown": shown,
        "is_handed_in": latest is not None and latest.fingerprint == shown,
        "polls": waiting is not None and waiting.goes_on,
    }


def _solve(request: HttpRequest, project: Project, document: engine.Project, survey: Survey) -> Waiting | None:
    """The page itself leaves it to the worker, and the requests that follow it up solve the small fields."""
    pending = {part.id for part in survey.parts if part.awaits_field}

    def assess(fields: CachedFields) -> None:
        for assembly in (each for each in document.assemblies if each.id in pending):
            assess_assembly(assembly, document, fields)
        for detail in (each for each in document.details if each.id in pending):
            assess_in(document, detail, fields)

    at_once = _MOST_SOLVES_AT_ONCE if "HX-Request" in request.headers else 0
    return start_missed(request, store.settings_part(project), assess, at_once)


def _remarks(
    work: Work | None, latest: ProjectVersion | None, task: Task, projects: Sequence[Project]
) -> list[Context]:
    """The comments by part, the whole project's first. Each part links to the editor, or else to its frozen page."""
    by_part: dict[str, list[ProjectComment]] = {"": []}
    for comment in comments_on(work, teaching=False):
        by_part.setdefault(comment.part, []).append(comment)
    frozen, editable = {}, {}
    if latest and len(by_part) > 1:
        survey = versions.survey_of(latest, task)
        address = partial(part_address, latest)
        frozen = {part.key: address(place) for place, part in enumerate(survey.parts if survey else (), 1)}
        editable = next((_editor_addresses(each) for each in projects if each.pk == latest.project_id), {})
    return [
        {"title": comments[-1].part_title, "comments": comments, "edit": editable.get(key), "frozen": frozen.get(key)}
        for key, comments in by_part.items()
        if comments
    ]


def _editor_addresses(project: Project) -> dict[str, str]:
    parts = project.parts.filter(deleted=False, kind__in=[Part.Kind.ASSEMBLY, Part.Kind.DETAIL])
    whole = {part_key(WHOLE_ENVELOPE): reverse("projects:whole_envelope", args=[project.pk])}
    return whole | {part_key(part.data["id"]): part.get_absolute_url() for part in parts}
