"""A version as it was handed in: each part to read and comment on, its report and its file."""

from functools import partial
from http import HTTPStatus
from typing import Any
from uuid import UUID

from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from classroom.access import member_of
from classroom.models import ProjectVersion
from classroom.semester import reviewing, versions
from classroom.semester.changes import changes_in, part_address
from classroom.semester.finding import comments_on, overview_address, read_version
from classroom.semester.forms import CommentForm
from classroom.semester.judging import judged
from classroom.semester.survey import Part
from classroom.works import locked_work
from envelope.engine import Project, assess
from envelope.engine.assembly import assess_assembly
from envelope.jobs.models import Job
from envelope.jobs.pages import when_done
from envelope.quota.refusal import NoRoomError
from envelope.web.downloads import download
from envelope.web.forms import page_with_form
from envelope.web.language import voice
from envelope.wording.titles import assembly_titles, titled_detail, with_titles
from projects.assessing import assess_in
from projects.building.results import result_context
from projects.editor.page import AssemblyPage
from projects.fields import CachedFields
from projects.sharing.reading import layer_row
from projects.sharing.tabs import reader_tabs, reader_view
from reports.content.details import DetailChapter
from reports.content.whole_envelope import EnvelopeChapter

Context = dict[str, Any]
_LONGEST_STEM = 80  # a file's name is cut off, and the number must stay


@page_with_form
def part(request: HttpRequest, work_id: UUID, number: int, place: int) -> HttpResponse:
    version, teaching = read_version(request, work_id, number)
    work, back = version.work, overview_address(version.work, teaching=teaching)
    task = work.assignment.task
    if (survey := versions.survey_of(version, task)) is None:
        return redirect(back)
    if not 0 < place <= len(survey.parts):
        raise Http404
    shown, address = survey.parts[place - 1], partial(part_address, version)
    form = CommentForm(request.POST if request.method == "POST" and teaching else None)
    if form.is_valid() and _comment(request, version, shown, form):
        onward = address(place + 1) if place < len(survey.parts) else back
        return redirect(onward if "onward" in request.POST else address(place))
    comments, fields = comments_on(work, teaching=teaching), CachedFields()
    changes = changes_in(version, survey, task, comments) if teaching else None
    context = _results(judged(version.document, task), place - 1, shown, fields, request) | {
        "course": work.assignment.course,
        "teaching": teaching,
        "teacher": teaching and member_of(request, work.assignment.course_id),
        "tab": "marks",
        "assignment": work.assignment,
        "work": work,
        "version": version,
        "is_superseded": version.number < reviewing.latest_number(work),
        "survey": survey,
        "shown": shown,
        "place": place,
        "others": [(address(at), each) for at, each in enumerate(survey.parts, 1)],
        "back": back,
        "form": form,
        "comments": [each for each in comments if each.part == shown.key],
        "shares_at_once": reviewing.shares_at_once(work),
        "changes": changes,
        "change": changes and next((row for row in changes.rows if row.key == shown.key), None),
        # Solved fields are kept for a month only.
        "job": versions.surveying(version, task) if fields.missed else None,
    }
    status = HTTPStatus.UNPROCESSABLE_ENTITY if form.errors else HTTPStatus.OK
    return render(request, "classroom/semester/part.html", context, status=status)


def _comment(request: HttpRequest, version: ProjectVersion, shown: Part, form: CommentForm) -> bool:
    if text := form.cleaned_data["text"]:
        author = member_of(request, version.work.assignment.course_id)
        try:
            with transaction.atomic():
                reviewing.add_comment(locked_work(version.work), author, text, version.number, shown.key, shown.title)
        except NoRoomError as refusal:
            form.add_error("text", refusal.message)
    return not form.errors


def _results(project: Project, index: int, shown: Part, fields: CachedFields, request: HttpRequest) -> Context:
    speaker = voice()
    if shown.kind == "envelope":
        whole = with_titles(assess(project, fields, keep_faulty=True), speaker).whole_envelope
        assert whole
        chapter = EnvelopeChapter(whole, speaker)
        return result_context(whole) | {"whole": chapter, "tables": [chapter.surfaces, chapter.junctions]}
    if shown.kind == "junction":
        detail = assess_in(project, project.details[index - len(project.assemblies)], fields)
        titles = assembly_titles(project.assemblies, speaker, project.edition)
        return {"detail": DetailChapter(titled_detail(detail, shown.title, project, titles, speaker), speaker)}
    result, view = assess_assembly(project.assemblies[index], project, fields), reader_view(request.GET)
    return {
        "result": result,
        "rows": [layer_row(layer) for layer in result.layers],
        "page": AssemblyPage(result, project.settings, reader_tabs(result, view)),
        "live": {"view": view},
    }


@require_safe
def report(request: HttpRequest, work_id: UUID, number: int) -> HttpResponse:
    version, teaching = read_version(request, work_id, number)
    if version.printed and "HX-Request" not in request.headers:
        response = download(bytes(version.pdf), f"{_stem(version)}.pdf", "application/pdf")
        response["Content-Language"] = version.language
        return response
    if "HX-Request" not in request.headers:
        versions.forget_refused_report(version)
    job = Job(status=Job.Status.DONE) if version.printed else versions.printing(version)
    back = overview_address(version.work, teaching=teaching)
    return when_done(
        request, job, lambda _nothing: redirect(request.path), title=gettext("Preparing the report"), back=back
    )


@require_safe
def file(request: HttpRequest, work_id: UUID, number: int) -> HttpResponse:
    version = read_version(request, work_id, number).version
    return download(bytes(version.file), f"{_stem(version)}.envelope.json", "application/json")


def _stem(version: ProjectVersion) -> str:
    return f"{f'{version.work.member} – {version.work.assignment}'[:_LONGEST_STEM]} – {version.number}"
