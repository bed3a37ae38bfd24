import re

import pytest
from django.urls import reverse

from classroom.answering import practice
from classroom.models import Submission, Work
from envelope.accounts.rate_limits import RateLimit
from tests.classroom.answering.lessons import RIGHT, SLIPPED, change, hand_in, in_days, opened


def test_looking_at_a_practice_link_stores_nothing(assignment, client, django_user_model):
    change(assignment, practice_token="open")
    users = django_user_model.objects.count()
    reply = client.get("/p/open/")
    assert "noindex" in reply["X-Robots-Tag"]
    assert "Building physics" not in reply.text
    assert (django_user_model.objects.count(), Work.objects.count()) == (users, 0)
    assert client.get("/p/other/").status_code == 404


def test_a_guest_practises_and_gets_new_numbers(assignment, client, teacher_client):
    change(assignment, practice_token="open", attempts=1)
    url = client.post("/p/open/").url
    assert client.get("/p/open/").url == client.post("/p/open/").url == url
    hand_in(client, url, SLIPPED)
    assert ">10 / 10<" in hand_in(client, url, RIGHT, 2).text
    assert teacher_client.get(url).status_code == 404
    again = client.post(f"{url}new-numbers/").url
    assert Work.objects.get().get_absolute_url() == again != url
    change(assignment, practice_token=None)
    assert client.get(again).status_code == 404


def test_practice_waits_for_the_opening_time(assignment, client):
    change(assignment, practice_token="open", opens_at=in_days(1))
    assert "opens on" in client.post("/p/open/").text
    assert not Work.objects.exists()


def test_dealing_for_practice_is_rate_limited(assignment, client, monkeypatch):
    monkeypatch.setattr(practice, "DEALS", RateLimit("test", most=1, minutes=600))
    change(assignment, practice_token="open")
    url = client.post("/p/open/").url
    assert client.post(f"{url}new-numbers/").status_code == 429
    assert client.get(url).status_code == 200


def test_only_teachers_preview(assignment, client, stranger_client, student_client):
    url = reverse("classroom:preview", args=[assignment.pk]) + "?seed=1"
    for other in (client, stranger_client, student_client):
        assert other.get(url).status_code == other.post(url, RIGHT).status_code == 404


def test_a_preview_marks_without_storing(assignment, teacher_client):
    change(assignment, published=False, opens_at=in_days(1))
    url = teacher_client.get(reverse("classroom:preview", args=[assignment.pk]) + "?seed=x").url
    assert "Worked solution" not in teacher_client.get(url).text
    assert teacher_client.post(url, {"u": "x"}).status_code == 422
    assert ">9 / 10<" in teacher_client.post(url, SLIPPED).text
    assert (Work.objects.count(), Submission.objects.count()) == (0, 0)


def test_a_preview_is_the_students_page(assignment, teacher_client, student_client):
    def shown(page):
        return re.sub(r"<[^>]*>|\s", "", page[page.index("<h1") : page.index('data-test="hand-in"')])

    preview = teacher_client.get(reverse("classroom:preview", args=[assignment.pk]), follow=True)
    assert shown(preview.text) == shown(student_client.get(opened(student_client, assignment)).text)


def vary(assignment, *values):
    change(assignment, data=assignment.data | {"variations": [{"what": "thickness", "layer": "eps", "values": values}]})


def test_practice_on_the_very_numbers_of_a_class_shows_no_marks_until_they_are_done(assignment, student, client):
    change(assignment, practice_token="open", solution="each_attempt", deadline=in_days(1))
    assert "these very numbers" in client.get("/p/open/").text
    url = client.post("/p/open/").url
    page = hand_in(client, url, SLIPPED).text
    assert not any(secret in page for secret in ("data-outcome", "<b>9</b>", "9 / 10", "Worked solution"))
    assert "marks after the deadline" in page
    change(assignment, deadline=in_days(-1))
    assert ">9 / 10<" in client.get(url).text


@pytest.mark.parametrize("terms", [{"published": False}, {"attempts": None}])
def test_practice_is_marked_at_once_where_there_is_nothing_to_get_round(assignment, student, client, terms):
    change(assignment, practice_token="open", **terms)
    assert ">9 / 10<" in hand_in(client, client.post("/p/open/").url, SLIPPED).text


def test_practice_gets_thicknesses_that_no_student_has_or_will_get(assignment, student_client, client):
    opened(student_client, assignment)  # with 160 mm
    change(assignment, practice_token="open")
    vary(assignment, 140, 180, 220)
    url = client.post("/p/open/").url
    for _again in range(4):
        url = client.post(f"{url}new-numbers/").url
        assert Work.objects.get(member=None).task.assembly.layers[1].thickness_mm == 200
    assert "data-outcome" in hand_in(client, url, SLIPPED).text
    vary(assignment, 140, 200)
    assert "data-outcome" not in client.get(url).text
