from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.utils import translation

from classroom.authoring.sample import start_sample
from classroom.models import Assignment, Course, Excuse, Extension, Work
from classroom.outline import items_in, whole_outline
from classroom.tasks.document import STEP_KINDS
from classroom.year.copying import copy_course, shifted
from envelope.engine.document.limits import MEGABYTE
from envelope.quota import shares
from envelope.quota.models import Usage
from tests.classroom.year.terms import add, at, days, give, use_scale

PRAGUE = ZoneInfo("Europe/Prague")
NO_ROOM = "There is no room for this"


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


@pytest.mark.parametrize(
    ("before", "count", "after"),
    [
        ("2030-03-25 22:59", 7, "2030-04-01 21:59"),  # 23:59 on the clock; summer time begins on 31 March
        ("2030-10-21 06:00", 7, "2030-10-28 07:00"),
        ("2030-03-24 01:30", 7, "2030-03-31 01:30"),  # 02:30 is skipped, so 03:30
        ("2030-10-20 00:30", 7, "2030-10-27 00:30"),  # 02:30 comes twice, so the first
    ],
)
def test_the_time_on_the_clock_survives_summer_time(before, count, after):
    assert shifted(utc(before), count, PRAGUE) == utc(after)


def test_the_dates_are_shown_before_anything_is_copied(course, teacher_client):
    add(course, "Wall", opens_at=utc("2090-09-17 22:30"), deadline=utc("2090-10-30 22:59"))  # Monday, 00:30 in Prague
    page = at("copy_course", course)
    assert teacher_client.get(page).context["form"]["start"].value() == date(2091, 9, 17)
    asked = {"name": "Next", "start": "2091-09-12", "weekdays": "on", "shown": "364"}  # a Wednesday
    reply = teacher_client.post(page, asked)
    assert ("2091-09-10T00:30:00+02:00" in reply.text, Course.objects.count()) == (True, 1)
    teacher_client.post(page, asked | {"shown": "357"})
    assert Assignment.objects.get(course__name="Next").deadline == utc("2091-10-22 21:59")
    teacher_client.post(page, {"name": "Exact", "start": "2091-09-12", "shown": "359"})
    assert Assignment.objects.get(course__name="Exact").opens_at == utc("2091-09-11 22:30")


def test_an_old_course_is_offered_a_start_that_is_still_to_come(course, teacher_client):
    first = add(course, "Wall", deadline=days(-800)).deadline.astimezone(PRAGUE).date()
    start = teacher_client.get(at("copy_course", course)).context["form"]["start"].value()
    assert start - first == timedelta(weeks=157)


@pytest.mark.parametrize("start", ["", "9999-12-31", "0001-01-01", "2199-12-31", "soon"])
def test_an_impossible_start_is_refused(course, teacher_client, start):
    add(course, "Wall", opens_at=days(1), deadline=days(9))
    reply = teacher_client.post(at("copy_course", course), {"name": "Next", "start": start, "shown": "364"})
    assert (reply.status_code, Course.objects.count()) == (422, 1)


def outline(course):
    return [
        (
            str(each.topic),
            [(str(item.row), item.weight, [task.data for task in item.assignments]) for item in each.items],
        )
        for each in whole_outline(course)
    ]


def test_the_teaching_comes_along_and_nothing_of_the_class(course, teacher, student):
    use_scale(course)
    topic = course.topics.create(name="Walls")
    wall = add(course, "Wall", topic=topic, weight=2, released=True, practice_token="p", copy_token="c")
    test = course.timed_tests.create(title="Test", topic=topic, position=0, published=True, released=True)
    add(course, "Task", timed_test=test)
    give(wall, student, 5)
    wall.extensions.create(member=student, deadline=days(1))
    wall.excuses.create(member=student)
    copy = copy_course(course, teacher, "Next", 364)
    assert (outline(copy), copy.grade_scale) == (outline(course), course.grade_scale)
    assert copy.code != course.code
    assert [member.user for member in copy.members.all()] == [teacher]
    assert set(copy.assignments.values_list("published", "released", "practice_token", "copy_token")) == {
        (False, False, None, None)
    }
    assert set(copy.timed_tests.values_list("published", "released")) == {(False, False)}
    assert not any(model.objects.filter(assignment__course=copy).exists() for model in (Work, Extension, Excuse))
    before = outline(copy)
    course.delete()
    assert outline(copy) == before


@pytest.mark.parametrize("language", ["en", "cs"])
def test_the_sample_course_has_every_step_and_kind_and_copies_whole(teacher, language):
    with translation.override(language):
        sample = start_sample(teacher)
    sections = whole_outline(sample)
    assert [bool(each.items) for each in sections] == [True, True, True, True, False]
    assert {item.kind for item in items_in(sections)} == {"calculate", "design", "test", "semester"}
    tasks = [each.task for each in sample.assignments.all() if each.task.kind == "calculate"]
    assert {step for task in tasks for step in task.steps} == set(STEP_KINDS)
    assert any(task.questions for task in tasks)
    copy = copy_course(sample, teacher, "Next", 364)
    assert (outline(copy), len(copy.grade_scale)) == (outline(sample), 5)


def test_only_what_opens_later_can_stay_published(course, teacher):
    add(course, "Later", opens_at=days(-3))
    add(course, "Already", opens_at=days(-8))
    add(course, "Always")
    add(course, "Draft", opens_at=days(-3), published=False)
    for title, opens_at in (("Scheduled", days(-3).replace(second=0, microsecond=0)), ("Waiting", None)):
        add(course, title, timed_test=course.timed_tests.create(title=title, published=True, opens_at=opens_at))
    copy = copy_course(course, teacher, "Next", 7, keep_scheduled=True)
    assert [str(each) for each in copy.assignments.filter(published=True)] == ["Later", "Scheduled"]
    assert [str(each) for each in copy.timed_tests.filter(published=True)] == ["Scheduled"]


def test_a_copy_that_does_not_fit_leaves_nothing(course, teacher, teacher_client, settings):
    for title in "ABCD":
        add(course, title)
    used = shares.measure(teacher.pk).total()
    settings.QUOTA_MB = 1.5 * used / MEGABYTE
    Usage.objects.all().delete()
    reply = teacher_client.post(at("copy_course", course), {"name": "Next", "shown": "0"}, follow=True)
    assert NO_ROOM in reply.text
    assert (Course.objects.count(), shares.measure(teacher.pk).total()) == (1, used)
