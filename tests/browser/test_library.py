from playwright.sync_api import expect

from materials.loading import load_catalogue
from tests.browser.editing import open_part, settle, thickness, u
from tests.browser.usability import assert_accessible
from tests.builders import assembly
from tests.editing import stored

PASTE = """(box, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def assert_fits_a_phone_and_passes_axe(page):
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert_accessible(page)
    page.set_viewport_size({"width": 1440, "height": 900})


def test_a_typical_build_up_is_taken_kept_deleted_and_restored(page, live_server, owner):
    open_part(page, live_server, stored(owner, assembly()))
    page.click("#from-library")
    page.get_by_role("link", name="Older buildings").click()
    page.click("[value=solid-brick-wall]")
    settle(page)
    expect(thickness(page, 1)).to_have_value("450")
    thickness(page, 1).fill("600")
    page.click("#more-menu summary")
    page.get_by_role("button", name="Keep in my library").click()
    expect(page.locator(".messages")).to_contain_text("is in your library")
    page.get_by_role("link", name="From the library").click()
    page.get_by_role("link", name="My own").click()
    page.get_by_role("button", name="Delete").click()
    page.locator(".notice").get_by_role("button", name="Undo").click()
    expect(page.locator(".library-layers")).to_contain_text("600")
    assert_fits_a_phone_and_passes_axe(page)


def test_a_table_pasted_into_the_editor_is_previewed_and_applied(page, live_server, owner):
    load_catalogue()
    open_part(page, live_server, stored(owner, assembly()))
    page.locator("#add-layer").evaluate(PASTE, "Masonry\t30\t0.8\nEPS 150\t16\t")
    page.check("#unit-cm")
    page.get_by_label("Catalogue material for EPS 150").select_option("eps-150")
    # 1 / (0.17 + 0.3/0.8 + 0.16/(0.035 · 1.03)) + 0.02
    expect(page.locator("#pasted-u")).to_have_text("0.221")
    assert_fits_a_phone_and_passes_axe(page)
    page.click("#apply")
    expect(u(page)).to_have_text("0.221")
