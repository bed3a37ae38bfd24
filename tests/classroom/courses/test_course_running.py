from datetime import UTC, datetime, timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from classroom.courses.listing import student_sections, teacher_sections
from classroom.models import Assignment, Course
from classroom.standing import standing_of


def at(name, *arguments):
    return reverse(f"classroom:{name}", args=arguments)


def handed_in(assignment, member, *marks):
    work = assignment.works.create(member=member, data=assignment.data, best_points=max(marks))
    for attempt, points in enumerate(marks, 1):
        work.submissions.create(attempt=attempt, answers={}, marking={}, points=points, out_of=10)
    return work


def test_an_account_starts_a_course_and_a_visitor_is_sent_to_sign_in(client, owner, owner_client):
    assert client.post(at("new_course")).url.startswith(reverse("account_login"))
    assert "at most" in owner_client.post(at("new_course"), {"name": "x" * 999}, follow=True).text
    assert not Course.objects.exists()
    response = owner_client.post(at("new_course"))
    course = Course.objects.get(name="New course", members__user=owner, members__role="teacher")
    assert response.url == course.get_absolute_url()


def test_a_course_is_renamed_closed_reopened_and_deleted(course, assignment, student, teacher_client):
    settings = at("course_settings", course.pk)
    assert teacher_client.post(settings, {"name": "4.B", "time_zone": "Mars/Base"}).context["form"].errors
    teacher_client.post(settings, {"name": " <b>4.B\0 ", "time_zone": "Europe/London"})
    assert Course.objects.filter(name="<b>4.B", time_zone="Europe/London").exists()
    assert "<b>4.B" not in teacher_client.get(at("delete_course", course.pk)).text
    for route, closed in (("close_course", True), ("reopen_course", False)):
        teacher_client.post(at(route, course.pk))
        assert Course.objects.get().closed is closed
    handed_in(assignment, student, 5)
    teacher_client.post(at("delete_course", course.pk))
    assert not Assignment.objects.exists()


def test_a_students_details_leave_their_account_alone(course, student, teacher_client):
    address = at("edit_student", course.pk, student.pk)
    assert "email" in teacher_client.post(address, {"name": "A", "email": "no"}).context["form"].errors
    teacher_client.post(address, {"name": "Žák", "id_number": "007", "email": "a@example.com"})
    student = course.members.get(pk=student.pk)
    assert (student.name, student.id_number, student.email, student.user.email) == ("Žák", "007", "a@example.com", "")


def test_co_teachers_come_by_a_link_and_the_last_cannot_leave(client, course, teacher_client, owner, owner_client):
    first = course.members.get()
    assert "last teacher" in teacher_client.post(at("remove_teacher", course.pk, first.pk), follow=True).text
    link = teacher_client.post(at("create_teacher_link", course.pk), follow=True).context["address"]
    client.post(link)
    owner_client.get(link)
    assert course.members.count() == 1
    owner_client.post(link)
    owner_client.post(at("remove_teacher", course.pk, first.pk))
    assert course.members.get(role="teacher").user == owner
    assert teacher_client.post(link).status_code == 404


def test_a_revoked_link_admits_nobody(course, teacher_client, owner_client):
    link = teacher_client.post(at("create_teacher_link", course.pk), follow=True).context["address"]
    teacher_client.post(at("revoke_teacher_link", course.pk))
    assert owner_client.post(link).status_code == 404


def test_a_student_sees_published_work_and_their_own_deadline(course, assignment, student, student_client):
    course.assignments.create(data=assignment.data | {"title": "Secret draft"})
    Course.objects.update(time_zone="Asia/Tokyo")
    Assignment.objects.update(deadline=datetime(2090, 1, 5, 10, tzinfo=UTC))
    assignment.extensions.create(member=student, deadline=datetime(2090, 1, 7, 11, tzinfo=UTC))
    page = student_client.get(course.get_absolute_url()).text
    assert "Secret draft" not in page
    assert "Jan. 7, 2090, 20:00" in page
    assert "Attempts left: 3" in page


def test_points_wait_for_the_last_extension(course, assignment, student, classmate, student_client):
    Assignment.objects.update(feedback="deadline", solution="deadline", deadline=timezone.now() - timedelta(1))
    extension = assignment.extensions.create(member=classmate, deadline=timezone.now() + timedelta(1))
    handed_in(assignment, student, 7.25)
    assert "<strong>7.25" not in student_client.get(course.get_absolute_url()).text
    extension.delete()
    assert "<strong>7.25" in student_client.get(course.get_absolute_url()).text


def test_the_list_agrees_with_the_assignments_own_page(assignment, student, classmate):
    work = handed_in(assignment, student, 4, 10)
    for days, member in enumerate((student, classmate), 1):
        assignment.extensions.create(member=member, deadline=timezone.now() + timedelta(days))
    (row,) = student_sections(student)[0].rows[0].works
    assert vars(row.standing) | {"now": None} == vars(standing_of(work)) | {"now": None}


def test_each_present_student_counts_once_as_handed_in(course, assignment, student, classmate, enrol):
    handed_in(assignment, student, 4, 6)
    handed_in(assignment, classmate, 4)
    course.members.filter(pk=classmate.pk).update(removed=True)
    assignment.works.create(member=enrol("idle"), data=assignment.data)
    assert [row.handed_in for row in teacher_sections(course)[0].rows] == [1]


def test_queries_do_not_grow_with_the_course(course, assignment, student, enrol, teacher_client, student_client):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            student_client.get(course.get_absolute_url())
            for address in (course.get_absolute_url(), at("members", course.pk), at("home")):
                teacher_client.get(address)
        return len(captured)

    before = queries()
    for number in range(3):
        another = course.assignments.create(data=assignment.data, published=True)
        handed_in(another, student, 5)
        handed_in(another, enrol(f"student{number}"), 5)
    assert queries() == before
