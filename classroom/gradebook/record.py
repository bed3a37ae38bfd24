"""One student's marks and grade as their teacher sees them, and the work from which they are excused."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext

from classroom.access import students, taught_course
from classroom.gradebook.cells import shown_rows
from classroom.gradebook.table import course_table
from classroom.grades.wording import Summary
from classroom.models import Excuse, Member
from classroom.outline import Item
from envelope.web.forms import page_with_form
from envelope.web.live.actions import GONE


@page_with_form
def record(request: HttpRequest, course_id: UUID, member_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    student = get_object_or_404(students(course), pk=member_id)
    table = course_table(course, [student])
    if request.method == "POST":
        key = request.POST.get("excuse") or request.POST.get("count")
        if item := next((item for item in table.items if item.key == key), None):
            _set_excused(item, student, excused="excuse" in request.POST)
            return redirect(f"{request.path}#{item.key}")
        messages.error(request, gettext(GONE))
        return redirect(request.path)
    [(row, links)] = shown_rows(table)
    unused = iter(links)
    shown = {item.key: [(mark, next(unused)) for mark in marks] for item, marks in table.by_item(row)}
    context = {
        "course": course,
        "teaching": True,
        "tab": "marks",
        "student": student,
        "summary": Summary(table.score(row), table.weighted),
        "sections": [(each.topic, [(item, shown[item.key]) for item in each.items]) for each in table.sections],
    }
    return render(request, "classroom/gradebook/record.html", context)


def _set_excused(item: Item, student: Member, *, excused: bool) -> None:
    if excused:
        excuses = [Excuse(assignment=assignment, member=student) for assignment in item.assignments]
        Excuse.objects.bulk_create(excuses, ignore_conflicts=True)
    else:
        student.excuses.filter(assignment__in=item.assignments).delete()
