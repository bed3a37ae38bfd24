import pytest
from playwright.sync_api import expect

from envelope.engine.document import limits
from tests.browser.usability import assert_accessible


def open_example_overview(page, live_server):
    page.goto(live_server.url)
    page.locator("[data-test=open-example]").click()
    page.wait_for_url("**/assemblies/*/")
    page.goto(page.url.partition("assemblies/")[0])


def choose(page, name, action):
    page.get_by_label(f"Actions for {name}", exact=True).click()
    page.locator("details[open]").get_by_role("button", name=action).click()


def test_a_guest_rearranges_the_example_and_undoes_deletions(page, live_server):
    open_example_overview(page, live_server)
    titles = page.locator(".assembly-card h2")
    choose(page, "S2 Timber frame wall", "Move up")
    expect(titles.first).to_have_text("S2 Timber frame wall")
    page.get_by_label("Actions for S2 Timber frame wall").click()
    page.get_by_role("textbox", name="Name").fill("Gable")
    page.keyboard.press("Enter")
    expect(titles.first).to_have_text("S2 Gable")

    choose(page, "S2 Gable", "Delete")
    page.locator("main .button.danger").click()  # asked first, as the whole envelope uses it
    expect(titles).to_have_count(7)
    page.get_by_role("main").get_by_role("button", name="Undo").click()
    expect(titles.first).to_have_text("S2 Gable")

    choose(page, "Example house", "Delete the project")
    expect(page.get_by_role("button", name="Undo")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.get_by_role("link", name="Example house")).to_be_visible()


def test_a_file_travels_to_another_browser(page, new_context, live_server, tmp_path):
    open_example_overview(page, live_server)
    with page.expect_download() as saved:
        page.get_by_role("link", name="Download the project file").click()
    other = new_context().new_page()
    other.goto(live_server.url)
    huge = tmp_path / "huge.json"
    with huge.open("wb") as file:
        file.truncate(limits.REPORT_BYTES + 1)
    chooser = other.get_by_label("Open a file")
    chooser.set_input_files(huge)
    assert "too large" in chooser.evaluate("chooser => chooser.validationMessage")
    chooser.set_input_files({"name": "broken.json", "mimeType": "application/json", "buffer": b"{"})
    expect(other.get_by_role("alert")).to_contain_text("not valid JSON")
    chooser.set_input_files(saved.value.path())
    expect(other.locator(".assembly-card")).to_have_count(8)


@pytest.mark.parametrize(("width", "locale", "scheme"), [(1440, "en-GB", "light"), (390, "cs-CZ", "dark")])
def test_the_pages_fit_and_pass_axe(new_context, live_server, width, locale, scheme):
    page = new_context(locale=locale, color_scheme=scheme).new_page()
    page.set_viewport_size({"width": width, "height": 800})
    open_example_overview(page, live_server)
    for address in (page.url, live_server.url, f"{live_server.url}/projects/", f"{live_server.url}/projects/open/"):
        page.goto(address)
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= width, address


def test_the_section_is_in_view_at_once_and_a_phone_folds_the_sidebar(page, live_server):
    page.set_viewport_size({"width": 1440, "height": 900})
    page.goto(live_server.url)
    page.locator("[data-test=open-example]").click()
    expect(page.locator("#charts .drawing-section")).to_be_in_viewport(ratio=1)
    page.set_viewport_size({"width": 390, "height": 800})
    climate = page.locator(".sidebar").get_by_role("link", name="Climate")
    expect(climate).to_be_hidden()
    page.get_by_role("button", name="Assemblies and pages").click()
    expect(climate).to_be_in_viewport()
