"""The wall has RT = 0.13 + 0.3/0.8 + 0.16/0.04 + 0.04 = 4.545, so U is 0.220 without ΔU and 0.240 with it."""

import re
from datetime import timedelta
from itertools import count

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from classroom.models import Room, Round, Vote
from classroom.projector import phones, rounds
from envelope.jobs.sweeping import housekeeping
from tests.builders import BRICK, EPS, assembly, solid
from tests.editing import edit, stored, wall


@pytest.fixture
def screen(assignment):
    return reverse("classroom:show_assignment", args=[assignment.pk]) + "?numbers=own"


@pytest.fixture(autouse=True)
def _a_second_between_polls(monkeypatch):
    monkeypatch.setattr(phones, "monotonic", count().__next__)


def ask(client, screen, question="u:u", **more):
    lesson = re.search(r'name="lesson" value="(\w+)"', client.get(screen).text)[1]
    return client.post(screen, {"lesson": lesson, "question": question, **more})


def move(client, state, **more):
    reply = client.post(reverse("classroom:move_round"), {"round": Round.objects.get().pk, "state": state, **more})
    return " ".join(strip_tags(reply.json()["html"]).split())


def join(client=None):
    client = client or Client()
    client.get(Room.objects.get().get_absolute_url())
    return client


def send(phone, answer, round_id=None):
    values = {"round": round_id or Round.objects.get().pk, "answer": answer}
    return phone.post(Room.objects.get().get_absolute_url(), values)


def words(reply):
    return " ".join(strip_tags(re.sub(r"<svg.*?</svg>", "", reply.text, flags=re.DOTALL)).split())


def test_the_screen_counts_then_shows_the_spread_then_the_answer_and_the_mistakes(teacher_client, screen):
    ask(teacher_client, screen)
    without_surfaces = f"{1 / (0.3 / 0.8 + 0.16 / 0.04) + 0.02:.4f}"
    for answer in ("0,24", "0.2401", "0,22", "0,22", without_surfaces, "4545"):
        assert send(join(), answer).status_code == 200
    state = teacher_client.get(reverse("classroom:round_state")).json()
    assert (state["count"], "4545" in state["html"]) == (6, False)
    assert "html" not in teacher_client.get(reverse("classroom:round_state"), {"stamp": state["stamp"]}).json()
    assert "U = ?" in move(teacher_client, "revealed")  # not before it is closed
    closed = move(teacher_client, "closed")
    assert "0.22 2 0.24 1" in closed
    assert not re.search("✓|forgotten|correct", closed)
    revealed = move(teacher_client, "revealed")
    for shown in ("U = 0.240", "correct: 2", "0.220 ΔU forgotten (2×)", "A surface resistance forgotten (1×)"):
        assert shown in revealed
    assert "U = 0.240" in move(teacher_client, "open")  # nobody answers what they have seen


@pytest.mark.parametrize(
    ("question", "right", "secret"), [("u:u", "0.24", "0.240"), ("r_total:r_total", "4.5", "4.545")]
)
def test_no_phone_learns_the_answer_before_the_reveal(teacher_client, screen, question, right, secret):
    ask(teacher_client, screen, question)
    address, lucky, unlucky = Room.objects.get().get_absolute_url(), join(), join()
    replies = [(send(lucky, right), send(unlucky, "7.77"))]
    move(teacher_client, "closed")
    replies.append((lucky.get(address), unlucky.get(address)))
    for one, other in replies:
        assert secret not in words(one)
        assert words(one).replace(f"answer: {right}", "") == words(other).replace("answer: 7.77", "")
        assert not re.search(r"success|✓", one.text)
    move(teacher_client, "revealed")
    assert "✓ correct" in words(lucky.get(address))
    assert f"✗ incorrect The right answer: {secret}" in words(unlucky.get(address))


def test_a_phone_has_one_answer_which_it_can_change_until_the_round_closes(teacher_client, screen):
    ask(teacher_client, screen)
    phone = join()
    for answer in ("1", "−2,5", "1"):
        send(phone, answer)
    for junk, reason in (("0,2 W", "Enter only a number"), ("1e99", "too large"), ("nan", "Enter only a number")):
        assert reason in send(phone, junk).text
    move(teacher_client, "closed")
    assert "already closed" in send(phone, "2").text
    assert Vote.objects.get().answer == "1.0"
    move(teacher_client, "open")
    send(phone, "2")
    assert Vote.objects.get().answer == "2.0"


