"""The screen, for an assembly of a project, one of the library, or an assignment. A POST to it starts a round."""

from http import HTTPStatus
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext

from classroom.access import taught_courses, taught_exercise
from classroom.courses.enrolment import account_of
from classroom.models import Course
from classroom.projector import asking, rounds
from classroom.projector.forms import TEXT_LENGTH, QuestionForm
from classroom.projector.hosting import screen_state
from classroom.projector.lessons import Lesson
from classroom.projector.other_numbers import other_numbers, own_numbers
from envelope.accounts.identity import ensure_user
from envelope.accounts.policy import site_is_closed
from envelope.engine.document import Assembly, Settings
from envelope.web.forms import page_with_form
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.web.text import is_count
from projects import store
from projects.access import assembly_part, readable_project
from projects.library.entries import entries
from projects.models import Project


@page_with_form
def show_assembly(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    project = readable_project(request, project_id)
    part = assembly_part(project, part_id)
    lesson = Lesson.of(Assembly.model_validate(part.data), _settings_of(project))
    return _show(request, lesson, {"back": part.get_absolute_url()})


@page_with_form
def show_build_up(request: HttpRequest, project_id: UUID, entry: str) -> HttpResponse:
    project = readable_project(request, project_id)
    found = next((each for each in entries(ensure_user(request)) if each.key == entry), None)
    if found is None:
        raise Http404
    lesson = Lesson.of(found.assembly, _settings_of(project))
    return _show(request, lesson, {"back": reverse("projects:library", args=[project.pk])})


@page_with_form
def show_assignment(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_exercise(request, assignment_id)
    context: Data = {"back": assignment.get_absolute_url(), "assignment": assignment, "course": assignment.course}
    numbers = request.GET.get("numbers", "")
    seed = int(numbers) if is_count(numbers) else 0
    other = other_numbers(assignment, seed) if numbers != "own" else None
    if other is None and numbers != "own":
        return render(request, "classroom/projector/spoiler.html", context | {"teaching": True, "tab": "course"})
    task = other or own_numbers(assignment.task)
    return _show(request, Lesson.of_task(task), context | {"is_other": other is not None, "next_seed": str(seed + 1)})


def _settings_of(project: Project) -> Settings:
    return Settings.model_validate(store.settings_part(project).data)


def _show(request: HttpRequest, lesson: Lesson, context: Data) -> HttpResponse:
    speaker, account = voice(), account_of(request)
    if request.method == "POST":
        return _start_round(request, lesson, context.get("course"))
    context |= {"lesson": lesson, "may_host": _may_host(request), "text_length": TEXT_LENGTH}
    if "questions" in request.GET:  # slow enough to wait until the teacher wants them
        return render(
            request, "classroom/projector/ask.html#questions", {"steps": list(asking.offered(lesson, speaker))}
        )
    if account and "course" not in context:
        present = rounds.present_round(account)
        context["courses"] = taught_courses(request).filter(closed=False)
        context["told_course"] = present and present.room.course_id
    context |= {"title": lesson.title(speaker), "givens": lesson.givens(speaker), "slides": lesson.slides(speaker)}
    return render(request, "classroom/projector/screen.html", context)


def _may_host(request: HttpRequest) -> bool:
    """A student's login could otherwise open a closed site to outsiders."""
    account = account_of(request)
    return bool(account and not (account.is_student and site_is_closed()))


def _start_round(request: HttpRequest, lesson: Lesson, course: Course | None) -> HttpResponse:
    if not _may_host(request):
        return JsonResponse({"error": gettext("A live round needs a teacher’s account.")}, status=HTTPStatus.FORBIDDEN)
    form = QuestionForm(request.POST, lesson)
    if not form.is_valid():
        reasons = (str(reason) for each in form.errors.values() for reason in each)
        return JsonResponse({"error": " ".join(reasons)}, status=HTTPStatus.UNPROCESSABLE_ENTITY)
    course = course or next(
        (each for each in taught_courses(request) if str(each.pk) == request.POST.get("course")), None
    )
    return JsonResponse(screen_state(request, rounds.start(ensure_user(request), course, lesson.digest, form.stored)))
