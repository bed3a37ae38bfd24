"""The clock, collection, and what a student may see."""

import csv
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from classroom import works
from classroom.models import Sitting, Submission, Work, tasks_of
from classroom.timed_tests import student_views
from envelope.jobs.sweeping import each_round
from tests.classroom.timed_tests.lessons import TITLES, Writer, right, set_test, thickness, wall_task

under_way = pytest.mark.usefixtures("_under_way")


def all_within_reach(writer):
    urls = [writer.test.get_absolute_url(), writer.member.course.get_absolute_url()]
    urls += [reverse("classroom:start", args=[task.pk]) for task in writer.test.tasks.all()]
    urls += [work.get_absolute_url() for work in writer.works]
    archive = ZipFile(BytesIO(writer.client.get(reverse("account_download")).getvalue()))
    files = [name + archive.read(name).decode() for name in archive.namelist()]
    return "".join([*files, *(writer.client.get(url, follow=True).text for url in urls)])


def test_nothing_of_the_tasks_shows_before_the_start(exam, proctor, anna):
    assert anna.page().status_code == 404
    proctor.press("publish")
    assert "Wait for the teacher" in anna.start().text
    proctor.press("open")
    task = exam.tasks.first()
    work = works.work_for(task, member=anna.member)  # as when the teacher prints it
    exam.tasks.filter(pk=task.pk).update(practice_token="practise", copy_token="copy")
    assert not any(secret in all_within_reach(anna) for secret in (*TITLES, "statement-layers"))
    assert anna.client.get("/p/practise/").status_code == proctor.client.get("/a/copy/").status_code == 404
    assert anna.type(work, {"u": "1"}).json()["answers"] == anna.works[0].draft == {}
    assert all(title in anna.start().text for title in TITLES)


@under_way
def test_a_task_cannot_be_answered_as_homework(anna, clock):
    work = anna.works[0]
    assert anna.client.post(work.get_absolute_url(), right(work) | {"attempt": 1}).url == anna.test.get_absolute_url()
    assert anna.client.post(reverse("classroom:draft", args=[work.pk]), right(work)).status_code == 404
    assert (anna.works[0].draft, anna.handed_in) == ({}, [[], []])


@under_way
def test_saved_answers_are_collected_without_the_student_and_an_unreadable_one_voids_nothing(anna, proctor, clock):
    first, second = anna.works
    anna.type(first, right(first))
    reply = anna.type(second, right(second) | {"u": "0,2 W\0"}).json()
    assert list(reply["faults"]) == [f"{second.pk}.0.u"]
    clock.advance(minutes=31)
    marks = proctor.client.get(reverse("classroom:marks_csv", args=[anna.member.course_id])).content
    rows = {row[0]: row[3:] for row in csv.reader(marks.decode("utf-8-sig").splitlines())}
    assert anna.points == [10, 5]
    assert (rows["First Student"], rows["Second Student"]) == (["10", "5"], ["0", "0"])
    assert (anna.sitting.ending, anna.sitting.finished_at) == ("time_up", anna.sitting.ends_at)


@under_way
def test_a_sitting_that_nobody_looks_at_is_collected_too_even_past_the_quota(anna, clock, settings):
    anna.type(anna.works[0], right(anna.works[0]))
    settings.QUOTA_MB = 0.0001
    clock.advance(minutes=31)
    each_round.send(sender=None)
    assert anna.points == [10, 0]


@under_way
def test_the_last_keystroke_has_five_seconds_to_arrive(anna, clock):
    first, second = anna.works
    clock.ahead += anna.sitting.ends_at - timezone.now()
    anna.type(first, right(first))
    clock.advance(seconds=6)
    anna.type(second, right(second))
    assert anna.points == [10, 0]


@under_way
def test_marks_and_solutions_wait_for_the_last_student(anna, boris, proctor, clock):
    work = anna.works[0]
    anna.type(work, {"r_total": right(work)["r_total"]})
    anna.finish()
    anna.finish()
    Work.objects.filter(pk=work.pk).update(comment="A comment", override=7.25)
    reachable = all_within_reach(anna)
    assert not any(secret in reachable for secret in ("7.25", "A comment", "Worked solution", "data-outcome"))
    assert Submission.objects.count() == 2
    clock.advance(minutes=31)
    assert anna.sees_solution()
    assert "7.25" in anna.page().text
    proctor.press("withhold")
    assert not anna.sees_solution()


