"""The world's timed tests, one in each state, and the forms that change them."""

from django.urls import reverse
from django.utils import timezone

from classroom.authoring.sources import Source
from classroom.models import Assignment, Course, Sitting, TimedTest
from classroom.timed_tests import composing, running, sittings
from tests.site.hostile import HOSTILE, ONE_LINE


def set_tests(world, users, clients):
    """The student is writing one, has finished another with a late answer, and may start a third."""
    course = Course.objects.get(pk=world.values["course_id"])
    student = course.members.get(pk=world.values["member_id"])
    task = Assignment.objects.get(pk=world.values["assignment_id"]).task
    written, finished, fresh = (course.timed_tests.create(title=ONE_LINE, text=HOSTILE, minutes=600) for _ in range(3))
    for test in (written, finished, fresh):
        composing.add_source(test, Source(task))
        running.open_now(test)
        test.refresh_from_db()
    for test in (written, finished):
        sittings.start(test, student)
    sittings.give_back_the_wait(written.sittings.get())
    sittings.finish(sitting := finished.sittings.get(), Sitting.Ending.EARLY)
    sitting.late_answers.create(work=student.works.get(assignment__timed_test=finished), answers={"u": ONE_LINE[:40]})
    running.release(finished)
    world.values["test_id"] = written.pk
    for route in ("withhold_test", "delete_test"):
        world.values[f"classroom:{route}", "test_id"] = finished.pk
    for route in ("start_test", "new_test_task", "test_settings", "unpublish_test", "publish_test", "open_test"):
        world.values[f"classroom:{route}", "test_id"] = fresh.pk
    world.further_pages += [
        ("student", written.get_absolute_url()),
        ("student", finished.get_absolute_url()),
        ("student", fresh.get_absolute_url()),
        ("teacher", finished.get_absolute_url()),
        ("teacher", fresh.tasks.get().get_absolute_url()),
        ("teacher", reverse("classroom:sitting", args=[finished.pk, student.pk])),
    ]


def timed_forms(world, form):
    fresh = TimedTest.objects.filter(pk=world.values["classroom:start_test", "test_id"])
    work = Assignment.objects.get(timed_test=world.values["test_id"]).works.get()
    plain = ("new_test", "unpublish_test", "end_test", "release_test", "withhold_test", "duplicate_test", "delete_test")
    return {
        **{f"classroom:{name}": form("teacher") for name in plain},
        "classroom:publish_test": form("teacher", prepare=lambda client: fresh.update(published=False)),
        "classroom:open_test": form("teacher", prepare=lambda client: fresh.update(closes_at=timezone.now())),
        "classroom:test_settings": form("teacher", {"title": "Resit", "minutes": "30", "results": "released"}),
        "classroom:new_test_task": form("teacher", {"source": "ready:plain-wall"}),
        "classroom:sitting": form("teacher", {"action": "extra", "extra_minutes": "10"}),
        "classroom:start_test": form("student"),
        "classroom:sync_test": form("student", {f"answer.{work.pk}.0.u": "0,3"}),
        "classroom:finish_test": form("student", {"state": "writing:0"}),
    }
