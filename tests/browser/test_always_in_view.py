from playwright.sync_api import expect

from tests.browser.editing import open_part, thickness
from tests.browser.usability import assert_usable
from tests.builders import BITUMEN, BRICK, EPS, WOOL, assembly, solid
from tests.editing import stored

LONG_WALL = assembly(*[solid(30, BRICK)] * 11, solid(160, EPS))
SECTION = "#charts .drawing-section"


def test_a_section_below_the_window_has_a_miniature_that_leads_to_it(page, live_server, owner):
    open_part(page, live_server, stored(owner, LONG_WALL))
    miniature = page.locator("#miniature")
    expect(miniature).to_be_in_viewport(ratio=0.99)
    expect(miniature.locator(".layer .outline")).to_have_count(12)
    miniature.click()
    expect(page.locator(SECTION)).to_be_in_viewport(ratio=0.99)
    expect(miniature).to_be_hidden()


def test_a_wide_screen_has_the_section_beside_the_layers(page, live_server, owner):
    page.set_viewport_size({"width": 1920, "height": 950})
    open_part(page, live_server, stored(owner, LONG_WALL))
    expect(page.locator(SECTION)).to_be_in_viewport(ratio=0.99)
    assert_usable(page)


def test_a_failing_check_stands_beside_a_passing_u(page, live_server, owner):
    page.set_viewport_size({"width": 1280, "height": 680})
    open_part(page, live_server, stored(owner, assembly(solid(300, WOOL), solid(8, BITUMEN))))
    expect(page.locator("#u-card .verdict.pass")).to_be_visible()
    failing = page.locator("#u-card").get_by_role("link", name="Condensation inside: fails")
    expect(failing).to_be_in_viewport()
    failing.click()
    expect(page.locator("#check-condensation")).to_be_in_viewport()


def test_a_doubt_about_the_input_comes_before_the_fixes(page, part):
    page.set_viewport_size({"width": 1280, "height": 680})
    thickness(page, 1).fill("0.16")
    expect(page.locator("#offers .offer").first).to_be_attached()
    expect(page.locator("#warnings").get_by_text("metres")).to_be_in_viewport(ratio=0.99)
