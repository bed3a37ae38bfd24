from playwright.sync_api import expect

from tests.browser.editing import open_part, settle
from tests.browser.usability import assert_accessible
from tests.editing import stored, wall
from tests.projects.climate.samples import epw

PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def test_months_are_typed_pasted_and_uploaded(page, live_server, owner):
    part = stored(owner, wall())
    open_part(page, live_server, part)
    page.goto(f"{live_server.url}/projects/{part.project_id}/climate/")
    january, february = (page.get_by_label(f"Outdoor temperature, °C, {name}") for name in ("January", "February"))
    january.press_sequentially("-4.5", delay=60)
    settle(page)
    january.press("Enter")
    expect(january).to_have_value("−4.5")
    expect(february).to_have_value("−0.4")
    expect(february).to_be_focused()

    february.evaluate(PASTE, "1,5\n" * 12)
    expect(february).to_have_value("1.5")
    page.get_by_label("Paste from a spreadsheet").fill("2,5\n" * 12)
    page.get_by_role("button", name="Use these months").click()
    expect(january).to_have_value("2.5")

    page.set_input_files("#weather-file", {"name": "a.epw", "mimeType": "text/plain", "buffer": epw()})
    expect(january).to_have_value("−3.5")
    assert_accessible(page)
    page.get_by_role("button", name="Reset to default").click()
    expect(january).to_have_value("")
