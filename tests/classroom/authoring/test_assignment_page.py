from datetime import UTC, datetime

import pytest
from django.urls import reverse

from classroom.models import Assignment
from classroom.works import work_for
from tests.editing import edit, fault

NEAR_THE_LIMIT = "120.5"  # RT = 0.545 + 0.1205/0.04 = 3.5575, so U = 0.301 against 0.30


def task_of(assignment):
    return Assignment.objects.get(pk=assignment.pk).task


def test_a_bad_value_stays_beside_its_input_and_holds_nothing_back(teacher_client, assignment):
    typed = {"task.title": "<b>Zeď", "task.text": "One\r\n\r\nTwo\0", "points": "many", "attempts": ""}
    response = edit(teacher_client, assignment, typed | {"task.asks_f_rsi": "on", "task.asks_verdict": ""})
    assert response.status_code == 422
    assert fault(response, "points").startswith("Enter a number")
    assert 'value="many"' in response.text
    assert "<b>" not in response.text
    task = task_of(assignment)
    assert (task.title, task.text, assignment.points, assignment.attempts) == ("<b>Zeď", "One\n\nTwo", 10, None)
    assert task.steps == ("resistances", "surfaces", "r_total", "u", "f_rsi")


def test_only_steps_that_apply_are_offered(teacher_client, assignment):
    page = teacher_client.get(assignment.get_absolute_url()).text
    assert "task.asks_temperatures" in page
    assert "task.asks_bounds" not in page


def test_numbers_vary_by_range_and_list(teacher_client, assignment, catalogue):
    typed = {"layers.eps.thickness.how": "range", "layers.eps.thickness.least": "160"}
    edit(teacher_client, assignment, typed | {"outdoors.how": "list", "outdoors.listed": "−12,5; -15, -18;"})
    edit(teacher_client, assignment, action="vary_material", path="layers.brick")
    for _twice in range(2):
        edit(teacher_client, assignment, action="add_material", path="layers.brick", key="solid-fired-brick")
    material, thickness, outdoors = task_of(assignment).variations
    assert [each.conductivity for each in material.materials] == [0.8, 0.84]
    assert thickness.choices == (160, 180, 200)
    assert outdoors.values == (-12.5, -15, -18)
    assert "Combinations: 18." in teacher_client.get(reverse("classroom:spread", args=[assignment.pk])).text
    response = edit(teacher_client, assignment, {"layers.eps.thickness.most": "100", "outdoors.listed": "1; x"})
    assert "below its start" in fault(response, "layers.eps.thickness.most")
    assert fault(response, "outdoors.listed").startswith("x: ")


def test_one_click_thins_a_start_that_leaves_nothing_to_design(teacher_client, assignment, catalogue):
    edit(teacher_client, assignment, action="unpublish")
    assert 'data-action="thin_start"' in edit(teacher_client, assignment, {"task.kind": "design"}).text
    assert 'data-action="thin_start"' not in edit(teacher_client, assignment, action="thin_start").text
    assert [(each.layer, each.choices) for each in task_of(assignment).variations] == [("eps", (20, 30, 40))]
    edit(teacher_client, assignment, action="publish")
    assignment.refresh_from_db()
    assert assignment.published


def test_a_refused_text_does_not_hide_the_value_that_a_button_puts_in_its_place(teacher_client, assignment, catalogue):
    edit(teacher_client, assignment, action="unpublish")
    edit(teacher_client, assignment, {"task.kind": "design"})
    typed = {"layers.eps.thickness.least": "thin", "points": "many"}
    response = edit(teacher_client, assignment, typed, action="thin_start")
    assert response.context["live"].faults.keys() == {"points"}
    assert [each.choices for each in task_of(assignment).variations] == [(20, 30, 40)]


