"""Grades in the teacher's table, its exports and the student's standing."""

import io
import json
import re
from zipfile import ZipFile

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from python_calamine import CalamineWorkbook

from benchmarks.gradebook import fill
from classroom.authoring.sources import semester_project
from classroom.courses.listing import student_sections, student_summary
from classroom.gradebook.table import course_table
from classroom.grades.scale import READY, scale_of
from classroom.models import Member
from classroom.year.scale_form import fingerprint
from tests.classroom.year.terms import add, at, days, give, use_scale


def teachers(course, student):
    course.refresh_from_db()
    table = course_table(course, [student])
    score = table.score(table.rows[0])
    return score.earned, score.counted, score.unmarked, score.ahead


def own(student):
    student = Member.objects.get(pk=student.pk)
    score = student_summary(student.course, student_sections(student)).score
    return score.earned, score.counted, score.unmarked, score.ahead


def shown(client, course):
    return re.search(r"<main.*</main>", client.get(course.get_absolute_url()).text, re.DOTALL)[0]


@pytest.fixture
def term(course, student):
    """8 of 10, 12 of 20 three times, 10 missed and 10 twice to come: 44 of 80 so far."""
    use_scale(course)
    give(add(course, "Wall", deadline=days(-3)), student, 8)
    give(add(course, "Roof", points=20, weight=3, deadline=days(-2)), student, 12)
    add(course, "Missed", deadline=days(-1))
    add(course, "Later", weight=2, opens_at=days(1))
    give(add(course, "Warm-up", weight=0, deadline=days(-4)), student, 1)
    return course


def test_teacher_and_student_get_the_same_figures(term, student, student_client, teacher_client):
    assert teachers(term, student) == own(student) == (44, 80, 0, 20)
    page = shown(student_client, term)
    assert 'data-test="grade">3<' in page
    assert "55.0\N{NO-BREAK SPACE}%" in page
    assert "The grade 2 is out of reach" in page  # 64 of 100 at best
    assert "To keep the grade 3, you need 6 of the 20 points" in page
    assert '<td class="grade">3 <small>so far' in teacher_client.get(at("marks", term)).text


def test_an_extension_and_an_excuse_take_missed_work_out(term, student, classmate, teacher_client):
    missed = term.assignments.get(data__title="Missed")
    extension = missed.extensions.create(member=student, deadline=days(1))
    assert teachers(term, student) == own(student) == (44, 70, 0, 30)
    extension.delete()
    for _twice in range(2):
        teacher_client.post(at("record", term, student), {"excuse": f"i{missed.pk.hex}"})
    assert teachers(term, student) == own(student) == (44, 70, 0, 20)
    assert teachers(term, classmate) == (0, 80, 0, 20)
    teacher_client.post(at("record", term, student), {"count": f"i{missed.pk.hex}"})
    assert teachers(term, student) == (44, 80, 0, 20)


def test_work_without_a_deadline_is_missed_once_it_cannot_be_handed_in(term, student):
    endless = add(term, "Endless")
    assert teachers(term, student) == own(student) == (44, 80, 0, 30)
    term.assignments.filter(pk=endless.pk).update(released=True)
    assert teachers(term, student) == own(student) == (44, 90, 0, 20)
    term.assignments.update(released=False)
    term.closed = True
    term.save()
    assert teachers(term, student) == own(student) == (44, 90, 0, 0)  # what never opened is not held against them


def test_a_closed_course_gives_final_grades_though_a_test_was_never_held(term, student, student_client, teacher_client):
    test = term.timed_tests.create(title="Spare", published=True)
    add(term, "Task", timed_test=test)
    term.closed = True
    term.save()
    assert teachers(term, student) == own(student) == (44, 80, 0, 0)
    assert '<td class="grade">3</td>' in teacher_client.get(at("marks", term)).text
    assert "Grade so far" not in shown(student_client, term)
    assert "not held" in shown(student_client, term)
    assert "You did not sit" not in student_client.get(test.get_absolute_url()).text


