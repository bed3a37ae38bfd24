from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from classroom.access import taught_assignment, taught_course
from classroom.gradebook import exports
from classroom.gradebook.cells import shown_rows
from classroom.gradebook.layout import layout_of
from classroom.gradebook.statistics import spread_of, troubles_of
from classroom.gradebook.table import course_table, table_of
from classroom.questions.marking_form import next_to_mark
from envelope.web.downloads import download
from envelope.web.language import voice
from envelope.web.spreadsheets import CSV_TYPE, XLSX_TYPE


@require_safe
def marks(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    table = course_table(course)
    context = {
        "course": course,
        "teaching": True,
        "table": table,
        **layout_of(table, course.pk),
        "fitted": any(each.points > exports.MOODLE_MOST for each in table.assignments),
        "having": {key: sum(bool(getattr(row.member, key)) for row in table.rows) for key in exports.IDENTIFIERS},
    }
    return render(request, "classroom/gradebook/marks.html", context)


@require_safe
def marks_xlsx(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    return download(exports.workbook(course_table(course)), f"{course} – {gettext('Marks')}.xlsx", XLSX_TYPE)


@require_safe
def marks_csv(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    having = request.GET.get("having")
    if having not in {None, *exports.IDENTIFIERS}:
        raise Http404
    marks = exports.moodle_csv(course_table(course), having, fitted="fitted" in request.GET)
    return download(marks, f"{course} – Moodle.csv", CSV_TYPE)


@require_safe
def results(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    if assignment.is_semester:
        return redirect("classroom:semester_class", assignment.pk)
    table = table_of(assignment.course, [assignment])
    points = [row.total for row in table.rows if row.total is not None]
    first = request.GET.get("attempt") != "last"
    context = {
        "course": assignment.course,
        "teaching": True,
        "assignment": assignment,
        "rows": shown_rows(table),
        "spread": spread_of(points, assignment.points),
        "first": first,
        "tab": "marks",
        "to_mark": next_to_mark(assignment),
        "troubles": troubles_of(assignment, voice(), first=first),
    }
    return render(request, "classroom/gradebook/results.html", context)
