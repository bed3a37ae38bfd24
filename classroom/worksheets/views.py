from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from classroom.access import taught_exercise
from classroom.dealing.variants import NoVariantError, combinations
from classroom.models import Assignment, Work
from classroom.roll import roll
from classroom.works import unopened, work_for
from classroom.worksheets import background
from classroom.worksheets.forms import MOST_SHEETS, NumberedForm, StudentsForm
from envelope.accounts.identity import current_user
from envelope.jobs import queue
from envelope.web.language import language_of, voice
from reports.pdf_jobs import when_printed
from reports.views import REPORT_JOBS


@require_safe
def worksheets(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    return _page(request, taught_exercise(request, assignment_id))


@require_safe
def worksheets_pdf(request: HttpRequest, assignment_id: UUID, *, key: bool = False) -> HttpResponse:
    """For `?count` numbered variants, or else for a `?batch` of students. Asking again gives the same numbers."""
    assignment = taught_exercise(request, assignment_id)
    if assignment.task.kind != "calculate":
        return redirect("classroom:worksheets", assignment.pk)
    numbered = "count" in request.GET
    form = NumberedForm(request.GET) if numbered else StudentsForm(request.GET, roll(assignment.course))
    if form.is_valid():
        try:
            works = _works(assignment, form)
        except NoVariantError as error:
            form.add_error(None, error.say(voice()))
        else:
            return _progress_or_pdf(request, assignment, works, answers=key)
    return _page(request, assignment, form)


@require_POST
def discard_variants(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_exercise(request, assignment_id)
    assignment.works.filter(number__isnull=False).delete()
    messages.success(request, gettext("The numbered variants are discarded. The next print deals new ones."))
    return redirect("classroom:worksheets", assignment.pk)


@require_POST
def deal_again(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_exercise(request, assignment_id)
    unopened(assignment).delete()
    messages.success(request, gettext("Students who had not opened the assignment will get new numbers."))
    return redirect("classroom:worksheets", assignment.pk)


def _works(assignment: Assignment, form: NumberedForm | StudentsForm) -> list[Work]:
    """The progress page asks again and again, so those already dealt come in one query."""
    stored = assignment.works.filter(visitor=None).select_related("member")
    dealt = {work.member or work.number: work for work in stored}
    if isinstance(form, NumberedForm):
        numbers = range(1, form.cleaned_data["count"] + 1)
        return [dealt.get(number) or work_for(assignment, number=number) for number in numbers]
    members = form.batches[form.cleaned_data["batch"] or 0]
    return [dealt.get(member) or work_for(assignment, member=member) for member in members]


def _progress_or_pdf(request: HttpRequest, assignment: Assignment, works: list[Work], *, answers: bool) -> HttpResponse:
    language = language_of(request)
    with translation.override(language):
        key = background.job_key(assignment, works, answers=answers)
    if (job := queue.find(key)) is None:
        if not REPORT_JOBS.spend(request):
            return REPORT_JOBS.refusal(request)
        owner, address = current_user(request), request.get_full_path()
        with translation.override(language):
            job = background.start(works, key, answers=answers, owner=owner, address=address)
    title = gettext("Preparing the answer key") if answers else gettext("Preparing the worksheets")
    return when_printed(request, job, title=title, back=reverse("classroom:worksheets", args=[assignment.pk]))


def _page(
    request: HttpRequest, assignment: Assignment, refused: NumberedForm | StudentsForm | None = None
) -> HttpResponse:
    stored = assignment.works.filter(number__isnull=False).count()
    blank = NumberedForm(initial={"count": stored} if stored else None)
    context = {
        "course": assignment.course,
        "teaching": True,
        "assignment": assignment,
        "students": refused if isinstance(refused, StudentsForm) else StudentsForm(None, roll(assignment.course)),
        "numbered": refused if isinstance(refused, NumberedForm) else blank,
        "stored": stored,
        "unopened": unopened(assignment).count(),
        "combinations": combinations(assignment.task),
        "tab": "course",
        "most": MOST_SHEETS,
        "languages": settings.LANGUAGES,
        "language": voice().language,
    }
    return render(request, "classroom/worksheets/page.html", context, status=422 if refused else 200)