def test_a_design_keeps_its_goals_and_locks(teacher_client, assignment, catalogue):
    assert "already meets" in fault(edit(teacher_client, assignment, {"task.kind": "design"}), "task.kind")
    edit(teacher_client, assignment, action="unpublish")
    edit(teacher_client, assignment, {"task.kind": "design", "goal_level": "", "layers.brick.locked": "on"})
    edit(teacher_client, assignment, {"task.hints": "on"}, action="add_material", path="task", key="eps-100")
    task = task_of(assignment)
    assert (task.goals.level, task.locked_layers, task.hints, len(task.materials)) == (None, ("brick",), True, 1)
    edit(teacher_client, assignment, action="remove_material", path="task", position="0")
    assert task_of(assignment).materials == ()


@pytest.mark.parametrize(
    ("typed", "utc"),
    [
        ("2099-01-15 14:30", (2099, 1, 15, 13, 30)),
        ("15. 7. 2099", (2099, 7, 15, 21, 59)),
        ("2099-10-25 02:30 +02:00", (2099, 10, 25, 0, 30)),
        ("2099-10-25 02:30 +01:00", (2099, 10, 25, 1, 30)),
    ],
)
def test_times_are_in_the_zone_of_the_course(teacher_client, assignment, typed, utc):
    response = edit(teacher_client, assignment, {"deadline": typed})
    assert assignment.deadline == datetime(*utc, tzinfo=UTC)
    assert f'value="{typed.replace("15. 7. 2099", "2099-07-15 23:59")}"' in response.text


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("2099-03-29 02:30", "The clocks skip"),
        ("2099-10-25 02:30", "Write 2099-10-25 02:30 +02:00 or 2099-10-25 02:30 +01:00"),
        ("2099-02-30", "no such date"),
        ("0001-01-01", "no such date"),
        ("tomorrow", "Write the date"),
        ("2020-01-01", "in the past"),
    ],
)
def test_a_time_that_cannot_be_meant_is_refused(teacher_client, assignment, typed, message):
    assert message in fault(edit(teacher_client, assignment, {"deadline": typed}), "deadline")
    assert assignment.deadline is None


def test_an_extension_is_given_changed_and_ended(teacher_client, assignment, student):
    edit(teacher_client, assignment, {"deadline": "2099-03-25 12:00"}, action="extend", key=student.pk)
    assert assignment.extensions.get().deadline == datetime(2099, 4, 1, 10, tzinfo=UTC)
    edit(teacher_client, assignment, {f"extensions.m{student.pk}.deadline": "2099-05-01 8:00"})
    assert assignment.extensions.get().deadline == datetime(2099, 5, 1, 6, tzinfo=UTC)
    edit(teacher_client, assignment, action="end_extension", path=f"extensions.m{student.pk}")
    assert edit(teacher_client, assignment, action="extend", key=student.pk + 99).status_code == 422
    assert not assignment.extensions.exists()


def test_co_teachers_do_not_overwrite_each_other(teacher_client, assignment):
    edit(teacher_client, assignment, {"points": "5"})
    assert edit(teacher_client, assignment, {"task.title": "Mine"}, revision=1).status_code == 409
    assert str(assignment) == "A plain wall"
    edit(teacher_client, assignment, {"task.title": "Mine"}, revision=1, extra={"overwrite": "1"})
    assert (str(assignment), assignment.points) == ("Mine", 5)


def test_what_cannot_be_dealt_never_reaches_students(teacher_client, assignment):
    edit(teacher_client, assignment, {"layers.eps.thickness.how": "list"})
    typed = {"layers.eps.thickness.listed": NEAR_THE_LIMIT, "points": "7"}
    assert "within rounding" in fault(edit(teacher_client, assignment, typed), "layers.eps.thickness.listed")
    assert (assignment.points, len(task_of(assignment).variations[0].values)) == (7, 5)
    edit(teacher_client, assignment, action="unpublish")
    assert edit(teacher_client, assignment, typed).status_code == 200
    for action in ("publish", "share_practice_token"):
        assert "within rounding" in edit(teacher_client, assignment, action=action).text
    assert (assignment.published, assignment.practice_token) == (False, None)
    assert "No variant can be dealt" in teacher_client.get(reverse("classroom:spread", args=[assignment.pk])).text


