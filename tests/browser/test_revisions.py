from playwright.sync_api import expect

from projects import store
from tests.browser.editing import open_part
from tests.editing import stored, wall


def test_a_double_click_issues_once_and_an_edit_can_be_taken_back_to_it(page, live_server, owner):
    part = stored(owner, wall())
    issued = store.document_of(part.project)
    open_part(page, live_server, part)
    page.get_by_role("link", name="Revisions").click()
    page.get_by_role("link", name="Add your office and logo first").click()
    page.get_by_label("Logo", exact=True).set_input_files(
        {"name": "huge.png", "mimeType": "image/png", "buffer": bytes(11 * 1024**2)}
    )
    expect(page.get_by_text("The logo’s file is too large")).to_be_visible()
    page.get_by_label("Office", exact=True).fill("Studio")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Issue revision 1").dblclick()
    expect(page.locator("#differences")).to_have_text("The project is the same as in revision 1.", timeout=60_000)

    page.locator(".assemblies a").click()
    u = page.locator("[data-test=u]").inner_text()
    page.locator("[data-test=thickness]").nth(1).fill("20")
    expect(page.locator("[data-test=u]")).not_to_have_text(u)
    page.get_by_role("link", name="Revisions").click()
    expect(page.locator("#differences")).to_contain_text("fails")
    page.get_by_role("button", name="Go back to it").click()
    expect(page.locator("#differences")).to_contain_text("the same")
    assert (store.document_of(part.project), part.project.revisions.count()) == (issued, 1)
