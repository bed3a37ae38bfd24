"""A timed test, from the teacher's first click to the export."""

import csv
import re
from datetime import datetime, timedelta

from django.utils import timezone
from playwright.sync_api import expect

from classroom.models import Course, Member, TimedTest
from envelope.accounts.models import User
from tests.browser.editing import sign_in, wait_until
from tests.browser.usability import assert_usable
from tests.classroom.timed_tests.lessons import TITLES, Clock, Writer, right, set_test, wall_task

PHONE = {"has_touch": True, "is_mobile": True}
WRONG_DATE = datetime.fromisoformat("1999-12-31T12:00Z")


def answer(page, place, answers):
    page.locator(f".test-tabs [data-show='{place}']").click()
    for key, text in answers.items():
        page.fill(f"#t{place}-a-{key}", text)


def expect_saved(page):
    expect(page.locator("[data-when=saved]:visible")).to_be_visible()


def wake(page):
    """As when its tab comes back, which spares the wait for the next heartbeat."""
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")


def test_three_students_sit_a_test_from_start_to_export(new_context, live_server, monkeypatch):
    clock, course = Clock(monkeypatch), Course.objects.create(name="Physics")
    for title in TITLES:
        course.assignments.create(data=wall_task(title).as_data())

    def enter(name, role=Member.Role.STUDENT, **device):
        member = course.members.create(user=User.objects.create_user(name), role=role, name=name)
        page = new_context(**device).new_page()
        if device:
            page.set_viewport_size({"width": 360, "height": 640})
        sign_in(page, live_server, member.user)
        return member, page

    _member, teacher = enter("Teacher", Member.Role.TEACHER)
    members, pages = zip(enter("Early"), enter("Extra", **PHONE), enter("Offline", **PHONE), strict=True)
    early, extra, offline = pages
    teacher.on("dialog", lambda dialog: dialog.accept())
    teacher.goto(live_server.url + course.get_absolute_url())
    teacher.get_by_text("New test or project").click()
    teacher.get_by_role("button", name="Timed test").click()
    teacher.fill("[name=title]", "Midterm")
    teacher.fill("[name=minutes]", "30")
    for title in TITLES:
        teacher.select_option("[name=assignment]", label=title)
        teacher.get_by_role("button", name="Add", exact=True).click()
        expect(teacher.locator(".test-rows")).to_contain_text(title)
    teacher.click("[data-test=save]")
    teacher.click("#publish")
    rows = [teacher.locator(f"#student-{member.pk}") for member in members]
    rows[1].locator("[data-test=extra]").click()
    expect(rows[1]).to_contain_text("5 min extra")

    exam = TimedTest.objects.get()
    offline.clock.set_system_time(WRONG_DATE)
    for page in pages:
        page.goto(live_server.url + exam.get_absolute_url())
        expect(page.get_by_text("Wait for the teacher")).to_be_visible()
    teacher.click("#open")
    for page, minutes in zip(pages, ("30|29", "35|34", "30|29"), strict=True):
        page.click("[data-test=start]")
        expect(page.locator("#clock")).to_have_text(re.compile(rf"^({minutes}):\d\d$"))
    expect(teacher.locator("[data-test=writing]")).to_have_text("3")
    writers = [Writer(member, exam) for member in members]
    keys = [[right(work) for work in writer.works] for writer in writers]

    answer(early, 1, keys[0][0])
    answer(early, 2, {"r_total": "about five"})
    early.locator("[data-finish]:visible").click()
    expect(early.locator("#lacking")).to_contain_text(f"2. {TITLES[1]} Not answered: UCannot be read: RT")
    assert_usable(early)
    early.click("[data-test=finish]")
    expect(early.get_by_text("once everyone has finished")).to_be_visible()

    answer(offline, 1, keys[2][0])
    expect_saved(offline)
    offline.context.set_offline(True)
    answer(offline, 2, keys[2][1])
    expect(offline.get_by_text("No connection. Go on writing")).to_be_visible()
    assert_usable(offline)

    clock.advance(minutes=32)
    offline.clock.set_system_time(WRONG_DATE + timedelta(minutes=40))  # as after a sleep, in which no timer runs
    expect(offline.get_by_text("Your last answers are only on this device")).to_be_visible()
    expect(offline.locator("#t2-a-u")).not_to_be_editable()
    expect(rows[2]).to_contain_text("time ran out")
    assert writers[2].points == [10, 0]

    answer(extra, 1, keys[1][0])
    expect_saved(extra)
    expect(extra.locator("#clock")).to_have_text(re.compile(r"^[0-2]:\d\d$"))
    expect(rows[1]).to_contain_text("Answered: 2 / 4")
    answer(extra, 2, {"u": keys[1][1]["u"]})
    wait_until(extra, lambda: writers[1].works[1].draft)
    clock.advance(minutes=4)
    wake(extra)
    expect(extra.locator("[data-test=total]")).to_have_text("15")

    offline.context.set_offline(False)
    expect(offline.locator("[data-test=late]")).to_contain_text("after the end: 2")
    rows[2].locator("[data-test=accept]").click()
    expect(rows[2].locator("[data-test=points]")).to_have_text("20 / 20")
    assert_usable(teacher)
    wake(offline)
    expect(offline.get_by_text("has accepted your late answers")).to_be_visible()
    offline.locator("[data-solution]").last.click()
    expect(offline.locator("[data-outcome=right]")).to_have_count(2)
    assert_usable(offline)

    teacher.get_by_role("link", name="Marks and export").click()
    with teacher.expect_download() as download:
        teacher.get_by_role("link", name="CSV for Moodle").click()
    _header, *marks = csv.reader(download.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert {row[0]: row[-2:] for row in marks} == {"Early": ["10", "0"], "Extra": ["10", "5"], "Offline": ["10", "10"]}


def test_release_now_asks_first_and_counts_those_who_could_still_copy(page, live_server):
    course = Course.objects.create(name="Physics")
    exam = set_test(course, published=True, opens_at=timezone.now())
    teacher, *students = (
        course.members.create(user=User.objects.create_user(name), role=role, name=name)
        for name, role in (("T", Member.Role.TEACHER), ("A", Member.Role.STUDENT), ("B", Member.Role.STUDENT))
    )
    early, asked = Writer(students[0], exam), []
    early.start(), early.finish()
    sign_in(page, live_server, teacher.user)
    page.goto(live_server.url + exam.get_absolute_url())
    page.once("dialog", lambda dialog: (asked.append(dialog.message), dialog.dismiss()))
    page.click("#release")
    assert "Others (1) are still writing or may yet start" in asked[0]
    page.reload()
    assert not early.sees_solution()
    page.once("dialog", lambda dialog: dialog.accept())
    page.click("#release")
    expect(page.locator("#withhold")).to_be_visible()
    assert early.sees_solution()
