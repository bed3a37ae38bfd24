"""A task's picture, and a student's photographed pages."""

import json
import subprocess
from io import BytesIO
from random import Random
from unittest.mock import Mock
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from PIL import Image

from classroom.authoring import files
from classroom.models import Assignment, Photo, Picture, Work
from classroom.pictures.decoding import reduced
from classroom.pictures.reading import picture_from
from classroom.works import work_for
from classroom.worksheets.printing import write_key, write_worksheets
from classroom.year.copying import copy_course
from envelope.web.threads import NoThreadToSpareError
from tests.classroom.answering.lessons import change, hand_in, in_days
from tests.classroom.design.tasks import begin, design_task
from tests.classroom.questions.samples import EVERY_KIND, PAGE, asking, drawn, set_in, upload
from tests.editing import edit

no_child = pytest.mark.usefixtures("_no_child")


def opened(content):
    return Image.open(BytesIO(content))


def turned_with_a_place(kind):
    exif = Image.Exif()
    exif[0x0112], exif[0x010E] = 6, "Taken at home"  # to be turned clockwise, and a description
    return drawn(kind, (600, 400), exif=exif)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP"])
def test_a_phones_photo_is_set_upright_and_loses_its_metadata(kind):
    read = picture_from if kind == "JPEG" else reduced  # once through a real child
    content = read(turned_with_a_place(kind), 300).content
    picture = opened(content)
    assert (picture.size, dict(picture.getexif()), b"at home" in content) == ((200, 300), {}, False)
    assert picture.getpixel((100, 20))[1] < 30 < 225 < picture.getpixel((100, 280))[1]  # the left half is now on top


def test_a_clear_background_becomes_white_and_a_noisy_picture_a_jpeg():
    Image.new("RGBA", (9, 9)).save(clear := BytesIO(), "PNG")
    assert opened(reduced(clear.getvalue(), 100).content).getpixel((4, 4)) == (255, 255, 255)
    Image.frombytes("RGB", (400, 400), Random(1).randbytes(480_000)).save(noisy := BytesIO(), "PNG")
    assert opened(reduced(noisy.getvalue(), 400).content).format == "JPEG"


@pytest.fixture
def work(course, student):
    return work_for(set_in(course, asking(PAGE)), member=student)


def add(client, work, content, **values):
    return upload(client, "change_photos", work.pk, content, **{"question": "own-page", **values})


def remove(client, work, photo):
    return client.post(reverse("classroom:change_photos", args=[work.pk]), {"question": "own-page", "remove": photo})


def vast():
    Image.new("1", (7000, 7000)).save(file := BytesIO(), "PNG")
    return file.getvalue()


@no_child
@pytest.mark.parametrize(
    ("content", "said"),
    [
        (lambda: b"", "empty"),
        (lambda: b"\0\0\0\x18ftypheic" + bytes(50), "Most Compatible"),
        (lambda: b"%PDF-1.7", "This is a PDF"),
        (lambda: b"<svg xmlns='http://www.w3.org/2000/svg'/>", "no JPEG, PNG or WebP"),
        (lambda: drawn(size=(600, 400))[:-900], "cut off"),
        (vast, "too many pixels"),
        (lambda: drawn() + bytes(21 * 2**20), "20 MB"),
    ],
)
def test_a_refusal_says_what_to_do(work, student_client, content, said):
    assert said in add(student_client, work, content()).json()["error"]
    assert not Photo.objects.exists()


@no_child
def test_a_page_is_frozen_with_its_attempt(work, student_client, teacher_client, classmate_client, client):
    first = add(student_client, work, drawn()).json()["value"]
    assert add(student_client, work, drawn()).json()["value"] == first
    hand_in(student_client, work.get_absolute_url(), {})
    second = add(student_client, work, drawn(colour="blue")).json()["value"].split()[1]
    for each in (first, second):
        remove(student_client, work, each)
    assert work.submissions.get().answers == {"own-page": first}
    address = Photo.objects.get().get_absolute_url()
    assert address in teacher_client.get(reverse("classroom:review", args=[work.pk])).text
    visitors = (student_client, teacher_client, classmate_client, client)
    assert [each.get(address).status_code for each in visitors] == [200, 200, 404, 404]
    archive = ZipFile(BytesIO(student_client.get(reverse("account_download")).getvalue()))
    assert [name for name in archive.namelist() if name.endswith(f"{first}.jpeg")]


@no_child
def test_nobody_hands_in_anothers_page(work, student_client, classmate, classmate_client):
    page = add(student_client, work, drawn()).json()["value"]
    other = work_for(work.assignment, member=classmate)
    assert "Answer at least one" in hand_in(classmate_client, other.get_absolute_url(), {"own-page": page}).text


