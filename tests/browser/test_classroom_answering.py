import pytest
from playwright.sync_api import expect

from classroom.models import Course, Submission, Work
from classroom.tasks.document import Task
from tests.browser.usability import assert_accessible
from tests.classroom.answering.lessons import SLIPPED
from tests.editing import wall


@pytest.fixture
def phone(new_context, live_server):
    """A guest on the page of a plain wall."""
    task = Task.model_validate({"title": "A plain wall", "assembly": wall()})
    Course.objects.create(name="Physics").assignments.create(data=task.as_data(), practice_token="open")
    page = new_context().new_page()
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{live_server.url}/p/open/")
    page.get_by_role("button", name="Start practising").click()
    page.wait_for_url("**/work/**")
    return page


def test_answering_by_keyboard_on_a_phone(phone):
    phone.locator("#a-r-1").focus()
    for typed in list(SLIPPED.values())[:-1]:
        phone.keyboard.type(typed)
        phone.keyboard.press("Enter")
    phone.locator("#a-verdict").select_option("pass")
    phone.keyboard.press("Enter")
    expect(phone.get_by_text("Draft saved")).to_be_visible()
    assert Work.objects.get().draft == SLIPPED
    assert not Submission.objects.exists()

    phone.locator("[data-test=hand-in]").dblclick()
    expect(phone.locator("[data-outcome=carried]")).to_have_count(2)
    assert Submission.objects.count() == 1
    assert phone.evaluate("document.documentElement.scrollWidth") == 390
    assert_accessible(phone)


def test_a_draft_outlasts_the_server_and_a_reload(phone):
    phone.route("**/draft/", lambda route: route.abort())
    phone.locator("#a-u").fill("0,24 W")
    expect(phone.get_by_text("The server cannot be reached")).to_be_visible()
    phone.reload()
    expect(phone.locator("#a-u")).to_have_value("0,24 W")
    phone.unroute("**/draft/")
    expect(phone.locator("#e-u")).to_contain_text("Enter only a number", timeout=10000)
    assert Work.objects.get().draft == {"u": "0,24 W"}
