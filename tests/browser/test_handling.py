import re
import xml.etree.ElementTree as ET

import pytest
from playwright.sync_api import expect

from materials.loading import load_catalogue
from tests.browser.editing import open_part, settle, thickness, u
from tests.builders import PLASTER, solid
from tests.editing import stored, wall


@pytest.fixture
def part(page, live_server, owner):
    build_up = wall()
    build_up["layers"].insert(0, solid(15, PLASTER, id="plaster"))
    part = stored(owner, build_up)
    open_part(page, live_server, part)
    return part


def order(page, part):
    settle(page)
    part.refresh_from_db()
    return [layer["id"] for layer in part.data["layers"]]


def test_layers_move_by_dragging_by_keys_and_by_flipping(page, part):
    page.locator("#handle-plaster").drag_to(page.locator("#layer-eps"))
    assert order(page, part) == ["brick", "eps", "plaster"]
    page.focus("#handle-plaster")
    for _ in range(2):
        page.keyboard.press("ArrowUp")
    assert order(page, part) == ["plaster", "brick", "eps"]
    expect(page.locator("#handle-plaster")).to_be_focused()
    page.click("#more-menu summary")
    page.click("#flip")
    expect(page.locator("#flip")).to_be_hidden()
    assert order(page, part) == ["eps", "brick", "plaster"]


def test_arrows_step_a_thickness_and_undo_survives_a_reload(page, part):
    thickness(page, 0).press("ArrowDown")
    expect(thickness(page, 0)).to_have_value("14")
    settle(page)
    for _ in range(4):
        thickness(page, 2).press("ArrowUp")
    expect(u(page)).to_have_text("0.200")  # 1/5.559 + 0.02
    page.keyboard.press("Control+z")
    expect(thickness(page, 2)).to_have_value("160")
    page.reload()
    page.get_by_role("button", name="Redo").click()
    expect(thickness(page, 2)).to_have_value("200")
    expect(thickness(page, 0)).to_have_value("14")


def test_the_drawing_selects_reads_off_and_downloads(page, part):
    brick = page.locator(".drawing-section [data-layer='1']")
    brick.click()
    expect(thickness(page, 1)).to_be_focused()
    # Halfway through the brick: 20.6 − 35.6·(0.13 + 0.015 + 0.1875)/4.56 = 18.0 °C.
    expect(page.locator(".readout")).to_have_text(re.compile(r"16[4-6] mm · 18\.0 °C · φ \d+ %"))
    thickness(page, 2).focus()
    expect(page.locator(".drawing-section .selected")).to_have_attribute("data-layer", "2")

    with page.expect_download() as download:
        page.get_by_role("button", name="Download the drawing as SVG").first.click()
    assert ET.parse(download.value.path()).getroot().tag == "{http://www.w3.org/2000/svg}svg"
    page.click("#show-faces")
    expect(page.locator("#faces tbody tr")).to_have_count(4)


def test_the_picker_is_a_combobox_with_recent_materials_first(page, part):
    load_catalogue()
    picker = page.get_by_role("combobox", name="Add a layer")
    picker.fill("eps")
    options = page.get_by_role("listbox").get_by_role("option")
    third = options.nth(2).get_attribute("data-material")
    for _ in range(2):
        picker.press("ArrowDown")
    expect(picker).to_have_attribute("aria-activedescendant", options.nth(2).get_attribute("id"))
    picker.press("Enter")
    expect(thickness(page, 3)).to_be_focused()
    picker.click()
    expect(options.first).to_have_attribute("data-material", third)
    expect(options.first).to_contain_text("λ 0.0")
