from playwright.sync_api import expect

from tests.browser.usability import assert_usable


def test_a_link_is_copied_read_on_a_phone_and_revoked(new_context, live_server):
    owner = new_context(permissions=["clipboard-read", "clipboard-write"]).new_page()
    owner.goto(live_server.url)
    owner.click("[data-test=open-example]")
    u = owner.inner_text("[data-test=u]")
    owner.get_by_role("link", name="Share", exact=True).click()
    owner.get_by_role("button", name="Create a link").click()
    owner.get_by_role("button", name="Copy the link").click()
    expect(owner.get_by_role("button", name="Copied")).to_be_visible()
    address = owner.evaluate("navigator.clipboard.readText()")
    assert_usable(owner)

    reader = new_context().new_page()
    reader.set_viewport_size({"width": 390, "height": 800})
    reader.goto(address)
    reader.locator(".assembly-card a").first.click()
    expect(reader.locator("[data-test=u]")).to_have_text(u)
    reader.click("#tab-moisture")
    reader.click("#axis-sd")
    expect(reader.locator("#axis-sd")).to_have_attribute("aria-pressed", "true")
    expect(reader.locator("#axis-sd")).to_be_focused()
    expect(reader.locator("#year .drawing-narrow")).to_be_visible()
    assert_usable(reader)
    reader.get_by_role("button", name="Make my own copy").click()
    expect(reader.get_by_text("This copy is yours.")).to_be_visible()

    owner.on("dialog", lambda dialog: dialog.accept())
    owner.get_by_role("button", name="Revoke").click()
    expect(owner.get_by_role("button", name="Create a link")).to_be_visible()
    reader.goto(address)
    expect(reader.get_by_role("heading", name="This link no longer works")).to_be_visible()
