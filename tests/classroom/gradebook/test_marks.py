import csv
import io
import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from python_calamine import CalamineWorkbook

from benchmarks.gradebook import fill
from classroom.gradebook.statistics import spread_of
from classroom.gradebook.table import course_table
from classroom.works import work_for
from tests.classroom.gradebook.marked_work import INVERTED, RIGHT, handed_in


def url(name, thing):
    return reverse(f"classroom:{name}", args=[thing.pk])


def test_only_teachers_of_the_course_get_in(
    client, stranger_client, student_client, classmate_client, teacher_client, course, assignment, student
):
    work = work_for(assignment, member=student)
    reviews = [url("review", work), reverse("classroom:review_student", args=[assignment.pk, student.pk])]
    pages = [
        *(url(name, course) for name in ("marks", "marks_xlsx", "marks_csv")),
        url("results", assignment),
        *reviews,
    ]
    for other in (client, stranger_client, student_client, classmate_client):
        assert {other.get(page).status_code for page in pages} == {404}
        assert {other.post(page, {"override": "10"}).status_code for page in reviews} == {404}
    assert {teacher_client.get(page).status_code for page in pages} == {200}
    assert assignment.works.get().override is None


def test_each_cell_has_its_state(course, assignment, enrol):
    marked, overridden, late, extended, working, removed = (enrol(name) for name in "abčdef")
    handed_in(assignment, marked, INVERTED)
    handed_in(assignment, overridden, RIGHT)
    assignment.works.filter(member=overridden).update(override=0)
    work_for(assignment, member=late)
    work_for(assignment, member=working)
    course.members.filter(pk=removed.pk).update(removed=True)
    course.assignments.update(deadline=timezone.now() - timedelta(days=1))
    for member in (extended, working):
        assignment.extensions.create(member=member, deadline=timezone.now() + timedelta(days=1))
    table = course_table(course)
    assert [(row.member.name, row.marks[0].state, row.total) for row in table.rows] == [
        ("A", "marked", 9),
        ("B", "overridden", 0),
        ("Č", "missing", None),
        ("D", "waiting", None),
        ("E", "started", None),
    ]
    assert table.averages == [4.5]


def test_a_draft_gets_a_column_once_it_is_dealt_to_students(course, assignment, student):
    course.assignments.update(published=False)
    work_for(assignment, number=1)
    assert course_table(course).assignments == []
    work_for(assignment, member=student)
    assert course_table(course).assignments == [assignment]


def test_every_cell_leads_to_a_review(teacher_client, course, assignment, student, enrol):
    work = handed_in(assignment, student, INVERTED)
    enrol("other", "Zed <b>")
    page = teacher_client.get(url("marks", course)).text
    links = re.findall(r'<td><a href="([^"]+)"', page)
    assert links[0] == url("review", work)
    assert "Zed &lt;b&gt;" in page
    assert "<h1>Zed &lt;b&gt;" in teacher_client.get(links[1]).text


@pytest.mark.parametrize("name", ["marks", "marks_xlsx", "marks_csv"])
def test_the_number_of_queries_does_not_grow(teacher_client, course, assignment, student, name):
    teacher_client.get(url(name, course))
    with CaptureQueriesContext(connection) as few:
        teacher_client.get(url(name, course))
    before = len(few)
    fill(course, 12, 3)
    with CaptureQueriesContext(connection) as many:
        teacher_client.get(url(name, course))
    assert 0 < len(many) == before


@pytest.fixture
def marked_course(course, assignment, student, classmate):
    course.members.filter(pk=student.pk).update(name="=1+1", id_number="007", email="first@example.com")
    handed_in(assignment, student, INVERTED)
    again = course.assignments.create(data=assignment.data, published=True, points=5)
    again.works.create(member=student, data=again.data, override=2.5, comment="=SUM(A1)")
    return course


def test_the_workbook_keeps_text_as_text(teacher_client, marked_course):
    book = CalamineWorkbook.from_filelike(io.BytesIO(teacher_client.get(url("marks_xlsx", marked_course)).content))
    header, *rows = book.get_sheet_by_name("Marks").to_python()
    assert header[3:] == ["A plain wall (1) (max. 10)", "A plain wall (2) (max. 5)", "Total (max. 15)"]
    assert rows == [["=1+1", "007", "first@example.com", 9, 2.5, 11.5], ["Second Student", "", "", "", "", ""]]
    assert book.get_sheet_by_name("Comments").to_python()[1][3:] == ["A plain wall (2)", 2.5, "yes", "=SUM(A1)"]


@pytest.mark.parametrize("language", ["en", "cs"])
@pytest.mark.parametrize(("query", "count"), [("", 2), ("?having=email", 1), ("?having=id_number", 1)])
def test_the_csv_is_as_moodle_reads_it(teacher_client, marked_course, language, query, count):
    response = teacher_client.get(url("marks_csv", marked_course) + query, headers={"Accept-Language": language})
    header, *rows = csv.reader(io.StringIO(response.content.decode("utf-8-sig")))
    assert header[3:] == ["A plain wall (1)", "A plain wall (2)"]
    assert rows == [["'=1+1", "007", "first@example.com", "9", "2.5"], ["Second Student", "-", "-", "-", "-"]][:count]


@pytest.mark.parametrize(("attempt", "slipped"), [("first", 2), ("last", 1)])
def test_results_count_an_error_where_it_was_made(
    teacher_client, assignment, student, classmate, enrol, attempt, slipped
):
    handed_in(assignment, student, INVERTED, RIGHT)
    handed_in(assignment, classmate, INVERTED)
    enrol("idle")
    response = teacher_client.get(url("results", assignment), {"attempt": attempt})
    troubles = response.context["troubles"]
    assert "Handed in: 2 of 3" in response.text
    assert troubles.steps[0].name == "Resistances of the layers"
    assert [(tally.count, tally.among) for tally in troubles.steps] == [(slipped, 2), *[(0, 2)] * 4]
    assert [(tally.name, tally.count) for tally in troubles.mistakes] == [("λ/d instead of d/λ", slipped)]
    assert ">λ/d instead of d/λ<" in response.text


def test_a_mark_on_an_edge_falls_into_the_better_band():
    spread = spread_of([0, 0.59, 0.6, 1.8, 2.4, 3], 3)
    assert [band.count for band in spread.bands] == [2, 1, 0, 1, 2]
    assert spread.median == pytest.approx(1.2)
