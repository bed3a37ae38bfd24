from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from classroom.access import taught_assignment
from classroom.gradebook.table import roll
from classroom.models import Assignment, Work
from classroom.tasks.dealing import NoVariantError
from classroom.works import work_for
from classroom.worksheets import sheets
from classroom.worksheets.forms import MOST_SHEETS, NumberedForm, StudentsForm
from envelope.web.language import voice
from reports.responses import pdf_response
from reports.views import printed


@require_safe
@never_cache
def worksheets(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    return _page(request, taught_assignment(request, assignment_id))


@require_safe
@never_cache
def worksheets_pdf(request: HttpRequest, assignment_id: UUID, *, key: bool = False) -> HttpResponse:
    """For `?count` numbered variants, or else for a `?batch` of students. Asking again gives the same numbers."""
    assignment = taught_assignment(request, assignment_id)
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
            return printed(request, lambda: _pdf(assignment, works, key=key))
    return _page(request, assignment, form)


@require_POST
def discard_variants(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    assignment.works.filter(number__isnull=False).delete()
    messages.success(request, gettext("The numbered variants are discarded. The next print deals new ones."))
    return redirect("classroom:worksheets", assignment.pk)


def _works(assignment: Assignment, form: NumberedForm | StudentsForm) -> list[Work]:
    if isinstance(form, NumberedForm):
        return [work_for(assignment, number=number + 1) for number in range(form.cleaned_data["count"])]
    return [work_for(assignment, member=member) for member in form.batches[form.cleaned_data["batch"] or 0]]


def _pdf(assignment: Assignment, works: list[Work], *, key: bool) -> HttpResponse:
    write, title = (sheets.write_key, sheets.key_title) if key else (sheets.write_worksheets, sheets.sheets_title)
    return pdf_response(lambda: write(assignment, works, voice().language), f"{title(assignment)}.pdf")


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
        "tab": "course",
        "most": MOST_SHEETS,
        "languages": settings.LANGUAGES,
        "language": voice().language,
    }
    return render(request, "classroom/worksheets/page.html", context, status=422 if refused else 200)
