from playwright.sync_api import expect

from tests.browser.usability import assert_accessible


def test_variants_are_chosen_duplicated_and_kept_in_the_address(page, live_server):
    page.goto(live_server.url)
    page.locator("[data-test=open-example]").click()
    page.get_by_role("link", name="Compare variants").click()
    titles = page.locator(".variants thead th")
    expect(titles).to_have_count(2)
    page.get_by_role("button", name="Duplicate as a new variant").first.click()
    expect(titles.last).to_contain_text("(copy)")
    expect(page.locator("[data-row=transmittance] td").last).to_contain_text("±0.000")

    page.get_by_label("Variant D").press("ArrowDown")
    expect(titles).to_have_count(4)
    expect(page.get_by_label("Variant D")).to_be_focused()
    assert page.locator("[data-test=pdf]").get_attribute("href").count("a=") == 4
    page.reload()
    expect(titles).to_have_count(4)

    page.context.set_offline(True)
    page.get_by_label("Variant D").select_option("")
    expect(page.locator("#not-compared")).to_be_visible()
    page.context.set_offline(False)
    page.get_by_role("button", name="Try again").click()
    expect(titles).to_have_count(3)
    expect(page.locator("#not-compared")).to_be_hidden()

    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert_accessible(page)
