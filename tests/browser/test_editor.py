import pytest
from playwright.sync_api import expect

from envelope.engine import load
from tests.browser.editing import add_layer, hold, settle, thickness, u, wait_until


def test_a_visitor_edits_the_example_builds_a_wall_and_downloads_its_report(page, live_server, catalogue):
    page.goto(live_server.url)
    page.click("[data-test=open-example]")
    settle(page)
    drawing = page.locator(".drawing-section").inner_html()
    thickness(page, 3).fill("40")
    expect(page.locator("#check-u")).to_contain_text("fails")
    expect(page.locator(".entry[aria-current]")).to_contain_text(u(page).inner_text())
    assert page.locator(".drawing-section").inner_html() != drawing

    page.get_by_role("button", name="Add assembly").click()
    expect(page.get_by_text("No layers yet")).to_be_visible()
    expect(page.locator("#add-layer")).to_be_focused()
    add_layer(page, "solid brick", 300)
    add_layer(page, "eps 70", 180)
    with page.expect_download(timeout=90_000) as download:
        page.click("[data-test=pdf]")
    [printed] = load(download.value.path()).assemblies
    assert [layer.thickness_mm for layer in printed.layers] == [300, 180]


def test_focus_caret_and_half_typed_text_survive_the_update(page, part):
    box = thickness(page, 1)
    box.fill("200,")
    expect(u(page)).to_have_text("0.200")
    expect(box).to_be_focused()
    expect(box).to_have_value("200,")
    for key in ("Home", "Delete", "1"):
        page.keyboard.press(key)
    expect(u(page)).to_have_text("0.348")  # 1/3.045 + 0.02
    assert box.evaluate("input => input.selectionStart") == 1


def test_a_bad_value_marks_the_results_stale_until_it_is_mended(page, part):
    thickness(page, 1).fill("-3")
    expect(page.locator(".layers .field-error")).to_be_visible()
    expect(page.locator("#stale-note")).to_be_visible()
    expect(u(page)).to_have_text("0.240")
    expect(thickness(page, 1)).to_have_value("-3")
    expect(page.locator("#save-status")).to_have_text("Not saved", use_inner_text=True)
    thickness(page, 1).fill("200")
    expect(page.locator("#stale-note")).to_be_hidden()
    expect(u(page)).to_have_text("0.200")


def test_a_menu_stays_open_while_its_switch_goes_on_and_off(page, part):
    page.click("#method-menu summary")
    switch = page.get_by_label("Textbook calculation")
    switch.check()
    expect(u(page)).to_have_text("0.220")
    switch.uncheck()
    expect(u(page)).to_have_text("0.240")


def test_a_material_is_entered_by_hand(page, part):
    page.fill("#add-layer", "Reed mat")
    page.get_by_role("option", name="Enter the values of “Reed mat” by hand").click()
    expect(page.get_by_label("Conductivity λ")).to_be_focused()
    page.keyboard.type("0,1")
    expect(u(page)).to_have_text("0.200")  # 100 mm more of R = 1
    page.reload()
    expect(page.get_by_label("Material name")).to_have_value("Reed mat")


@pytest.mark.parametrize("leaves", ["before the reply", "after the reply"])
def test_an_input_that_is_left_shows_the_number_as_it_was_read(page, part, leaves):
    box = thickness(page, 1)
    held = hold(page, page.url, times=1)
    box.fill(" 200,50")
    wait_until(page, lambda: held)
    if leaves == "before the reply":
        box.blur()
    held[0].continue_()
    settle(page)
    box.blur()
    expect(box).to_have_value("200.5")


def test_leaving_an_input_keeps_unsent_text_and_takes_back_a_refused_one(page, part):
    box = thickness(page, 1)
    box.fill("200,")
    settle(page)
    page.context.set_offline(True)
    box.press("5")
    box.blur()
    expect(box).to_have_value("200,5")
    page.context.set_offline(False)
    box.fill("a lot")
    settle(page)
    box.blur()
    expect(box).to_have_value("200.5")
