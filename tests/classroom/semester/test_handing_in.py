from datetime import timedelta
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from classroom.models import Assignment, Extension, ProjectVersion
from classroom.semester.versions import MOST_IN_A_ROUND
from envelope.engine import load
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.quota import shares
from projects import store
from tests.builders import assembly
from tests.classroom.semester.houses import decide, hand_in, stored, wall

pytestmark = pytest.mark.django_db


def page(client, assignment, **query):
    return client.get(reverse("classroom:semester", args=[assignment.pk], query=query))


def test_the_student_sees_the_checklist_against_the_chosen_project(assignment, student, student_client, project):
    good = stored(student, wall())
    assert "Met: 2 of 2" in page(student_client, assignment, project=good.pk).text
    assert "Wall: U = 0.413 is too high" in page(student_client, assignment, project=project.pk).text
    assert not assignment.works.exists()


def test_what_is_handed_in_outlasts_the_project(work, project, student, student_client, teacher_client):
    before = store.document_of(project)
    project.delete()
    report, file = (reverse(f"classroom:project_{name}", args=[work.pk, 1]) for name in ("report", "file"))
    assert teacher_client.get(report).status_code == 202
    queue.run_waiting()
    pdf = teacher_client.get(report).content
    printed = " ".join(PdfReader(BytesIO(pdf)).pages[0].extract_text().split())
    assert ("0.413" in printed, "First Student" in printed) == (True, True)
    assert load(teacher_client.get(file).content) == before
    Job.objects.all().delete()
    assert student_client.get(report).content == pdf
    assert "0.413" in teacher_client.get(reverse("classroom:project_part", args=[work.pk, 1, 1])).text
    assert shares.measure(student.user_id)["coursework"] > len(pdf)


def test_a_report_that_could_not_be_printed_is_tried_again(work, teacher_client):
    Job.objects.update(status=Job.Status.REFUSED, message="No printer")
    report = reverse("classroom:project_report", args=[work.pk, 1])
    assert "No printer" in teacher_client.get(report, headers={"HX-Request": "true"}).text
    assert teacher_client.get(report).status_code == 202


def test_the_same_project_is_handed_in_once(assignment, work, project, student_client):
    assert hand_in(student_client, assignment, project, 1, note="the second click").status_code == 302
    assert "the same as the version" in hand_in(student_client, assignment, project, 2).text
    assert ProjectVersion.objects.count() == 1


def test_refusals_name_their_cause_and_keep_the_note(assignment, work, student, classmate, student_client):
    better = stored(student, wall())
    for project, values, cause in (
        (stored(classmate, wall()), {"number": 2}, "no longer among yours"),
        (stored(student), {"number": 2}, "The project is empty"),
        (better, {"number": 1}, "another window"),
        (better, {"number": 2, "shown": "an older state"}, "has changed since you opened"),
    ):
        reply = hand_in(student_client, assignment, project, note="My words", **values)
        assert (reply.status_code, cause in reply.text, "My words" in reply.text) == (422, True, True)
    assert ProjectVersion.objects.count() == 1


def test_the_deadline_and_an_extension(assignment, student, student_client, project):
    Assignment.objects.update(deadline=timezone.now() - timedelta(hours=1))
    assert "The deadline passed" in hand_in(student_client, assignment, project).text
    assert not assignment.works.exists()
    Extension.objects.create(assignment=assignment, member=student, deadline=timezone.now() + timedelta(hours=1))
    assert hand_in(student_client, assignment, project).status_code == 302


def test_nothing_shows_before_it_opens(assignment, student_client, project):
    Assignment.objects.update(opens_at=timezone.now() + timedelta(hours=1))
    assert "At least 1 wall" not in page(student_client, assignment).text
    hand_in(student_client, assignment, project)
    Assignment.objects.update(opens_at=None, published=False)
    assert hand_in(student_client, assignment, project).status_code == 404
    assert not ProjectVersion.objects.exists()


def test_versions_are_limited_until_the_teacher_returns_one(assignment, student, student_client, teacher_client):
    numbers = range(1, MOST_IN_A_ROUND + 2)
    projects = {number: stored(student, assembly(name=str(number))) for number in numbers}
    replies = [hand_in(student_client, assignment, projects[number], number).status_code for number in numbers]
    assert replies == [302] * MOST_IN_A_ROUND + [422]
    decide(teacher_client, assignment, student, "return")
    assert hand_in(student_client, assignment, projects[numbers[-1]], numbers[-1]).status_code == 302


def test_without_room_nothing_is_handed_in(assignment, student_client, project, settings):
    settings.QUOTA_MB = 0.0001
    assert hand_in(student_client, assignment, project).status_code == 422
    assert not assignment.works.exists()


def test_unsolved_fields_are_left_to_the_worker(assignment, student, student_client, teacher_client):
    Assignment.objects.update(data=assignment.data | {"checklist": [{"id": "a", "kind": "junctions_pass"}]})
    project = stored(student, wall(), details=[{"template": "corner", "wall": "wall"}])
    hand_in(student_client, assignment, project)
    review = reverse("classroom:semester_review", args=[assignment.pk, student.pk])
    assert "proposed" not in teacher_client.get(review).context
    Job.objects.filter(function__endswith="print_job").delete()
    queue.run_waiting()
    assert teacher_client.get(review).context["proposed"] == 20
    Job.objects.all().delete()  # as after a month
    assert teacher_client.get(review).context["proposed"] == 20
    junction = reverse("classroom:project_part", args=[assignment.works.get().pk, 1, 2])
    assert teacher_client.get(junction).context["job"].is_pending
    queue.run_waiting()
    assert teacher_client.get(junction).context["detail"].result.verdict == "pass"


def test_own_data_holds_the_versions_and_only_shared_comments(
    assignment, work, student, student_client, teacher_client
):
    decide(teacher_client, assignment, student, "return", text="Shared words")
    hand_in(student_client, assignment, stored(student, wall()), 2)
    decide(teacher_client, assignment, student, "comment", text="Private words")
    archive = ZipFile(BytesIO(student_client.get(reverse("account_download")).getvalue()))
    studies = {name.rpartition("/")[2]: archive.read(name) for name in archive.namelist() if "studies/" in name}
    assert {"1.envelope.json", "2.envelope.json"} <= set(studies)
    assert b"Shared words" in studies["history.json"]
    assert not any(b"Private words" in content for content in studies.values())
