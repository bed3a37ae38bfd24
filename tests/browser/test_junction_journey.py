from playwright.sync_api import expect

from tests.browser.editing import hold, open_part, wait_until
from tests.editing import stored, wall


def test_a_balcony_is_solved_as_it_is_typed_and_converted(page, live_server, owner):
    open_part(page, live_server, stored(owner, wall()))
    page.get_by_role("link", name="Junctions").click()
    page.get_by_role("button", name="Balcony").click()
    figure = page.locator("[data-test=psi]")
    expect(page.locator(".drawing-field")).to_be_visible(timeout=30_000)
    with_break = float(figure.inner_text())

    thickness = page.get_by_label("Thickness of the thermal break")
    held = hold(page, "**/solve/", times=1)
    thickness.fill("0")
    wait_until(page, lambda: held)
    expect(figure).to_have_text("–")
    held[0].continue_()
    expect(page.locator(".drawing-field")).to_be_visible(timeout=30_000)
    assert float(figure.inner_text()) > 2 * with_break
    expect(thickness).to_be_focused()

    page.get_by_role("button", name="Convert to blocks").click()
    page.locator("[id='f-blocks.2.x_mm.1']").fill("0")
    expect(page.locator("#stopped")).to_contain_text("Block 3 (Brick) has no size")
    page.get_by_role("link", name="← Junctions").click()
    expect(page.locator(".junctions")).to_contain_text("has no size")
