from playwright.sync_api import expect

from classroom.courses.enrolment import start_course
from classroom.models import Assignment
from materials.loading import load_catalogue
from tests.browser.editing import settle, sign_in
from tests.browser.usability import assert_accessible


def test_an_assignment_is_varied_published_and_shared(page, live_server, owner):
    load_catalogue()
    course = start_course(owner, "Physics")
    sign_in(page, live_server, owner)
    page.goto(f"{live_server.url}/classroom/courses/{course.pk}/new/")
    assert_accessible(page)
    page.get_by_text("Walls").click()
    page.get_by_role("button", name="ETICS wall", exact=True).click()
    expect(page.locator("#spread")).to_contain_text("Nothing varies", timeout=20_000)

    page.get_by_label("Text for the students").press_sequentially("Find U. \nThen rest.", delay=60)
    insulation = page.locator(".varying").nth(3)
    insulation.get_by_role("combobox").select_option("range")
    insulation.get_by_role("button", name="Vary the material").click()
    insulation.get_by_label("Material to add").select_option("grey-eps-70-f")
    insulation.get_by_role("button", name="Add", exact=True).click()
    expect(page.locator("#spread")).to_contain_text("Combinations: 10.", timeout=20_000)

    page.get_by_role("button", name="Publish").click()
    page.locator("#share-practice_token").click()
    settle(page)
    assignment = Assignment.objects.get()
    assert (assignment.published, assignment.task.text) == (True, "Find U. \nThen rest.")
    assert assignment.practice_token in page.input_value("#address-practice_token")
    assert_accessible(page)
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
