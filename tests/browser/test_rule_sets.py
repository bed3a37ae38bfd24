from playwright.sync_api import expect

from tests.browser.editing import open_part, settle
from tests.browser.usability import assert_accessible
from tests.editing import stored, wall


def test_typed_limits_move_the_verdict_and_survive_going_back(page, live_server, owner):
    open_part(page, live_server, stored(owner, wall()))
    page.get_by_role("link", name="Limits", exact=True).click()
    settle(page)
    page.get_by_role("button", name="Copy into an own set").click()
    expect(page.get_by_label("Name of the set")).to_be_focused()
    page.keyboard.type("Grant")
    required = page.locator("[name='rules.limits.external_wall.required']")
    failed = page.locator("#entries .verdict.fail")
    expect(failed).to_have_count(0)
    required.press_sequentially("0.2", delay=60)  # U = 0.240
    expect(failed).to_have_count(1)
    expect(required).to_be_focused()

    page.get_by_role("button", name="Back to the built-in limits").click()
    expect(page.locator("#rescued")).to_contain_text("“Grant”")
    expect(failed).to_have_count(0)
    page.get_by_role("button", name="Use here").click()
    expect(required).to_have_value("0.2")
    expect(failed).to_have_count(1)

    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert_accessible(page)
