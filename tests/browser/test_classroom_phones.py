"""A student's pages at 360 px."""

import pytest
from playwright.sync_api import expect

from classroom.authoring.ready import ready_task, ready_titles
from classroom.models import Course, Member, Work
from classroom.timed_tests import running
from tests.browser.editing import settle, sign_in
from tests.browser.usability import assert_accessible
from tests.classroom.design import tasks as designs
from tests.classroom.timed_tests.lessons import Writer, set_test
from tests.conftest import signed_in

WIDTH, HEIGHT, ABOVE_THE_KEYBOARD = 360, 640, 340
CANNOT_SCROLL_SIDEWAYS = """() => [document.documentElement, ...document.querySelectorAll("main *")]
  .filter((each) => each === document.documentElement || ["auto", "scroll"].includes(getComputedStyle(each).overflowX))
  .filter((each) => each.scrollWidth > each.clientWidth + 1 || innerWidth > 360).map((each) => each.className)"""


@pytest.fixture
def student(settled_database, owner):
    return Course.objects.create(name="Physics").members.create(user=owner, role=Member.Role.STUDENT, name="Eva")


@pytest.fixture
def phone(new_context, live_server, student):
    """In Czech, whose words are the longer."""
    page = new_context(locale="cs", has_touch=True, is_mobile=True).new_page()
    page.set_viewport_size({"width": WIDTH, "height": HEIGHT})
    sign_in(page, live_server, student.user)
    return page


def assert_fits(page):
    assert page.evaluate(CANNOT_SCROLL_SIDEWAYS) == [], page.title()


def begin(page, live_server, course, key):
    assignment = course.assignments.create(data=ready_task(key).as_data(), published=True)
    page.goto(f"{live_server.url}{assignment.get_absolute_url()}start/")


def type_a_negative_number_with_the_given_values_in_view(page):
    field = page.locator("input.number:visible").last
    expect(field).to_have_attribute("inputmode", "decimal")
    field.tap()
    page.set_viewport_size({"width": WIDTH, "height": ABOVE_THE_KEYBOARD})
    field.scroll_into_view_if_needed()
    page.keyboard.type("12,")
    page.locator("[data-sign]:visible").tap()
    page.locator("[data-given]").tap()
    page.keyboard.type("5")
    expect(field).to_have_value("-12,5")
    given = page.locator("#given-panel")
    expect(given.locator("td.num").first).to_be_in_viewport(ratio=1)
    expect(field).to_be_in_viewport(ratio=1)
    assert field.bounding_box()["y"] >= given.bounding_box()["y"] + given.bounding_box()["height"]
    assert_fits(page)
    page.locator("[data-given]").tap()
    page.set_viewport_size({"width": WIDTH, "height": HEIGHT})


def test_homework_and_a_design(phone, live_server, student, catalogue):
    begin(phone, live_server, student.course, "plain-wall")
    type_a_negative_number_with_the_given_values_in_view(phone)
    expect(phone.locator("[data-when=saved]")).to_be_visible()
    assert list(Work.objects.get().draft.values()) == ["-12,5"]
    assert_accessible(phone)

    phone.goto(
        live_server.url + designs.begin(signed_in(student.user), designs.publish(student.course)).get_absolute_url()
    )
    settle(phone)
    field = phone.locator("[data-test=thickness]").last
    expect(field).to_have_attribute("inputmode", "decimal")
    phone.set_viewport_size({"width": WIDTH, "height": ABOVE_THE_KEYBOARD})
    field.tap()
    expect(phone.locator("#goals-strip")).to_be_in_viewport(ratio=1)
    expect(phone.locator("#goals-strip")).to_contain_text("W/(m²·K)")
    assert_fits(phone)


@pytest.mark.slow("sweep")
def test_every_ready_task_in_a_test_and_with_its_solution(phone, live_server, student):
    tasks = [task for task in map(ready_task, ready_titles()) if task.kind == "calculate"]
    exam = set_test(student.course, tasks[:1])
    for place, task in enumerate(tasks[1:], 1):
        exam.tasks.create(course=student.course, data=task.as_data(), place_in_test=place)
    running.open_now(exam)
    writer = Writer(student, exam)
    writer.start()
    phone.goto(live_server.url + exam.get_absolute_url())
    type_a_negative_number_with_the_given_values_in_view(phone)
    for tab in phone.locator(".test-tabs button").all():
        tab.tap()
        assert_fits(phone)
    writer.finish()
    for work in writer.works:
        phone.goto(live_server.url + work.get_absolute_url())
        expect(phone.locator(".solution")).to_be_visible()
        phone.evaluate("document.querySelectorAll('main details').forEach((each) => (each.open = true))")
        assert_fits(phone)