def test_what_was_to_open_after_the_course_closed_never_counts(term, student, teacher_client, monkeypatch):
    test = term.timed_tests.create(title="Later", published=True, opens_at=days(1), closes_at=days(2))
    add(term, "Task", timed_test=test)
    add(term, "Due later", opens_at=days(1), deadline=days(2))
    teacher_client.post(at("close_course", term))
    later = days(3)
    monkeypatch.setattr(timezone, "now", lambda: later)
    teacher_client.post(at("close_course", term))
    assert teachers(term, student) == own(student) == (44, 80, 0, 0)


def test_a_draft_counts_only_for_those_with_a_mark_and_only_in_the_teachers_table(term, student, classmate):
    paper = add(term, "Paper", published=False, deadline=days(-1))
    paper.works.create(member=student, data=paper.data, override=5)
    assert (teachers(term, student), own(student)) == ((49, 90, 0, 20), (44, 80, 0, 20))
    assert teachers(term, classmate) == (0, 80, 0, 20)


@pytest.mark.parametrize("waiting", [{"unmarked": True}, {"stage": "handed_in"}])
def test_work_that_awaits_the_teacher_is_no_zero(term, student, teacher_client, waiting):
    essay = add(term, "Essay", deadline=days(-1))
    work = essay.works.create(member=student, data=essay.data, **waiting)
    if "unmarked" in waiting:
        work.submissions.create(attempt=1, answers={}, marking={}, points=2, out_of=10)
    assert teachers(term, student) == own(student) == (44, 80, 10, 20)
    assert "To mark: 1" in shown(teacher_client, term)


def test_a_returned_project_is_the_teachers_again_when_its_time_is_up(term, student, teacher_client):
    project = semester_project().add_to(term, published=True)  # 40 points
    project.works.create(member=student, data=project.data, stage="returned", returned_at=days(-2), correct_by=days(1))
    assert teachers(term, student) == own(student) == (44, 80, 0, 60)
    assert "To mark" not in shown(teacher_client, term)
    project.works.update(correct_by=days(-1))
    assert teachers(term, student) == own(student) == (44, 80, 40, 20)
    assert "To mark: 1" in shown(teacher_client, term)


@pytest.mark.parametrize("handed_in", [True, False])
def test_a_hidden_mark_and_a_classmates_leave_no_trace(term, student, classmate, student_client, handed_in):
    secret = add(term, "Secret", feedback="released", solution="released", deadline=days(-1))
    work = give(secret, student, 1) if handed_in else secret.works.create(member=student, data=secret.data)
    before = shown(student_client, term)
    secret.works.filter(pk=work.pk).update(override=9, comment="Good")
    give(term.assignments.get(data__title="Wall"), classmate, 10)
    assert shown(student_client, term) == before
    assert own(student) == (44, 80, 10, 20)
    term.assignments.filter(pk=secret.pk).update(released=True)
    assert own(student) == (53, 90, 0, 20)


def test_a_test_is_one_item_with_one_weight_and_a_total(term, student, student_client, teacher_client):
    test = term.timed_tests.create(title="Midterm", published=True, weight=2, results="released", opens_at=days(-1))
    for place, points in enumerate((7, 4)):
        give(add(term, f"Secret task {place}", timed_test=test, place_in_test=place, weight=9), student, points)
    test.sittings.create(member=student, started_at=days(-1), ends_at=days(-0.9), finished_at=days(-0.9))
    assert (teachers(term, student), own(student)) == ((66, 120, 0, 20), (44, 80, 40, 20))
    assert "Secret task" not in shown(student_client, term)
    assert '<td class="total subtotal">11</td>' in teacher_client.get(at("marks", term)).text
    assert "Late answers" not in shown(teacher_client, term)
    test.sittings.get().late_answers.create(work=student.works.last(), answers={"u": "1"})
    assert "Late answers" in shown(teacher_client, term)
    term.timed_tests.update(released=True)
    assert own(student) == (66, 120, 0, 20)
    assert "<strong>11</strong> / 20" in shown(student_client, term)


