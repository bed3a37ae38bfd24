"""Half-typed numbers, double clicks, and the question before something is dropped."""

import pytest
from playwright.sync_api import expect

from tests.browser.editing import hold, open_part, saved_thicknesses, settle, thickness, wait_until
from tests.builders import BRICK, EPS, TIMBER, WOOL, assembly, framed, solid
from tests.editing import stored, wall


def press_each(page, keys):
    for key in keys:
        page.keyboard.press(key)
        settle(page)


@pytest.mark.parametrize("keys", [["Control+a", *"16000"], ["End", *["Backspace"] * 3]])
def test_a_refused_number_returns_to_what_the_input_had(page, part, keys):
    thickness(page, 0).focus()
    press_each(page, keys)
    assert saved_thicknesses(part) == [300, 160]
    page.keyboard.press("Tab")
    expect(thickness(page, 0)).to_have_value("300")
    expect(page.locator("#live-returned")).to_contain_text("earlier value")
    expect(page.locator("#save-status")).to_have_text("Saved", use_inner_text=True)


def test_the_last_key_before_leaving_the_page_still_counts(page, part, live_server):
    thickness(page, 0).focus()
    press_each(page, ["Control+a", *"1600"])
    thickness(page, 0).evaluate("""input => {
        input.value = "16000";
        input.dispatchEvent(new Event("input", { bubbles: true }));
        dispatchEvent(new Event("pagehide"));
        for (let timer = setTimeout(() => {}); timer > 0; timer--) clearTimeout(timer);
    }""")
    page.goto(live_server.url + "/healthz")
    wait_until(page, lambda: saved_thicknesses(part) == [300, 160])


def test_a_second_click_spares_the_row_that_slid_under_the_pointer(page, live_server, owner):
    part = stored(owner, assembly(*(solid(mm, BRICK) for mm in (100, 200, 300))))
    open_part(page, live_server, part)
    box = page.locator("[data-action=remove]").first.bounding_box()
    page.mouse.move(box["x"] + 8, box["y"] + 8)
    for count in (1, 2):
        page.mouse.down(click_count=count)
        page.mouse.up(click_count=count)
        settle(page)
    assert saved_thicknesses(part) == [200, 300]


CLICK_ON_REDRAW = """([clientX, clientY]) => document.addEventListener("live:updated", () => {
  const click = new MouseEvent("click", { bubbles: true, cancelable: true, detail: 1, clientX, clientY });
  document.querySelector("[data-action=remove]").dispatchEvent(click);
}, { once: true })"""


def test_an_impatient_click_spares_the_row_that_a_slow_reply_has_just_moved(page, live_server, owner):
    part = stored(owner, assembly(*(solid(mm, BRICK) for mm in (100, 200, 300))))
    open_part(page, live_server, part)
    box = page.locator("[data-action=remove]").first.bounding_box()
    spot = [box["x"] + 8, box["y"] + 8]
    held = hold(page, "**/assemblies/*/", times=1)
    page.evaluate(CLICK_ON_REDRAW, spot)
    page.mouse.click(*spot)
    wait_until(page, lambda: held)
    page.wait_for_timeout(600)  # longer than a double click
    held[0].continue_()
    settle(page)
    assert saved_thicknesses(part) == [200, 300]

    page.wait_for_timeout(300)  # time to see the next row, so this click is meant
    page.mouse.click(*spot)
    settle(page)
    assert saved_thicknesses(part) == [300]


def test_on_a_slow_line_no_click_reaches_a_row_by_its_old_position(page, live_server, owner):
    part = stored(owner, assembly(framed(160, (60, TIMBER), (500, WOOL), (40, TIMBER), (300, EPS), id="frame")))
    open_part(page, live_server, part)
    page.click("#more-frame")
    settle(page)
    held = hold(page, "**/assemblies/*/", times=1)
    page.click("[data-path='layers.frame.parts.0']")
    wait_until(page, lambda: held)
    page.click("[data-path='layers.frame.parts.2']")
    held[0].continue_()
    settle(page)
    part.refresh_from_db()
    assert [each["width_mm"] for each in part.data["layers"][0]["parts"]] == [500, 40, 300]


def test_a_change_that_drops_something_waits_for_the_answer(page, live_server, owner):
    part = stored(owner, wall(conditions={"outdoor_temperature": -18}))
    open_part(page, live_server, part)
    for answer, element in (("Leave it as it is", "external_wall"), ("Change it anyway", "party_wall")):
        page.locator("#element-menu").evaluate("menu => menu.open = true")
        page.select_option("#f-element", "party_wall")
        page.get_by_role("button", name=answer).click()
        settle(page)
        expect(page.locator("#f-element")).to_have_value(element)
        part.refresh_from_db()
        assert part.data.get("element", "external_wall") == element


def test_a_double_click_on_an_answer_does_not_reach_what_the_question_covered(page, live_server, owner):
    open_part(page, live_server, stored(owner, wall(conditions={"outdoor_temperature": -18})))
    page.locator("#element-menu").evaluate("menu => menu.open = true")
    page.select_option("#f-element", "party_wall")
    page.evaluate("() => { window.reached = []; document.addEventListener('click', (e) => reached.push(e.detail)); }")
    page.get_by_role("button", name="Change it anyway").dblclick()
    settle(page)
    assert page.evaluate("reached") == [1]
