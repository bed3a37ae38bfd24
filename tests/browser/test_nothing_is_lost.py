import pytest
from playwright.sync_api import expect

from tests.browser.editing import hold, lose_the_reply, open_part, saved_thicknesses, settle, thickness, u, wait_until


@pytest.mark.parametrize(("choice", "saved"), [("Apply my change", [400, 200]), ("Drop my change", [400, 160])])
def test_two_tabs_never_overwrite_each_other_silently(page, live_server, part, choice, saved):
    other = page.context.new_page()
    open_part(other, live_server, part)
    thickness(other, 0).fill("400")
    settle(other)

    thickness(page, 1).fill("200")
    expect(page.get_by_text("changed in another tab")).to_be_visible()
    assert saved_thicknesses(part) == [400, 160]
    page.get_by_role("button", name=choice).click()
    settle(page)
    assert saved_thicknesses(part) == saved
    assert [float(thickness(page, index).input_value()) for index in (0, 1)] == saved


def test_what_is_typed_while_the_server_is_away_is_sent_when_it_is_back(page, part):
    page.context.set_offline(True)
    thickness(page, 1).fill("200")
    expect(page.get_by_text("The server is not answering")).to_be_visible()
    expect(page.locator("#stale-note")).to_be_visible()
    thickness(page, 0).fill("400")
    page.context.set_offline(False)
    settle(page)
    assert saved_thicknesses(part) == [400, 200]
    expect(u(page)).to_have_text("0.196")  # 1/5.67 + 0.02


def test_unsent_text_survives_a_reload(page, part):
    page.route(page.url, lambda route: route.abort() if route.request.method == "POST" else route.continue_())
    thickness(page, 1).fill("200")
    expect(page.get_by_text("The server is not answering")).to_be_visible()
    page.reload()
    expect(thickness(page, 1)).to_have_value("200")
    page.unroute(page.url)
    settle(page)
    assert saved_thicknesses(part) == [300, 200]


def test_a_slow_reply_leaves_neither_an_old_result_nor_old_text(page, part):
    held = hold(page, page.url, times=1)
    thickness(page, 1).fill("20")
    wait_until(page, lambda: held)
    page.keyboard.type("0")
    page.wait_for_timeout(100)  # past the debounce, when a second request could overtake the first
    held[0].continue_()
    settle(page)
    expect(thickness(page, 1)).to_have_value("200")
    expect(u(page)).to_have_text("0.200")
    assert saved_thicknesses(part) == [300, 200]


def test_an_action_whose_reply_is_lost_is_done_once(page, part):
    page.click("#more-eps")
    settle(page)
    page.route("**/assemblies/**", lose_the_reply, times=1)
    page.get_by_role("button", name="Duplicate").click()
    expect(page.locator("[data-test=thickness]")).to_have_count(3)
    settle(page)
    assert saved_thicknesses(part) == [300, 160, 160]


def test_a_lost_session_keeps_the_text_for_the_next_visit(page, live_server, part):
    page.context.clear_cookies(name="sessionid")
    thickness(page, 1).fill("200")
    expect(page.get_by_text("no longer signed in")).to_be_visible()
    open_part(page, live_server, part)
    expect(u(page)).to_have_text("0.200")
    assert saved_thicknesses(part) == [300, 200]


def test_what_is_entered_before_the_scripts_have_come_is_saved(page, part):
    held = hold(page, "**/js/live-form*.js")
    page.reload(wait_until="commit")
    wait_until(page, lambda: held and thickness(page, 1).count())
    page.evaluate("document.querySelectorAll('[data-test=thickness]')[1].value = '200'")
    page.evaluate("document.getElementById('f-element').value = 'roof'")
    held[0].continue_()
    settle(page)
    assert saved_thicknesses(part) == [300, 200]
    assert part.data["element"] == "roof"


def test_an_overlong_note_stays_saved_as_far_as_it_fitted_and_outlasts_a_reload(page, part):
    page.get_by_text("Mark, note").click()
    note, fitting = page.get_by_label("Note for the report"), "First\n" + "x" * 1992
    note.fill(fitting)
    settle(page)
    for key in ("Enter", "y"):  # the saved text has no line break at its end, but the box must keep it
        page.keyboard.press(key)
        settle(page)
    page.keyboard.type("z")
    expect(page.get_by_text("Shorten it by 1.")).to_be_visible()
    settle(page)
    part.refresh_from_db()
    assert part.data["note"] == fitting + "\ny"
    page.reload()
    expect(page.get_by_text("Shorten it by 1.")).to_be_visible()
    expect(note).to_have_value(fitting + "\nyz")
    note.fill("Short")
    expect(page.locator("#own-note")).to_have_text("Short")
    page.keyboard.press("Control+z")
    expect(note).not_to_have_value("Short")