@no_child
def test_pages_have_limits(work, student_client, settings):
    assert "out of date" in add(student_client, work, drawn(), numbers="1").json()["error"]
    replies = [add(student_client, work, drawn(size=(10, 10 + more))) for more in range(6)]
    assert [each.status_code for each in replies] == [200] * 5 + [422]
    page = replies[0].json()["value"]
    remove(student_client, work, page)
    settings.QUOTA_MB = 0.001
    assert "no room" in add(student_client, work, drawn()).json()["error"]
    change(work.assignment, deadline=in_days(-1))
    assert "deadline passed" in add(student_client, work, drawn()).json()["error"]
    assert Photo.objects.count() == 4


def test_a_busy_server_asks_for_the_photo_again(work, student_client, monkeypatch):
    monkeypatch.setattr("classroom.pictures.reading.slow_work", Mock(side_effect=NoThreadToSpareError))
    assert add(student_client, work, drawn()).status_code == 503


def illustrate(client, assignment, content=None):
    upload(client, "upload_picture", assignment.pk, content or drawn("PNG"))
    assignment.refresh_from_db()
    edit(client, assignment, {"task.alt": "A red wall"})
    return reverse("classroom:picture", args=[assignment.data["picture"]["digest"]])


@no_child
def test_a_guest_who_practises_on_a_closed_site_gets_the_picture(teacher_client, assignment, settings):
    address, guest = illustrate(teacher_client, assignment), Client()
    Assignment.objects.update(practice_token="open")
    settings.SIGN_UP = "closed"
    assert address in guest.post(reverse("classroom:practice", args=["open"]), follow=True).text
    assert guest.get(address).status_code == 200


@no_child
def test_a_variant_keeps_its_picture_without_holding_it(teacher_client, student_client, student, assignment):
    first = illustrate(teacher_client, assignment)
    assert student_client.get(first).status_code == 404
    work = work_for(Assignment.objects.get(), member=student)
    assert work.data["picture"].keys() == {"digest", "width", "height", "alt"}
    second = illustrate(teacher_client, assignment, drawn(colour="blue"))
    edit(teacher_client, assignment, action="remove_picture")
    assert f'src="{first}" alt="A red wall"' in student_client.get(work.get_absolute_url()).text
    assert [teacher_client.get(each).status_code for each in (first, second)] == [200, 404]


@no_child
def test_every_copy_has_the_picture_after_the_original_is_gone(teacher_client, teacher, course, assignment):
    illustrate(teacher_client, assignment)
    original = Assignment.objects.get()
    file = SimpleUploadedFile("a.json", files.dump(original))
    teacher_client.post(reverse("classroom:duplicate_assignment", args=[assignment.pk]))
    original.delete()
    teacher_client.post(reverse("classroom:new_assignment", args=[course.pk]), {"file": file})
    copy_course(course, teacher, "Next year", 364)
    assert [each.task.picture for each in Assignment.objects.all()] == [original.task.picture] * 4
    assert [each.pictures.count() for each in Assignment.objects.all()] == [1] * 4


@no_child
@pytest.mark.parametrize(
    ("picture", "said"), [({"base64": "ž"}, "damaged"), ({"base64": "AAAA"}, "no JPEG"), (None, "beside")]
)
def test_a_files_picture_is_checked_like_an_upload(teacher_client, course, assignment, picture, said):
    data = json.loads(files.dump(assignment)) | {"picture": picture}
    data["task"] |= {} if picture else {"picture": {"digest": "0" * 64, "width": 1, "height": 1}}
    file = SimpleUploadedFile("a.json", json.dumps(data).encode())
    assert said in teacher_client.post(reverse("classroom:new_assignment", args=[course.pk]), {"file": file}).text
    assert (Assignment.objects.count(), Picture.objects.count()) == (1, 0)


@no_child
def test_a_design_task_shows_its_text_and_picture(teacher_client, student_client, course, catalogue):
    assignment = set_in(course, design_task().model_copy(update={"text": "R_{T}", "markdown": True}))
    address = illustrate(teacher_client, assignment)
    page = student_client.get(begin(student_client, Assignment.objects.get()).get_absolute_url()).text
    assert ("R<sub>T</sub>" in page, address in page) == (True, True)


@pytest.mark.slow("pdf")
def test_a_worksheet_has_the_picture_and_the_questions_and_only_the_key_the_answers(teacher_client, course):
    illustrate(teacher_client, set_in(course, asking(*EVERY_KIND)), drawn())
    assignment = Assignment.objects.get()
    work_for(assignment, number=1)
    works = list(Work.objects.all())
    sheet, key = write_worksheets(assignment, works, lambda _done: None), write_key(assignment, works)

    def run(pdf, *command):
        return " ".join(subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode().split())

    assert "60 40 " in run(sheet, "pdfimages", "-list", "-")
    on_sheet, on_key = (run(each, "pdftotext", "-layout", "-", "-") for each in (sheet, key))
    assert [each for each in ("Heat flow?", "b) Outside", "Why?", "Sketch it.") if each not in on_sheet] == []
    for answer in ("8.401", "2: b)", "masonry stays warm"):
        assert (answer in on_sheet, answer in on_key) == (False, True)