@under_way
def test_a_release_reaches_only_those_who_have_finished(anna, boris, proctor, enrol):
    absent = Writer(enrol("absent"), anna.test)
    anna.finish()
    assert "Others (2) are still writing" in proctor.monitor().text
    proctor.press("release")
    assert (anna.sees_solution(), boris.sees_solution(), boris.minutes_left()) == (True, False, 30)
    assert TITLES[0] not in all_within_reach(absent)


@under_way
def test_a_second_start_does_not_move_the_clock(anna, clock):
    clock.advance(minutes=10)
    anna.start()
    anna.go_on()
    assert anna.minutes_left() == 20


def test_slow_dealing_and_a_slow_first_page_cost_the_student_nothing(anna, proctor, clock, monkeypatch):
    def slowly(work):
        return lambda *args, **kwargs: (clock.advance(seconds=25), work(*args, **kwargs))[1]

    monkeypatch.setattr(works, "deal", slowly(works.deal))
    monkeypatch.setattr(student_views, "sheet_of", slowly(student_views.sheet_of))
    proctor.press("open")
    anna.start()
    assert (clock.ahead.total_seconds(), anna.minutes_left()) == (100, 30)
    anna.page()
    assert anna.minutes_left() == 29


def test_dealing_fails_before_the_clock_starts(exam, anna, proctor):
    proctor.press("open")
    last = tasks_of(exam)[-1]
    # U is then 0.2999, on its limit, which is never dealt.
    exam.tasks.filter(pk=last.pk).update(data=wall_task("Unfair", [121.1]).as_data() | {"steps": ["u", "verdict"]})
    assert "your time has not begun" in anna.start().text
    assert not Sitting.objects.exclude(started_at=None).exists()
    assert "Unfair: No variant can be dealt" in proctor.press("open").text


def test_a_task_copied_from_homework_gets_other_numbers_than_the_student_had(course, enrol):
    task = wall_task("Known", [160, 200])
    homework = course.assignments.create(data=task.as_data(), published=True)
    exam = set_test(course, [task], published=True, opens_at=timezone.now())
    for number in range(4):
        writer = Writer(enrol(f"s{number}"), exam)
        known = homework.works.create(member=writer.member, data=works.deal(wall_task("Known", [160])).as_data())
        writer.start()
        assert (thickness(known), thickness(writer.works[0])) == (160, 200)


def test_homework_deals_no_student_the_numbers_of_their_test(course, enrol):
    exam = set_test(course, [wall_task("Known", [160])], published=True, opens_at=timezone.now())
    homework, same = (
        course.assignments.create(data=wall_task("Known", sizes).as_data(), published=True)
        for sizes in ([160, 200, 240], [160])
    )
    for number in range(3):
        writer = Writer(enrol(f"s{number}"), exam)
        writer.start()
        writer.client.get(reverse("classroom:start", args=[homework.pk]))
        work = homework.works.get(member=writer.member)
        assert {thickness(work), works.other_numbers(work).assembly.layers[1].thickness_mm} == {200, 240}
    assert thickness(works.work_for(same, member=writer.member)) == 160  # rather than no homework


@under_way
def test_a_returning_phone_does_not_undo_what_was_typed_elsewhere(anna, clock):
    work, on_the_phone = anna.works[0], timezone.now()
    clock.advance(minutes=5)
    anna.type(work, {"u": "0.2"})
    reply = anna.type(work, {"u": "9", "r_total": "5"}, at=on_the_phone)
    assert reply.json()["answers"] == {f"{work.pk}.0.u": "0.2", f"{work.pk}.0.r_total": "5"}


@under_way
def test_a_student_cannot_write_on_a_classmates_sheet(anna, boris):
    anna.type(boris.works[0], {"u": "9"})
    assert boris.works[0].draft == {}


@under_way
def test_the_monitor_tells_where_each_student_is(anna, boris, proctor, enrol, clock):
    late, ready = (Writer(enrol(name), anna.test) for name in ("late", "ready"))
    anna.type(anna.works[0], {"u": "1", "r_total": " "})
    boris.finish()
    clock.advance(minutes=10)
    ready.minutes_left()
    rows = [proctor.row(each) for each in (anna, boris, late, ready)]
    assert [row.state for row in rows] == ["writing", "finished", "not_started", "ready"]
    assert (rows[0].minutes_left, rows[0].answered, rows[0].asked, rows[0].is_silent) == (20, 1, 4, True)
    with CaptureQueriesContext(connection) as few:
        proctor.monitor()
    count = len(few)
    for each in (late, ready):
        each.start()
    proctor.monitor()
    with CaptureQueriesContext(connection) as more:
        proctor.monitor()
    assert len(more) == count
