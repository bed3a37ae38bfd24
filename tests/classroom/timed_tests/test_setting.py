"""A teacher puts a test together."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from classroom.authoring.ready import ready_task
from classroom.models import Assignment, Course, Sitting, TimedTest, tasks_of
from classroom.year.copy_page import dates_of
from classroom.year.copying import copy_course
from tests.classroom.design.tasks import design_task
from tests.classroom.timed_tests.lessons import TITLES, fresh, wall_task
from tests.editing import edit


def titles(test):
    return [str(task) for task in tasks_of(fresh(test))]


def test_a_draft_moves_in_and_what_students_may_know_is_copied(course, exam, proctor, assignment):
    draft = course.assignments.create(data=wall_task("Draft").as_data())
    design = course.assignments.create(data=design_task().as_data())
    for each in (draft, assignment):
        proctor.save(then="add", assignment=each.pk, title="Typed meanwhile")
    assert "only tasks to calculate" in proctor.save(then="add", assignment=design.pk).text
    assert (titles(exam), fresh(exam).title) == ([*TITLES, "Draft", "A plain wall"], "Typed meanwhile")
    assert [each.timed_test_id for each in Assignment.objects.filter(pk__in=[assignment.pk, draft.pk])] == [
        None,
        exam.pk,
    ]
    proctor.save(then=f"move:{draft.pk}:0")
    assert titles(exam)[:2] == ["Draft", TITLES[0]]
    proctor.press("publish"), proctor.save(then=f"take_out:{draft.pk}")
    draft.refresh_from_db()
    assert (draft.timed_test, draft.published) == (None, False)


@pytest.mark.usefixtures("_under_way")
def test_the_tasks_stay_once_someone_has_started(exam, proctor, assignment):
    task = exam.tasks.first()
    for values in ({"then": "add", "assignment": assignment.pk}, {"then": f"take_out:{task.pk}"}):
        assert "can no longer change" in proctor.save(**values).text
    proctor.client.post(reverse("classroom:delete_assignment", args=[task.pk]), {"confirmed": "1"})
    assert titles(exam) == list(TITLES)


@pytest.mark.usefixtures("_under_way")
def test_a_test_is_not_deleted_under_the_hands_of_those_who_write_it(proctor, anna, clock):
    assert "End the test first" in proctor.press("delete").text
    assert anna.minutes_left() == 30
    clock.advance(minutes=31)
    proctor.press("delete")
    assert not TimedTest.objects.exists()


@pytest.mark.parametrize("action", ["publish", "release", "share_practice_token", "share_copy_token"])
def test_a_tasks_own_page_cannot_let_it_out(exam, teacher_client, action):
    task = exam.tasks.first()
    assert "part of a test" in edit(teacher_client, task, action=action).text
    assert not any((task.published, task.released, task.practice_token, task.copy_token))


def test_an_older_tab_changes_only_what_was_typed_into_it(exam, proctor):
    older = proctor.form()
    proctor.press("open")
    proctor.client.post(proctor.settings_url, older | {"title": "Renamed"})
    assert (fresh(exam).title, fresh(exam).opens_at is None) == ("Renamed", False)


@pytest.mark.parametrize(
    ("typed", "refusal"),
    [
        ({"minutes": "0"}, "greater than or equal to 1"),
        ({"opens_at": "tomorrow"}, "Write the date and time as"),
        ({"opens_at": "2100-01-02", "closes_at": "2100-01-01"}, "must end after it begins"),
        ({"closes_at": "2020-01-01"}, "is in the past"),
    ],
)
def test_bad_terms_are_refused_and_what_was_typed_stays(exam, proctor, typed, refusal):
    proctor.press("publish")
    page = proctor.save(title="Kept", **typed)
    assert (page.status_code, refusal in page.text, 'value="Kept"' in page.text) == (422, True, True)
    assert fresh(exam).title == "Midterm"


def test_a_window_opens_and_closes_by_itself_and_a_late_start_has_the_whole_time(exam, proctor, anna, boris, clock):
    soon = timezone.now() + timedelta(hours=1)
    TimedTest.objects.update(opens_at=soon, closes_at=soon + timedelta(minutes=10))
    proctor.press("publish")
    assert "could not be started" in anna.start().text
    clock.advance(minutes=69)
    anna.start()
    clock.advance(minutes=2)
    assert "could not be started" in boris.start().text
    assert anna.minutes_left() == 28


@pytest.mark.usefixtures("_under_way")
def test_a_copy_of_the_test_or_its_course_has_the_tasks_and_no_sittings(course, exam, proctor, teacher):
    proctor.press("release"), proctor.press("duplicate")
    next_year = copy_course(course, teacher, "Next year", 364)
    copies = TimedTest.objects.exclude(pk=exam.pk)
    assert [(titles(each), each.published, each.released) for each in copies] == [(list(TITLES), False, False)] * 3
    assert next_year.assignments.filter(timed_test__course=next_year, published=False).count() == 4
    assert not Sitting.objects.exclude(test=exam).exists()


@pytest.mark.parametrize("typed", [{}, {"opens_at": "2020-03-02 10:00"}])
def test_next_year_has_the_typed_times_and_not_those_of_the_buttons(course, proctor, teacher, typed):
    proctor.save(**typed), proctor.press("open"), proctor.press("end")
    assert len(dates_of(course)) == len(typed)
    copy = copy_course(course, teacher, "Next year", 100 * 364, keep_scheduled=True).timed_tests.get()
    assert (copy.published, bool(copy.opens_at), copy.closes_at) == (bool(typed), bool(typed), None)


def test_the_teacher_is_warned_of_answers_that_the_original_gives_away(course, proctor, assignment):
    assert "gives them away" not in proctor.save(then="add", assignment=assignment.pk).text
    with_choice = course.assignments.create(data=ready_task("own-questions").as_data(), published=True)
    assert "gives them away" in proctor.save(then="add", assignment=with_choice.pk).text


def test_the_teacher_is_warned_that_a_resit_counts_for_everyone(proctor):
    assert "as 0 for whoever does not sit it" in proctor.press("duplicate").text


def test_the_sample_course_has_a_test_that_waits_for_its_teacher(owner_client):
    owner_client.post(reverse("classroom:sample_course"))
    test = Course.objects.get().timed_tests.get()
    assert (test.published, test.opens_at, test.tasks.filter(published=True).count()) == (True, None, 3)
    assert owner_client.get(reverse("classroom:preview_test", args=[test.pk])).text.count("data-sheet") == 3
