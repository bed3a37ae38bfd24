"""Moodle at 127.0.0.1 and Envelope at localhost are two sites, so the rules for cookies and frames apply."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from classroom.courses.enrolment import start_course
from classroom.models import LtiHost, Work
from classroom.tasks.document import Task
from tests.classroom.lti.moodle import INSTRUCTOR, Moodle
from tests.classroom.lti.school import address, register, run_worker
from tests.editing import wall


@pytest.fixture
def moodle(transactional_db, live_server):
    assert urlsplit(live_server.url).hostname == "localhost"
    moodle = Moodle()
    LtiHost.objects.create(origin=moodle.url)
    platform = register(moodle)
    moodle.add_tool(*(live_server.url + address(route, platform) for route in ("launch", "login", "keys")))
    yield moodle
    moodle.stop()


def new_window(page):
    with page.context.expect_page() as opened:
        page.frame_locator("iframe").get_by_role("link", name="Open in a new window").click()
    return opened.value


def test_from_picking_in_moodles_frame_to_a_mark_in_its_gradebook(moodle, new_context, live_server, owner):
    task = Task.model_validate({"title": "A plain wall", "assembly": wall()})
    start_course(owner, "Building physics").assignments.create(data=task.as_data(), published=True)

    in_moodle = new_context().new_page()
    in_moodle.goto(moodle.page("1", framed=True, role=INSTRUCTOR))
    window = new_window(in_moodle)
    window.get_by_role("link", name="Sign in to my account").click()
    window.fill("[name=login]", "owner")
    window.fill("[name=password]", "owner's password")
    window.press("[name=password]", "Enter")
    window.get_by_role("button", name="Tie this account to Moodle").press("Enter")
    window.get_by_label("Building physics").check()
    window.get_by_role("button", name="Tie the courses").press("Enter")
    window.get_by_label("A plain wall").check()
    window.get_by_role("button", name="Add to Moodle").press("Enter")
    expect(in_moodle.locator("h1")).to_have_text("Added 1")

    phone = new_context().new_page()
    phone.goto(live_server.url)
    phone.click("[data-test=open-example]")
    phone.wait_for_url("**/projects/**")
    guests_wall = phone.url
    phone.goto(moodle.page("7", framed=True, activity="1"))
    window = new_window(phone)
    window.get_by_role("button", name="I am new to Envelope").press("Enter")
    expect(window.get_by_role("heading", name="A plain wall")).to_be_visible()
    assert phone.goto(guests_wall).ok

    # With cookies of ours in the browser, a frame still offers the window, and a window goes straight in.
    phone.goto(moodle.page("7", framed=True, activity="1"))
    expect(new_window(phone).get_by_role("heading", name="A plain wall")).to_be_visible()
    phone.goto(moodle.page("7", activity="1"))
    expect(phone.get_by_role("heading", name="A plain wall")).to_be_visible()

    Work.objects.update(override=7)
    run_worker()
    assert moodle.gradebook == {("1", "7"): (7, 10)}
