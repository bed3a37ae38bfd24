from datetime import UTC, datetime

from playwright.sync_api import expect

from classroom.models import Course, Member
from classroom.outline import whole_outline
from tests.browser.usability import assert_usable
from tests.classroom.year.terms import add, give
from tests.conftest import signed_in


def visit(new_context, live_server, user, course):
    context = new_context()
    context.add_cookies([{"name": "sessionid", "value": signed_in(user).session.session_key, "url": live_server.url}])
    page = context.new_page()
    page.goto(live_server.url + course.get_absolute_url())
    return page


def test_a_course_is_arranged_graded_and_copied(new_context, live_server, owner, stranger):
    course = Course.objects.create(name="Physics")
    course.members.create(user=owner, role=Member.Role.TEACHER, name="Teacher")
    student = course.members.create(user=stranger, role=Member.Role.STUDENT, name="Eva")
    give(add(course, "Wall", attempts=1), student, 5)
    give(add(course, "Roof", attempts=1), student, 9)
    add(course, "Floor", deadline=datetime(2090, 10, 2, 10, tzinfo=UTC))  # a Monday

    page = visit(new_context, live_server, owner, course)
    page.get_by_role("link", name="Topics and weights").click()
    page.get_by_role("button", name="Add a topic").click()
    expect(page.get_by_label("Name of the topic")).to_be_focused()
    page.keyboard.type("Basics")
    topic = page.locator("section[data-row]")
    wall = page.get_by_role("button", name="Wall: Drag")
    wall.press("ArrowUp")
    expect(topic).to_contain_text("Wall")
    expect(wall).to_be_focused()
    page.get_by_role("button", name="Roof: Drag").drag_to(wall, target_position={"x": 9, "y": 1})
    expect(topic.locator(".outline-item .outline-name")).to_have_text(["Roof", "Wall"])
    page.get_by_label("Weight in the grade, Roof").fill("3")
    expect(topic.locator(".outline-share")).to_have_text(["80.0 %", "60.0 %", "20.0 %"])
    assert_usable(page)
    page.get_by_role("link", name="Marks").click()
    page.get_by_role("link", name="Grade scale").click()
    page.get_by_role("link", name="A to F").click()
    assert_usable(page)
    page.get_by_role("button", name="Save").click()
    expect(page.locator("tbody .grade")).to_have_text("B so far")  # (3 · 9 + 5) / 40 = 80 %
    assert_usable(page)
    page.get_by_role("link", name="Eva").click()
    assert_usable(page)

    phone = visit(new_context, live_server, stranger, course)
    phone.set_viewport_size({"width": 360, "height": 740})
    phone.get_by_text("The scale, and how").click()
    expect(phone.locator("[data-test=standing]")).to_contain_text("To keep the grade B, you need 8 of the 10 points")
    assert_usable(phone)

    page.get_by_role("link", name="Settings").click()
    page.get_by_role("link", name="Copy the course").click()
    page.get_by_label("New first date").fill("2092-02-05")
    expect(page.locator("#new-dates")).to_contain_text("Mon 4 Feb 2092 12:00")
    assert_usable(page)
    page.get_by_role("button", name="Copy the course").dblclick()
    expect(page.get_by_role("heading", name="Physics (copy)")).to_be_visible()
    copy = Course.objects.exclude(pk=course.pk).get()
    assert [(str(item.row), item.weight) for item in whole_outline(copy)[0].items] == [("Roof", 3), ("Wall", 1)]
