from playwright.sync_api import expect

from envelope.jobs import queue
from tests.browser.editing import open_part, thickness, u
from tests.builders import STEEL, TIMBER, WOOL, assembly, assessed, framed, solid
from tests.editing import stored


def test_steel_studs_are_settled_by_one_click_and_follow_an_edit(page, live_server, owner):
    def layers(wool_mm):
        return solid(15, TIMBER), framed(150, (1, STEEL), (599, WOOL)), solid(wool_mm, WOOL)

    open_part(page, live_server, stored(owner, assembly(*layers(40))))
    page.click("#settle-u")
    expect(u(page)).to_have_text(f"{assessed(*layers(40), method='field').u:.3f}")
    expect(page.locator("#field-picture svg")).to_be_visible()
    thickness(page, 2).fill("80")
    expect(u(page)).to_have_text(f"{assessed(*layers(80), method='field').u:.3f}")
    expect(thickness(page, 2)).to_be_focused()
    expect(page.locator("#check-f_rsi")).to_contain_text("passes")


def test_crossed_framing_shows_its_progress_and_then_its_verdict(page, live_server, owner):
    parts = (60, TIMBER), (540, WOOL)
    crossed = assembly(framed(60, *parts, direction="across"), framed(160, *parts), method="field")
    open_part(page, live_server, stored(owner, crossed))
    expect(page.locator("#solving progress")).to_be_visible()
    expect(u(page)).to_have_text("–")
    queue.run_waiting()
    expect(page.locator("#check-u")).to_contain_text("passes")
    expect(page.locator("#solving")).to_have_count(0)
