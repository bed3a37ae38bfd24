import pytest
from django.urls import reverse

from classroom.works import work_for
from classroom.worksheets import forms
from envelope.jobs import queue, running
from envelope.jobs.models import Job
from tests.builders import BRICK, assembly, solid
from tests.reports.samples import pages, reader, text
from tests.verapdf import broken_rules


def url(name, assignment):
    return reverse(f"classroom:{name}", args=[assignment.pk])


def download(client, address, query=None):
    assert client.get(address, query).status_code == 202
    queue.run_waiting()
    return client.get(address, query).content


@pytest.fixture
def varied(course, assignment):
    variation = {"what": "thickness", "layer": "eps", "span": {"least": 161, "most": 299, "step": 2}}
    return course.assignments.create(data=assignment.data | {"variations": [variation]}, published=True)


def test_only_teachers_of_the_course_get_in(
    client, stranger_client, student_client, classmate_client, teacher_client, assignment
):
    for other in (client, stranger_client, student_client, classmate_client):
        for name in ("worksheets", "worksheets_pdf", "answer_key_pdf"):
            assert other.get(url(name, assignment)).status_code == 404
        assert other.post(url("discard_variants", assignment)).status_code == 404
    assert teacher_client.get(url("worksheets", assignment)).status_code == 200
    assert not assignment.works.exists()


@pytest.mark.slow("pdf")
def test_the_sheets_and_the_key_are_pdf_a(teacher_client, assignment):
    names = ("worksheets_pdf", "answer_key_pdf")
    assert broken_rules({name: download(teacher_client, url(name, assignment), {"count": 1}) for name in names}) == {}


def test_each_student_gets_one_page_with_their_own_variant(teacher_client, varied, student, enrol):
    other = enrol("other", "Žofie <b>")
    thickness = work_for(varied, member=student).task.assembly.layers[1].thickness_mm
    first, second = pages(download(teacher_client, url("worksheets_pdf", varied)))
    assert "First Student" in first
    assert f"{thickness:g}" in first
    assert "Žofie <b>" in second
    assert "First Student" not in second
    assert f"{varied.works.get(member=other).task.assembly.layers[1].thickness_mm:g}" in second


@pytest.mark.parametrize(("language", "mark", "title"), [("en", ".", "Variant 1"), ("cs", ",", "Varianta 1")])
def test_answers_are_in_the_key_and_nowhere_in_the_sheets(teacher_client, assignment, language, mark, title):
    query = {"count": 1, "lang": language}
    sheets, key = (
        download(teacher_client, url(name, assignment), query) for name in ("worksheets_pdf", "answer_key_pdf")
    )
    assert title in text(sheets)
    assert not reader(sheets).attachments
    everything = f"{text(sheets)} {reader(sheets).metadata} {reader(sheets).outline}"
    # RT = 0.13 + 0.3/0.8 + 0.16/0.04 + 0.04, U = 1/RT + 0.02
    for answer in ("0.375", "0.13", "4.545", "0.24"):
        assert answer.replace(".", mark) in text(key)
        assert answer.replace(".", mark) not in everything


def test_numbered_variants_stay_until_they_are_discarded(teacher_client, varied, student):
    own = work_for(varied, member=student)
    assert len(pages(download(teacher_client, url("worksheets_pdf", varied), {"count": 2}))) == 2
    printed = [work.task.assembly.layers[1].thickness_mm for work in varied.works.filter(member=None)]
    (key,) = pages(download(teacher_client, url("answer_key_pdf", varied), {"count": 3}))
    assert len(printed) == 2
    assert all(f"{0.545 + thickness / 40:.3f}" in key for thickness in printed)
    teacher_client.post(url("discard_variants", varied))
    assert list(varied.works.all()) == [own]


def test_a_large_course_is_printed_in_batches(teacher_client, assignment, student, classmate, monkeypatch):
    monkeypatch.setattr(forms, "MOST_SHEETS", 1)
    assert "Second Student" in teacher_client.get(url("worksheets", assignment)).text
    key = text(download(teacher_client, url("answer_key_pdf", assignment), {"batch": 1}))
    assert "Second Student" in key
    assert "First Student" not in key


@pytest.mark.parametrize(
    ("query", "error"),
    [
        ({"count": 61}, "equal to 60"),
        ({"count": 0}, "equal to 1"),
        ({"count": "x"}, "whole number"),
        ({}, "no students"),
    ],
)
def test_what_cannot_be_printed_is_refused_before_dealing(teacher_client, assignment, query, error):
    response = teacher_client.get(url("worksheets_pdf", assignment), query)
    assert response.status_code == 422
    assert error in response.text
    assert not assignment.works.exists()


def test_a_design_has_no_worksheets(teacher_client, course, assignment):
    design = course.assignments.create(data=assignment.data | {"kind": "design"})
    listed = teacher_client.get(course.get_absolute_url()).text
    assert [url("worksheets", each) in listed for each in (assignment, design)] == [True, False]
    assert "has no worksheets" in teacher_client.get(url("worksheets_pdf", design), {"count": 1}, follow=True).text


@pytest.mark.slow("pdf")
def test_a_sheet_too_long_for_its_page_loses_no_box(teacher_client, course):
    layers = [solid(20 + number, BRICK, id=f"layer{number}") for number in range(20)]
    data = {"assembly": assembly(*layers), "steps": ["resistances", "temperatures"]}
    long = course.assignments.create(data=data)
    printed = pages(download(teacher_client, url("worksheets_pdf", long), {"count": 2}))
    for variant in ("Variant 1", "Variant 2"):
        own = [page for page in printed if variant in page]
        assert len(own) > 1
        assert " ".join(own).count("=") == 20 + 21


def test_the_page_shows_progress_and_then_says_that_it_is_done(teacher_client, assignment, monkeypatch):
    shares = []
    monkeypatch.setattr(running.Run, "report", lambda _run, share: shares.append(share))
    address = url("worksheets_pdf", assignment) + "?count=6&lang=cs"
    waiting = teacher_client.get(address).text
    assert "<progress" in waiting
    assert "<h1>Preparing the worksheets" in waiting
    queue.run_waiting()
    assert shares == [5 / 7, 6 / 7]
    finished = teacher_client.get(address, headers={"HX-Request": "true"}).text
    assert "<h1>Done" in finished
    assert "Preparing" not in finished
    assert teacher_client.get(address)["Content-Language"] == "cs"


def test_a_finished_key_is_for_teachers_only_and_follows_a_new_name(
    teacher_client, student_client, assignment, student
):
    address = url("answer_key_pdf", assignment)
    assert "First Student" in text(download(teacher_client, address))
    assert student_client.get(address).status_code == 404
    student.name = "Renamed"
    student.save()
    assert "Renamed" in text(download(teacher_client, address))


def test_variants_discarded_while_their_job_waits_are_not_printed(teacher_client, assignment):
    teacher_client.get(url("worksheets_pdf", assignment), {"count": 1})
    teacher_client.post(url("discard_variants", assignment))
    queue.run_waiting()
    assert Job.objects.get().status == Job.Status.REFUSED
