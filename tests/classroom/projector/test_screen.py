import re

import pytest
from django.urls import reverse

from classroom import works
from classroom.authoring.ready import ready_task, ready_titles
from classroom.models import Assignment
from classroom.projector.other_numbers import other_numbers
from classroom.tasks.document import Task
from projects.examples.builder import recipes
from tests.builders import BRICK, TIMBER, WOOL, assembly, framed, solid
from tests.editing import stored, wall

WINDOW = {"width_mm": 1230, "height_mm": 1480, "frame_mm": 115, "u_frame": 1, "u_glass": 0.6, "psi_glass": 0.04}


def before_the_first_step(page):
    return page.partition('<section class="slide"')[0]


def test_the_givens_and_their_drawing_hold_no_result(teacher, teacher_client):
    part = stored(teacher, wall())
    page = teacher_client.get(reverse("classroom:show_assembly", args=[part.project_id, part.pk])).text
    givens = before_the_first_step(page)
    assert "drawing-section" in givens
    assert 'class="temperature' in page
    assert 'class="temperature' not in givens
    for result in (f"{0.13 + 0.3 / 0.8 + 0.16 / 0.04 + 0.04:.3f}", "0.13", "0.375"):
        assert result in page
        assert not re.search(rf">[^<]*{re.escape(result)}", givens)


def test_the_temperature_curve_does_not_show_where_it_condenses(teacher, teacher_client):
    part = stored(teacher, assembly(solid(160, WOOL), solid(300, BRICK)))  # insulated inside, without a barrier
    page = teacher_client.get(reverse("classroom:show_assembly", args=[part.project_id, part.pk])).text
    up_to_vapour, _title, rest = page.partition("<h2 data-beat>Vapour diffusion")
    assert 'class="temperature' in up_to_vapour
    assert ("wet-zone" in up_to_vapour, "wet-zone" in rest) == (False, True)


@pytest.mark.parametrize(
    "shown",
    [
        assembly(),
        assembly(element="window", opening=WINDOW),
        assembly(framed(160, (60, TIMBER), (540, WOOL)), method="field"),
    ],
    ids=["empty", "window", "field"],
)
def test_any_assembly_can_be_shown(teacher, teacher_client, shown):
    part = stored(teacher, shown)
    address = reverse("classroom:show_assembly", args=[part.project_id, part.pk])
    assert "Mean of the limits" not in before_the_first_step(teacher_client.get(address).text)
    assert ('value="u:u"' in teacher_client.get(address, {"questions": ""}).text) == ("opening" in shown)


@pytest.mark.usefixtures("catalogue")
def test_a_build_up_of_the_library_can_be_shown_and_asked_about(teacher, teacher_client):
    project = stored(teacher, wall()).project
    address = reverse("classroom:show_build_up", args=[project.pk, next(iter(recipes()))])
    assert address in teacher_client.get(reverse("projects:library", args=[project.pk])).text
    lesson = re.search(r'name="lesson" value="(\w+)"', teacher_client.get(address).text)[1]
    assert teacher_client.post(address, {"lesson": lesson, "question": "u:u"}).status_code == 200
    assert teacher_client.get(reverse("classroom:show_build_up", args=[project.pk, "none"])).status_code == 404


def test_an_assignment_is_shown_with_numbers_that_no_student_has(teacher_client, assignment, student):
    def vary(*values):
        Assignment.objects.update(
            data=assignment.data | {"variations": [{"what": "thickness", "layer": "eps", "values": values}]}
        )
        return Assignment.objects.get()

    page = teacher_client.get(reverse("classroom:show_assignment", args=[assignment.pk])).text
    assert "4.545" not in page
    assert f"{0.13 + 0.3 / 0.8 + 0.2 / 0.04 + 0.04:.3f}" in page
    works.work_for(vary(300), member=student)
    shown = [other_numbers(vary(100, 200), seed).assembly.layers[1].thickness_mm for seed in range(3)]
    assert shown == [360, 370, 380]


def test_the_students_own_numbers_are_shown_only_when_the_teacher_says_so(teacher_client, course):
    sheet = assembly({"kind": "resistance", "resistance": 3.21, "thickness_mm": 100})
    assignment = course.assignments.create(data=Task(assembly=sheet).as_data())
    address = reverse("classroom:show_assignment", args=[assignment.pk])
    assert "3.38" not in teacher_client.get(address).text
    assert "3.38" in teacher_client.get(address, {"numbers": "own"}).text


@pytest.mark.usefixtures("catalogue")
def test_a_window_and_a_house_get_other_numbers_too(course):
    window, house = (course.assignments.create(data=ready_task(key).as_data()) for key in ("window", "small-house"))
    widest = max(choice for each in window.task.variations if each.what == "width_mm" for choice in each.choices)
    assert other_numbers(window, 0).assembly.opening.width_mm >= 1.2 * widest
    for own, other in zip(house.task.house.rows, other_numbers(house, 0).house.rows, strict=True):
        assert other.area_m2 > own.area_m2
        assert other.u > own.u


@pytest.mark.usefixtures("catalogue")
def test_every_ready_assignment_can_be_shown_and_asked_about(teacher_client, course):
    for key in ready_titles():
        assignment = course.assignments.create(data=ready_task(key).as_data())
        address = reverse("classroom:show_assignment", args=[assignment.pk])
        assert 'class="result"' in teacher_client.get(address).text, key
        assert "<optgroup" in teacher_client.get(address, {"questions": ""}).text, key


@pytest.mark.usefixtures("catalogue")
def test_the_sample_course_leads_to_the_projector(teacher_client):
    page = teacher_client.post(reverse("classroom:sample_course"), follow=True).text
    [address] = re.findall(r'href="([^"]*/projector/)"', page)
    assert 'class="result"' in teacher_client.get(address).text
