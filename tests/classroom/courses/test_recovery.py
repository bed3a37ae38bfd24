from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from classroom.models import Course, Member
from envelope.accounts.models import User
from tests.editing import stored, wall

SAME = {"username": "student", "password": "a new phrase"}
BEYOND_THE_COURSE = {
    "e-mail": lambda user: User.objects.filter(pk=user.pk).update(email="student@example.com"),
    "staff": lambda user: User.objects.filter(pk=user.pk).update(is_staff=True),
    "project": lambda user: stored(user, wall()),
    "course": lambda user: Course.objects.create(name="Other").members.create(user=user, role="student"),
    "editor": lambda user: stored(User.objects.create_user("other"), wall()).project.editors.create(user=user),
}


@pytest.fixture
def issue(course, student, teacher_client):
    address = reverse("classroom:reset_access", args=[course.pk, student.pk])
    return lambda: teacher_client.post(address).context["address"]


def test_a_student_keeps_their_username_and_work(client, course, assignment, student, student_client, issue):
    project = stored(student.user, wall()).project
    assignment.works.create(member=student, data=assignment.data, project=project)
    link = issue()
    assert client.get(link).context["form"]["username"].value() == "student"
    assert client.post(link, SAME, follow=True).context["member"] == student
    user = User.objects.get(username="student")
    assert user.check_password(SAME["password"])
    assert user.projects.get() == project
    assert student_client.get(course.get_absolute_url()).status_code == 302
    assert Client().post(link, SAME).status_code == 404


@pytest.mark.parametrize("more", BEYOND_THE_COURSE)
def test_the_link_opens_nothing_beyond_the_course(client, student, issue, more):
    former = student.user
    BEYOND_THE_COURSE[more](former)
    link, before = issue(), User.objects.filter(pk=former.pk).values().get()
    assert "username" in client.post(link, SAME).context["form"].errors
    client.post(link, SAME | {"username": "student2"})
    student.refresh_from_db()
    assert client.session["_auth_user_id"] == str(student.user_id) != str(former.pk)
    assert User.objects.filter(pk=former.pk).values().get() == before
    assert (student.user.projects.count(), student.user.memberships.count()) == (0, 1)


def test_the_place_moves_to_a_signed_in_account_that_has_none(
    student, issue, owner, owner_client, teacher_client, classmate_client
):
    link = issue()
    for client in (teacher_client, classmate_client):
        assert "another member" in client.post(link, SAME).text
    owner_client.get(link)
    assert Member.objects.get(pk=student.pk).user == student.user
    owner_client.post(link)
    assert Member.objects.get(pk=student.pk).user == owner


def test_a_link_ends_when_replaced_expired_or_the_student_is_removed(client, course, student, issue, teacher_client):
    replaced, link = issue(), issue()
    assert [client.get(each).status_code for each in (replaced, link)] == [404, 200]
    Member.objects.update(reset_at=timezone.now() - timedelta(hours=48, minutes=1))
    assert client.get(link).status_code == 404
    link = issue()
    for route in ("remove_student", "restore_student"):
        teacher_client.post(reverse(f"classroom:{route}", args=[course.pk, student.pk]))
        assert client.get(link).status_code == 404


def test_a_teachers_place_cannot_be_taken(client, course, student, issue, student_client, teacher_client):
    link = issue()
    Course.objects.update(teacher_token="invited")
    student_client.post(reverse("classroom:co_teach", args=["invited"]))
    assert client.post(link, SAME).status_code == 404
    assert teacher_client.post(reverse("classroom:reset_access", args=[course.pk, student.pk])).status_code == 404
