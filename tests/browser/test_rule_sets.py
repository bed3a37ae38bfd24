import pytest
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


def test_a_set_is_typed_exported_and_imported_into_another_project(page, live_server, owner, tmp_path):
    def open_limits(**settings):
        open_part(page, live_server, stored(owner, wall(), **settings))
        page.get_by_role("link", name="Limits", exact=True).click()
        settle(page)

    open_limits()
    page.get_by_role("button", name="Copy into an own set").click()
    page.get_by_label("Who entered the limits").fill("Jana Nová")
    page.get_by_label("Name of the recommended level").press_sequentially("target")
    expect(page.get_by_role("columnheader", name="target, heavy")).to_be_visible()
    page.get_by_label("ψ of a wall to a window or door, required").press_sequentially("0,08")
    page.keyboard.press("Tab")
    page.keyboard.type("0,09")
    with page.expect_download() as download:  # at once, so the button must wait for the typing
        page.get_by_role("button", name="Export to a file").click()
    download.value.save_as(path := tmp_path / download.value.suggested_filename)

    open_limits()
    page.get_by_label("Import from a file…").set_input_files(path)
    expect(page.locator("#authorship")).to_contain_text("Entered by Jana Nová; if you change")
    expect(page.locator("#changed-count")).to_have_text("Changed limits: 3")
    expect(page.locator("#limits-psi-window")).to_contain_text("The level “target” is laxer")
    settle(page)
    page.get_by_label("ψ of a wall to a window or door, target").fill("0.05")
    expect(page.locator("#authorship")).to_contain_text("and changed since")

    assert_accessible(page)
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert_accessible(page)


@pytest.mark.parametrize("waits", [False, True])
def test_a_refused_limit_stops_the_first_attempt_to_leave(page, live_server, owner, waits):
    open_part(page, live_server, stored(owner, wall(), rules={"name": "Grant"}))
    page.get_by_role("link", name="Limits", exact=True).click()
    settle(page)
    limits, to_the_wall = page.url, page.locator("#entries").get_by_role("link", name="Wall")
    page.locator("[name='rules.limits.external_wall.required']").fill("0..18")
    if waits:
        expect(page.locator("body")).to_have_attribute("data-live", "refused")
    to_the_wall.click()
    expect(page.get_by_text("“0..18” was not saved")).to_be_visible()
    expect(page.locator("body")).to_have_attribute("data-live", "saved")
    assert page.url == limits
    to_the_wall.click()
    expect(page.locator("[data-test=u]")).to_have_text("0.240")