def test_the_workbook_has_the_grade_and_the_csv_stays_as_it_was(term, student, teacher_client):
    book = CalamineWorkbook.from_filelike(io.BytesIO(teacher_client.get(at("marks_xlsx", term)).content))
    header, row = book.get_sheet_by_name("Marks").to_python()
    assert dict(zip(header[8:], row[8:], strict=True)) == {
        "Total (max. 60)": 21,
        "Weighted points": 44,
        "Possible so far": 80,
        "Still to come": 20,
        "Share so far (%)": 55,
        "Grade": "3",
    }
    assert [row[3] for row in book.get_sheet_by_name("Topics and weights").to_python()[1:]] == [1, 3, 1, 2, 0]
    assert teacher_client.get(at("marks_csv", term)).text.splitlines()[1] == "First Student,-,-,8,12,-,-,1"


def test_a_long_list_begins_with_what_is_due_soonest(term, student, student_client):
    add(term, "Third", deadline=days(9))
    add(term, "Second", deadline=days(2))
    add(term, "Excused", deadline=days(1)).excuses.create(member=student)
    give(add(term, "Done", deadline=days(1)), student, 3)
    add(term, "Task", timed_test=term.timed_tests.create(title="First", published=True, opens_at=days(-1)))
    listed = student_client.get(at("course", term)).context["up_next"]
    assert [str(row.item.row) for row in listed] == ["First", "Second", "Third"]


def test_a_students_own_data_name_an_excused_test_but_not_its_tasks(course, student, student_client):
    test = course.timed_tests.create(title="Midterm", published=True)
    add(course, "Secret task", timed_test=test).excuses.create(member=student)
    archive = ZipFile(io.BytesIO(student_client.get(reverse("account_download")).getvalue()))
    assert json.loads(archive.read("studies/excused.json")) == [{"course": course.name, "from": "Midterm"}]


def test_a_plain_course_shows_none_of_it(course, assignment, student, student_client, teacher_client):
    give(assignment, student, 8)
    assert "standing" not in shown(student_client, course)
    assert "Topics" not in shown(teacher_client, course)
    assert "Share" not in teacher_client.get(at("marks", course)).text


def test_students_topics_and_tasks_add_no_queries(term, student, student_client, teacher_client):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            shown(student_client, term)
            for address in (at("course", term), at("marks", term), at("marks_xlsx", term), at("outline", term)):
                teacher_client.get(address)
        return len(captured)

    def grow():
        topic = term.topics.create(name="More")
        test = term.timed_tests.create(published=True, topic=topic)
        add(term, "One", timed_test=test)
        add(term, "Two", timed_test=test)

    grow()
    queries()
    before = queries()
    fill(term, 12, 3)
    grow()
    assert queries() == before


def scale_form(course, *rows):
    values = {"was": fingerprint(scale_of(course))}
    for place, (name, least) in enumerate(rows):
        values |= {f"name{place}": name, f"least{place}": least}
    return values


def test_a_scale_is_typed_in_any_order_and_an_older_tab_does_not_undo_it(course, teacher_client):
    page, older = at("grade_scale", course), scale_form(course, ("yes", "50"), ("no", "0"))
    teacher_client.post(page, scale_form(course, ("failed", "0"), ("", ""), ("passed", "66,7")))
    reply = teacher_client.post(page, older)
    course.refresh_from_db()
    assert course.grade_scale == [{"name": "passed", "least": 66.7}, {"name": "failed", "least": 0}]
    assert (reply.status_code, "passed from 66.7" in reply.text) == (409, True)
    teacher_client.post(page, older | {"was": reply.context["form"]["was"].value()})
    course.refresh_from_db()
    assert [grade.name for grade in scale_of(course)] == ["yes", "no"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([("A", "0")], "at least two"),
        ([("A", "90"), ("B", "10")], "must begin at 0"),
        ([("A", "0"), ("B", "0")], "same share"),
        ([("A", "50"), ("A", "0")], "same name"),
        ([("A", "89.95"), ("B", "0")], "one decimal"),
        ([("A", "101"), ("B", "0")], "at most 100"),
        ([("A", ""), ("B", "0")], "least share"),
        ([("", "50"), ("B", "0")], "a name"),
    ],
)
def test_a_faulty_scale_is_refused_with_its_cause(course, teacher_client, rows, cause):
    use_scale(course, "letters")
    reply = teacher_client.post(at("grade_scale", course), scale_form(course, *rows))
    course.refresh_from_db()
    assert (reply.status_code, cause in reply.text, scale_of(course)) == (422, True, READY["letters"])
