from playwright.sync_api import expect

from tests.browser.editing import open_part, settle, thickness, u, wait_until
from tests.editing import stored, wall


def test_a_failing_wall_is_mended_by_a_fix_and_a_hint(page, live_server, owner):
    open_part(page, live_server, stored(owner, wall()))
    thickness(page, 1).fill("50")
    expect(page.locator("#offers")).to_contain_text("U 0.577 → 0.284")
    page.locator("#offers").get_by_role("button", name="Apply").click()
    expect(thickness(page, 1)).to_have_value("130")
    expect(page.locator("#fixes")).to_have_count(0)
    page.click("#tab-thickness")
    page.click("#curve-hint-passive-apply")
    expect(u(page)).to_have_text("0.179")
    expect(page.locator("#hint-passive-apply")).to_have_text("In use")


def test_a_late_reply_never_shows_offers_for_an_older_state(page, live_server, owner):
    open_part(page, live_server, stored(owner, wall()))
    held = []
    page.route("**/fixes/*", lambda route: held.append((route, route.fetch())))
    for count, millimetres in enumerate(("50", "60", "70"), 1):
        thickness(page, 1).fill(millimetres)
        settle(page)
        wait_until(page, lambda count=count: len(held) >= count)
        expect(page.locator("#offers")).to_have_attribute("inert", "")
        if count == 1:
            held[0][0].fulfill(response=held[0][1])
            expect(page.locator("#offers:not([inert])")).to_contain_text("instead of 50")
    for route, response in (held[2], held[1]):
        route.fulfill(response=response)
        page.wait_for_timeout(100)
        expect(page.locator("#offers:not([inert])")).to_contain_text("instead of 70")
