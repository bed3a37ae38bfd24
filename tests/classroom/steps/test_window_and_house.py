"""The two tasks without layers, from the teacher's first click to the student's mark."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from classroom.authoring import files
from classroom.authoring.ready import ready_task
from classroom.dealing.variants import NoVariantError, deal
from classroom.marking import answer_key
from classroom.models import Assignment
from classroom.practice_numbers import deal_practice, is_guarded
from classroom.works import work_for
from classroom.worksheets.printing import write_key, write_worksheets
from envelope.engine import assess, load
from envelope.engine.document import InvalidProjectError
from envelope.voice import ENGLISH
from tests.builders import BRICK, project, solid
from tests.classroom.answering.lessons import change, hand_in, opened
from tests.classroom.steps.marked import expected, outcomes, task
from tests.editing import edit, fault, stored
from tests.reports.samples import pages, text

PARTS = {"width_mm": 1200, "height_mm": 1500, "frame_mm": 100, "u_frame": 1.4, "u_glass": 1, "psi_glass": 0.05}
BOTH = pytest.mark.parametrize("key", ["window", "small-house"])


@pytest.fixture
def start(teacher_client, course):
    def started(**values):
        teacher_client.post(reverse("classroom:new_assignment", args=[course.pk]), values)
        return course.assignments.latest("created_at")

    return started


def task_of(assignment):
    return Assignment.objects.get(pk=assignment.pk).task


def test_the_house_agrees_with_the_engines_whole_envelope():
    rows = [(100, 0.2, 1), (20, 1.1, 1), (80, 0.3, 0.5), (40, 1, 0)]
    listed = [{"id": f"r{at}", "area_m2": area, "u": u, "b": b} for at, (area, u, b) in enumerate(rows)]
    found = expected(task(steps="house_area heat_transfer mean_u", house={"rows": listed, "delta_u": 0.05}))
    assemblies = [{"id": row["id"], "element": "window", "opening": {"u": row["u"]}} for row in listed]
    surfaces = [{"assembly": row["id"], "area_m2": row["area_m2"], "b": row["b"]} for row in listed]
    whole = assess(load(project(*assemblies, whole_envelope={"delta_u": 0.05, "surfaces": surfaces}))).whole_envelope
    # 20 + 22 + 12 + 0.05·200
    assert list(found.values()) == pytest.approx([200, 64, 0.32])
    assert list(found.values()) == pytest.approx([whole.area_m2, whole.heat_transfer, whole.u_mean])


def test_a_window_of_a_project_becomes_an_assignment(teacher, teacher_client, start):
    part = stored(teacher, {"element": "window", "opening": PARTS})
    assignment = start(source=f"part:{part.pk}")
    sizes = {"glass_area": 1.3, "frame_area": 0.5, "spacer_length": 4.6}
    assert expected(assignment.task) == pytest.approx(sizes | {"u": 2.23 / 1.8, "limit": 1.5, "verdict": "pass"})
    assert "task.asks_resistances" not in teacher_client.get(assignment.get_absolute_url()).text


def test_the_teacher_edits_and_varies_a_window(teacher_client, start):
    assignment = start(source="ready:window")
    typed = {"task.assembly.opening.frame_mm": "90", "window.u_glass.how": "fixed", "window.psi_glass.how": "range"}
    edit(teacher_client, assignment, typed | {"task.assembly.element": "door"})
    edited = task_of(assignment)
    assert (edited.assembly.element, edited.assembly.opening.frame_mm) == ("door", 90)
    assert [each.what for each in edited.variations] == ["width_mm", "height_mm", "u_frame", "psi_glass"]
    response = edit(teacher_client, assignment, {"task.assembly.opening.frame_mm": "700", "task.kind": "design"})
    assert "no room for the glass" in fault(response, "task.assembly.opening.frame_mm")
    assert task_of(assignment) == edited


def test_the_teacher_adds_varies_and_removes_the_rows_of_a_house(teacher_client, start):
    assignment = start(source="ready:small-house")
    edit(teacher_client, assignment, action="add_house_row")
    added = task_of(assignment).house.rows[-1].id
    typed = {f"task.house.rows.{added}.name": "Garage <b>", f"task.house.rows.{added}.b": "0,6"}
    typed |= {f"house_rows.{added}.u.how": "list", f"house_rows.{added}.u.listed": "0,4; 0,5"}
    assert "Garage <b>" not in edit(teacher_client, assignment, typed).text
    for key in ("walls", "windows", "door", "ceiling", "floor"):
        edit(teacher_client, assignment, action="remove_house_row", path=f"task.house.rows.{key}")
    response = edit(teacher_client, assignment, action="remove_house_row", path=f"task.house.rows.{added}")
    assert "at least one surface" in response.text
    # 10 m² with b = 0.6, and ΔU = 0.02
    assert {round(expected(deal(task_of(assignment), seed))["mean_u"], 9) for seed in range(8)} == {0.26, 0.32}


def test_a_house_that_loses_no_heat_is_not_dealt():
    with pytest.raises(NoVariantError):
        deal(task(steps="mean_u", house={"rows": [{"id": "a", "area_m2": 1, "u": 1, "b": 0}]}), 0)


@BOTH
def test_a_file_brings_it_back(start, key):
    original = start(source=f"ready:{key}")
    copy = start(file=SimpleUploadedFile("a.json", files.dump(original)))
    assert copy != original
    assert expected(deal(copy.task, 1)) == expected(deal(original.task, 1))


@pytest.mark.parametrize(
    ("key", "changes", "reason"),
    [
        ("small-house", {"assembly": {"layers": [solid(300, BRICK)]}}, "has no layers or window"),
        ("small-house", {"variations": [{"what": "u", "row": "cellar", "values": [1]}]}, "no such value"),
        ("small-house", {"variations": [{"what": "width_mm", "values": [900]}]}, "no such value"),
        ("window", {"variations": [{"what": "u_glass", "values": [-1]}]}, "at least"),
        ("window", {"kind": "design"}, "needs an assembly with layers"),
    ],
)
def test_a_file_that_mixes_them_up_is_refused(key, changes, reason):
    file = {"format": files.FORMAT, "version": 1, "task": ready_task(key).as_data() | changes}
    with pytest.raises(InvalidProjectError) as refusal:
        files.read(json.dumps(file).encode())
    assert reason in refusal.value.faults[0].message(ENGLISH)


def test_a_wall_can_be_replaced_by_a_house(teacher_client, assignment):
    address = reverse("classroom:replace_build_up", args=[assignment.pk])
    teacher_client.post(address, {"source": "ready:small-house", "revision": assignment.revision})
    assert "mean_u" in expected(deal(task_of(assignment), 0))
    assert (
        teacher_client.get(reverse("classroom:edit_build_up", args=[assignment.pk])).url
        == assignment.get_absolute_url()
    )


def test_no_two_students_get_one_house_while_another_is_left(course, enrol):
    areas = [{"what": "area_m2", "row": "a", "values": [10, 20, 30, 40, 50]}]
    house = task(steps="mean_u", house={"rows": [{"id": "a", "area_m2": 1, "u": 1}]}, variations=areas)
    assignment = course.assignments.create(data=house.as_data(), published=True, attempts=1)
    dealt = [work_for(assignment, member=enrol(f"s{number}")).task.house.area_m2 for number in range(5)]
    assert sorted(dealt) == [10, 20, 30, 40, 50]
    practice = deal_practice(assignment)
    assert practice.house.area_m2 in {15, 25, 35, 45}
    assert not is_guarded(assignment, practice)


@BOTH
def test_whoever_has_seen_the_solution_can_get_other_numbers(key):
    seen = deal(ready_task(key), 0)
    assert expected(deal(ready_task(key), 0, seen=[seen])) != expected(seen)


@BOTH
def test_a_student_answers_it_and_the_teacher_sees_the_results(start, student, student_client, teacher_client, key):
    assignment = start(source=f"ready:{key}")
    change(assignment, published=True, solution="each_attempt")
    address = opened(student_client, assignment)
    work, headline = assignment.works.get(), "u" if key == "window" else "mean_u"
    answer = answer_key(work.task, ENGLISH)[headline]
    assert answer not in student_client.get(address).text
    page = hand_in(student_client, address, {headline: answer})
    assert "Worked solution" in page.text
    assert assignment.works.get().points == 2.5
    assert answer in teacher_client.get(reverse("classroom:review", args=[work.pk])).text
    for name in ("results", "spread", "preview"):
        assert teacher_client.get(reverse(f"classroom:{name}", args=[assignment.pk]), follow=True).status_code == 200


@BOTH
@pytest.mark.slow("pdf")
def test_it_prints_on_one_page_with_its_answer_only_in_the_key(start, key):
    assignment = start(source=f"ready:{key}")
    work = work_for(assignment, number=1)
    answer = answer_key(work.task, ENGLISH)["u" if key == "window" else "mean_u"]
    [sheet] = pages(write_worksheets(assignment, [work], lambda done: None))
    assert answer not in sheet
    assert answer in text(write_key(assignment, [work]))


def test_a_frame_taken_off_one_side_costs_once():
    given = task(steps="glazing", keys={"element": "window", "opening": PARTS})
    # A pane of 1.1 by 1.4 m, in place of 1.0 by 1.3 m
    assert list(outcomes(given, {"glass_area": 1.54, "spacer_length": 5}).values()) == ["frame_once", "carried"]
    assert list(outcomes(given, {"glass_area": 1.3, "spacer_length": 5}).values()) == ["right", "frame_once"]
