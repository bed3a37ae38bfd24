import pytest
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.test import Client
from django.urls import reverse

from classroom.courses import codes, joining
from classroom.models import Course
from envelope.accounts.models import User
from envelope.accounts.rate_limits import RateLimit
from tests.editing import stored, wall

NEW = {"name": "Nový Žák", "username": "Zak", "password": "a long phrase"}


def link(course):
    return reverse("classroom:join", args=[course.code])


@pytest.fixture
def guest(client, db):
    guest = User.objects.create_user("guest-1", is_guest=True)
    session = client.session
    session["guest"] = guest.username
    session.save()
    return guest


@pytest.mark.parametrize("typed", ["abcd2345", " ABCD-2345 ", "ab cd – 23 45", "https://example.com/j/ABCD2345/"])
def test_a_code_is_read_however_it_is_typed(client, course, typed):
    Course.objects.update(code="ABCD2345")
    assert client.get("/j/", {"code": typed}).url == "/j/ABCD2345"


def test_a_student_joins_without_e_mail_keeps_their_work_and_signs_in_again(client, course, guest):
    part = stored(guest, wall())
    assert client.post(link(course), NEW).url == course.get_absolute_url()
    user = course.members.get(role="student", name="Nový Žák").user
    assert user.projects.get() == part.project
    later = Client()
    later.post(reverse("account_login"), {"login": "ZAK", "password": NEW["password"]})
    assert later.get(course.get_absolute_url()).status_code == 200


def test_a_guest_cannot_start_a_course(client, guest):
    client.post(reverse("classroom:new_course"))
    assert not Course.objects.exists()


@pytest.mark.parametrize(
    ("field", "value"),
    [("username", "TEACHER"), ("username", "a@example.com"), ("username", "žák"), ("password", "x"), ("name", " ")],
)
def test_a_bad_value_is_named_and_makes_no_account(client, course, field, value):
    assert list(client.post(link(course), NEW | {field: value}).context["form"].errors) == [field]
    assert User.objects.count() == 1


def test_an_account_joins_once_and_a_teacher_stays_a_teacher(course, owner_client, teacher_client):
    for client in (owner_client, owner_client, teacher_client):
        assert client.post(link(course), {"name": "Owner"}).url == course.get_absolute_url()
    assert list(course.members.values_list("role", "email")) == [("student", "owner@example.com"), ("teacher", "")]


def test_a_closed_course_and_an_old_code_admit_nobody(client, course, teacher_client):
    Course.objects.update(closed=True)
    assert client.post(link(course), NEW).status_code == 403
    teacher_client.post(reverse("classroom:renew_code", args=[course.pk]))
    assert client.post(link(course), NEW).status_code == 404
    assert User.objects.count() == 1


def test_a_removed_student_is_out_until_restored(course, student, student_client, teacher_client):
    teacher_client.post(reverse("classroom:remove_student", args=[course.pk, student.pk]))
    assert student_client.post(link(course), NEW).status_code == 403
    assert student_client.get(course.get_absolute_url()).status_code == 404
    teacher_client.post(reverse("classroom:restore_student", args=[course.pk, student.pk]))
    assert student_client.get(course.get_absolute_url()).status_code == 200


@pytest.mark.parametrize("wrong", ["/j/no", "/j/%00/", "/j/?code=no", "/classroom/teach/no/", "/classroom/access/no/"])
def test_only_wrong_guesses_count(client, course, monkeypatch, wrong):
    monkeypatch.setattr(codes, "WRONG_GUESSES", RateLimit("guesses", most=2, minutes=600))
    assert [client.get(link(course)).status_code for _ in range(3)] == [200] * 3
    assert [client.get(wrong).status_code for _ in range(3)] == [404, 404, 429]
    assert client.get(link(course)).status_code == 429


def test_a_view_that_raises_for_a_wrong_token_is_counted_too(rf, db, monkeypatch):
    monkeypatch.setattr(codes, "WRONG_GUESSES", RateLimit("guesses", most=1, minutes=600))
    view = codes.limits_guessing(lambda request, token: get_object_or_404(Course, teacher_token=token))
    with pytest.raises(Http404):
        view(rf.get("/"), token="wrong")
    assert codes.WRONG_GUESSES.exceeded(rf.get("/"))


def test_new_logins_are_limited(course, monkeypatch):
    monkeypatch.setattr(joining, "NEW_LOGINS", RateLimit("logins", most=1, minutes=600))
    assert [Client().post(link(course), NEW | {"username": name}).status_code for name in "ab"] == [302, 429]


@pytest.mark.parametrize(("own_draft", "kept"), [(None, "guest's"), ({}, "guest's"), ({"u": "own"}, "own")])
def test_practice_follows_a_guest_unless_the_account_has_begun_its_own(
    client, assignment, guest, owner, own_draft, kept
):
    assignment.works.create(visitor=guest, data=assignment.data, draft={"u": "guest's"})
    if own_draft is not None:
        assignment.works.create(visitor=owner, data=assignment.data, draft=own_draft)
    client.post(reverse("account_login"), {"login": "owner", "password": "owner's password"})
    assert list(assignment.works.values_list("visitor", "draft")) == [(owner.pk, {"u": kept})]
