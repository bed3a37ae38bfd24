from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from classroom.models import Submission, Work
from envelope.accounts.signals import guest_adopted
from envelope.jobs import queue
from projects.models import Project
from reports.pdf import PrinterBusyError
from tests.classroom.design.tasks import begin, hand_in, reached
from tests.conftest import signed_in
from tests.editing import edit, stored, wall

pytestmark = pytest.mark.usefixtures("printer")


def report_url(part, attempt=1):
    return reverse("classroom:submission_report", args=[part.project.work.pk, attempt])


def test_handing_in_freezes_the_design_and_a_double_click_counts_once(design, student_client, part, printer):
    hand_in(student_client, part)
    assert ">0 / 10" in hand_in(student_client, part).text
    edit(student_client, part, {"layers.eps.thickness_mm": "200"})
    assert "already handed in" in hand_in(student_client, part).text
    assert "meets every goal" in hand_in(student_client, part, 2).text
    frozen = [(each.answers["layers"][2]["thickness_mm"], each.points) for each in Submission.objects.all()]
    assert frozen == [(100, 0), (200, 10)]
    assert student_client.get(report_url(part)).content == b"%PDF 100.0"
    queue.run_waiting()
    assert printer == [100, 200]
    assert "Nothing was handed in" in hand_in(student_client, part, 3).text
    assert begin(student_client, design) == part


def test_a_busy_printer_does_not_stop_the_hand_in(student_client, part, monkeypatch):
    def busy(result):
        raise PrinterBusyError

    with monkeypatch.context() as patch:
        patch.setattr("classroom.design.frozen.write_report", busy)
        assert "has been handed in" in hand_in(student_client, part).text
        assert student_client.get(report_url(part)).status_code == 503
    edit(student_client, part, {"layers.eps.thickness_mm": "200"})
    assert student_client.get(report_url(part)).content == b"%PDF 100.0"


def test_a_stale_tab_or_a_bad_attempt_hands_nothing_in(student_client, part):
    assert "another tab" in hand_in(student_client, part, revision=7).text
    assert hand_in(student_client, part, "x").status_code == 400
    assert not Submission.objects.exists()


def test_points_and_the_comment_wait_for_their_time(design, student_client, part):
    design.feedback = design.solution = "released"
    design.save()
    Work.objects.update(comment="Well tried")
    page = hand_in(student_client, part).text
    assert not any(secret in page for secret in (">0 / 10", "Your mark", "Well tried"))
    design.released = True
    design.save()
    page = student_client.get(part.get_absolute_url()).text
    assert all(secret in page for secret in (">0 / 10", "Your mark", "Well tried"))


def test_who_reaches_what(student_client, classmate_client, teacher_client, stranger_client, part):
    hand_in(student_client, part)
    pages = [part.get_absolute_url(), reverse("projects:confined_picker", args=[part.project_id]), report_url(part)]
    for client in (Client(), stranger_client, classmate_client, teacher_client):
        assert [client.get(url).status_code for url in pages] == [404, 404, 200 if client is teacher_client else 404]
        assert hand_in(client, part, 2).status_code == 404


@pytest.mark.parametrize("how", ["removed", "unpublished", "not open yet"])
def test_access_ends(design, student, student_client, part, how):
    student.removed, design.published = how == "removed", how != "unpublished"
    design.opens_at = timezone.now() + timedelta(days=1 if how == "not open yet" else -1)
    student.save()
    design.save()
    assert student_client.get(part.get_absolute_url()).status_code == 404
    assert edit(student_client, part, {"layers.eps.thickness_mm": "200"}).status_code == 404
    assert hand_in(student_client, part).status_code == 404


def test_previews_do_not_pile_up_and_projects_go_with_their_assignment(design, teacher_client, part):
    for _visit in range(2):
        trial = reached(teacher_client.get(reverse("classroom:preview", args=[design.pk]), follow=True))
    assert edit(teacher_client, trial, {"layers.brick.thickness_mm": "200"}).status_code == 422
    assert edit(teacher_client, trial, {"layers.eps.thickness_mm": "200"}).status_code == 200
    assert Project.objects.count() == 2
    design.delete()
    assert not Project.objects.exists()


def test_a_guest_practises_and_takes_the_design_into_an_account(design, client, owner):
    design.practice_token = "link"
    design.save()
    url = reverse("classroom:practice", args=["link"])
    part = reached(client.post(url, follow=True))
    assert ">0 / 10" in hand_in(client, part).text
    guest_adopted.send(None, guest=part.project.owner, user=owner)
    assert edit(signed_in(owner), part, {"layers.eps.thickness_mm": "200"}).status_code == 200


def test_an_account_can_make_an_assignment_of_an_ordinary_assembly(owner, owner_client):
    part = stored(owner, wall())
    assert (
        reverse("classroom:assign", args=[part.project_id, part.pk]) in owner_client.get(part.get_absolute_url()).text
    )