def test_phones_follow_to_the_next_round_and_no_answer_can_be_traced(teacher_client, student_client, screen, course):
    ask(teacher_client, screen)
    room, first = Room.objects.get(), Round.objects.get()
    assert room.get_absolute_url() in student_client.get(course.get_absolute_url()).text
    send(join(student_client), "1")
    poll = reverse("classroom:phone_state", args=[room.token])
    before, key = Client().get(poll).text, Vote.objects.get().phone
    ask(teacher_client, screen, "verdict:verdict")
    assert Client().get(poll).text != before
    assert "previous question" in send(student_client, "pass", first.pk).text
    assert "Choose one" in send(student_client, "maybe").text
    send(student_client, "pass")
    assert [field.name for field in Vote._meta.fields] == ["id", "round", "phone", "answer"]
    assert Vote.objects.get().phone not in (key, student_client.cookies[phones.COOKIE].value)
    move(teacher_client, "closed")
    assert "passes 1 ✓" in move(teacher_client, "revealed")


def test_the_teachers_own_choice_gets_its_right_answer_only_at_the_reveal(teacher_client, screen):
    assert "Give 2 to 6" in ask(teacher_client, screen, "", choices="only one").json()["error"]
    assert "too long" in ask(teacher_client, screen, "", text="x" * 201).json()["error"]
    ask(teacher_client, screen, "", text="Where does the <b>foil</b> go?", choices="inside\r\n\r\noutside")
    assert "&lt;b&gt;foil" in send(join(), "B").text
    move(teacher_client, "closed")
    assert "A) inside 0 ✓ correct B) outside 1" in move(teacher_client, "revealed", right="A")


def test_a_class_of_200_behind_one_address_gets_in_and_their_polls_share_one_query(
    teacher_client, screen, settings, django_assert_num_queries, monkeypatch
):
    settings.SIGN_UP = "closed"
    ask(teacher_client, screen)
    room, client = Room.objects.get(), Client()
    for _student in range(200):
        assert client.get(reverse("classroom:enter_room"), {"code": room.code.lower()}).url == room.get_absolute_url()
    assert client.get(reverse("classroom:enter_room"), {"code": "wrong"}).status_code == 404
    monkeypatch.setattr(phones, "monotonic", lambda: 0)
    with django_assert_num_queries(1):
        for each in (teacher_client, client):
            assert each.get(reverse("classroom:phone_state", args=[room.token])).status_code == 200
    monkeypatch.setattr(rounds, "MOST_VOTES", 1)
    first = join()
    assert [send(each, "1").status_code for each in (first, join(), first)] == [200, 422, 200]


def test_only_its_teacher_moves_a_round(teacher_client, student_client, screen):
    ask(teacher_client, screen)
    reply = student_client.post(reverse("classroom:move_round"), {"round": Round.objects.get().pk, "state": "closed"})
    student_client.post(reverse("classroom:end_rounds"))
    assert (reply.json(), Round.objects.get().state) == ({"stamp": ""}, "open")


def test_an_old_room_shuts_and_is_deleted_with_its_answers(teacher_client, student_client, screen, course):
    ask(teacher_client, screen)
    old = Room.objects.get()
    send(join(), "1")
    Room.objects.update(used_at=timezone.now() - timedelta(hours=5))
    assert Client().get(old.get_absolute_url()).status_code == 404
    assert old.token not in student_client.get(course.get_absolute_url()).text
    ask(teacher_client, screen)
    assert Room.objects.get().code != old.code
    send(join(), "1")
    housekeeping.send(None)
    assert Vote.objects.count() == 1
    Room.objects.update(used_at=timezone.now() - timedelta(hours=5))
    housekeeping.send(None)
    assert not any(model.objects.exists() for model in (Room, Round, Vote))


def test_a_verdict_on_the_limit_is_not_asked_and_nor_is_a_build_up_that_has_changed(teacher, teacher_client):
    part = stored(teacher, assembly(solid(300, BRICK), solid(121, EPS, id="eps")), name="Secret client")  # U = 0.3001
    screen = reverse("classroom:show_assembly", args=[part.project_id, part.pk])
    assert "cannot be asked" in ask(teacher_client, screen, "verdict:verdict").json()["error"]
    lesson = ask(teacher_client, screen).json()["lesson"]
    assert "Secret client" not in str(Round.objects.get().question)
    edit(teacher_client, part, {"layers.eps.thickness_mm": "200"})
    assert "has changed" in teacher_client.post(screen, {"lesson": lesson, "question": "u:u"}).json()["error"]


def test_a_students_login_cannot_open_a_closed_site_with_a_round(student, student_client, settings):
    settings.SIGN_UP, student.user.is_student = "closed", True
    student.user.save()
    part = stored(student.user, wall())
    assert student_client.post(reverse("classroom:show_assembly", args=[part.project_id, part.pk])).status_code == 403