def test_work_outlives_an_edit_and_is_deleted_only_after_asking(teacher_client, assignment, student):
    work = work_for(assignment, member=student)
    dealt = work.data
    edit(teacher_client, assignment, {"task.assembly.textbook": "on"}, action="release")
    work.refresh_from_db()
    assert (work.data, assignment.released, task_of(assignment).assembly.textbook) == (dealt, True, True)
    address = reverse("classroom:delete_assignment", args=[assignment.pk])
    assert "Variants dealt: 1." in teacher_client.post(address).text
    assert Assignment.objects.exists()
    teacher_client.post(address, {"confirmed": "1"})
    assert not Assignment.objects.exists()


def test_only_its_teachers_reach_an_assignment(assignment, client, stranger_client, student_client, classmate_client):
    gets = ["assignment", "spread", "replace_build_up", "download_assignment", "delete_assignment"]
    posts = ["assignment", "replace_build_up", "duplicate_assignment", "delete_assignment"]
    new = reverse("classroom:new_assignment", args=[assignment.course_id])
    values = {"revision": 1, "action": "unpublish", "source": "ready:design", "confirmed": "1"}
    for visitor in (client, stranger_client, student_client, classmate_client):
        for address in (new, *(reverse(f"classroom:{name}", args=[assignment.pk]) for name in gets)):
            assert visitor.get(address).status_code == 404
        for address in (new, *(reverse(f"classroom:{name}", args=[assignment.pk]) for name in posts)):
            assert visitor.post(address, values).status_code in (401, 404)
    assert Assignment.objects.get().revision == 1


def test_an_action_that_is_sent_again_after_a_lost_reply_is_applied_once(teacher_client, assignment, catalogue):
    edit(teacher_client, assignment, action="vary_material", path="layers.brick")
    for key in ("solid-fired-brick", "eps-70"):
        edit(teacher_client, assignment, action="add_material", path="layers.brick", key=key)
    request = {"action": "remove_material", "path": "layers.brick", "position": "0", "revision": assignment.revision}
    for again in ({}, {}, {"overwrite": "1"}):
        response = edit(teacher_client, assignment, **request, extra={"tab": "other", "sequence": 1} | again)
        assert response.status_code == 200
        assert len(task_of(assignment).variations[0].materials) == 2


def test_typing_that_outlived_a_reload_is_no_conflict_with_its_own_request(teacher_client, assignment):
    seen = assignment.revision
    edit(teacher_client, assignment, {"points": "1"}, extra={"tab": "before", "sequence": 4})
    assert edit(teacher_client, assignment, {"points": "15"}, revision=seen).status_code == 409
    assert (
        edit(teacher_client, assignment, {"points": "15"}, revision=seen, extra={"follows": "before:4"}).status_code
        == 200
    )
    assert assignment.points == 15


def test_a_refused_number_leaves_what_the_input_had_and_not_its_first_digits(teacher_client, assignment):
    for typed in ("2", "20", "200", "2000"):
        response = edit(teacher_client, assignment, {"points": typed}, extra={"entered.points": "10"})
    assert (response.status_code, assignment.points) == (422, 10)


def test_a_row_is_not_removed_by_its_position_in_a_list_that_has_changed(teacher_client, assignment, catalogue):
    edit(teacher_client, assignment, action="vary_material", path="layers.brick")
    edit(teacher_client, assignment, action="add_material", path="layers.brick", key="eps-70")
    request = {"action": "remove_material", "path": "layers.brick", "position": "0", "revision": assignment.revision}
    edit(teacher_client, assignment, **request, extra={"tab": "co-teacher"})
    assert "The rows have changed" in edit(teacher_client, assignment, **request, extra={"overwrite": "1"}).text
    assert len(task_of(assignment).variations[0].materials) == 1


def test_the_site_reaches_the_students_task(teacher_client, student_client, assignment, student):
    edit(teacher_client, assignment, {"task.asks_temperatures": "on"})
    edit(teacher_client, assignment, action="choose_place", path="task.settings", code="554979")
    edit(teacher_client, assignment, {"task.settings.site.altitude_m": "1100"}, action="publish")
    page = student_client.get(work_for(assignment, member=student).get_absolute_url()).text
    assert "Abertamy, 1100" in page
    assert "−20" in page  # zone 4: −18 − 0.2 · 10
