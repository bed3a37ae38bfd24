from django.urls import reverse
from playwright.sync_api import expect

from envelope.engine.document import Assembly
from envelope.jobs import queue
from projects import store
from tests.browser.editing import open_part, settle, sign_in
from tests.browser.usability import assert_usable
from tests.editing import stored, wall
from tests.reports.samples import pages, text


def wait_for_pages(page):
    """The printer runs at a low priority, so other tests can hold it up for long."""
    page.wait_for_selector("#preview[data-state=ready] .sheet:not([data-outdated]) img", timeout=120_000)


def windows(names):
    return [{"name": f"Window {name}", "element": "window", "opening": {"u": 0.9}} for name in names]


def test_the_preview_follows_typing_and_the_download_holds_the_last_letter(page, live_server, owner):
    open_part(page, live_server, stored(owner, wall(), *windows("A")))
    page.get_by_label("Other downloads").click()
    page.get_by_role("link", name="Set up and preview the report").click()
    wait_for_pages(page)
    assert_usable(page)
    page.evaluate("document.getElementById('sheets').scrollTop = 500")

    introduction = page.get_by_label("Introduction")
    shorter = page.locator(".sheet").count()
    introduction.fill("A line of the introduction.\n\n" * 60)
    expect(page.locator("#preview")).not_to_have_attribute("data-state", "ready")
    wait_for_pages(page)
    assert page.locator(".sheet").count() > shorter
    expect(introduction).to_be_focused()
    assert page.evaluate("document.getElementById('sheets').scrollTop") == 500

    page.locator(".sheet").first.press("Enter")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("dialog").get_by_role("img", name="Page 2 of")).to_be_visible()
    assert_usable(page)
    page.keyboard.press("Escape")
    expect(page.locator(".sheet").nth(1)).to_be_focused()

    page.get_by_role("button", name="Česky").click()
    page.get_by_label("Job number").press_sequentially("26-014")
    with page.expect_download(timeout=120_000) as download:
        page.click("[data-test=pdf]", no_wait_after=True)
    pdf = download.value.path().read_bytes()
    assert "Číslo zakázky 26-014" in text(pdf)
    wait_for_pages(page)
    expect(page.locator(".sheet")).to_have_count(len(pages(pdf)))


def test_chapters_move_by_keyboard_and_a_long_reports_pages_come_lazily(page, live_server, owner):
    part = stored(owner, *windows("ABCDEFGH"))
    sign_in(page, live_server, owner)
    page.goto(live_server.url + reverse("reports:page", args=[part.project.pk]))
    rows = page.locator(".chapters label")
    page.get_by_label("Move down: Window A").dblclick()
    expect(rows.nth(1)).to_have_text("Window A")
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    settle(page)
    assert [each.strip()[-1] for each in rows.all_inner_texts()[:5]] == list("BCDAE")
    page.get_by_role("checkbox", name="Window B").uncheck()
    page.get_by_role("radio", name="Brief").press("ArrowDown")
    expect(page.get_by_role("radio", name="Full")).to_be_checked()
    settle(page)
    page.keyboard.press("Control+z")
    expect(page.get_by_role("radio", name="Brief")).to_be_checked()
    expect(page.get_by_role("checkbox", name="Window B")).not_to_be_checked()

    with page.expect_response(lambda reply: "/preview/" in reply.url and "of=&" not in f"{reply.url}&"):
        expect(page.get_by_text("Preparing the pages…")).to_be_visible()
    queue.run_waiting()
    wait_for_pages(page)
    last = page.locator(".sheet").last
    expect(last.locator("img")).to_have_count(0)
    last.scroll_into_view_if_needed()
    expect(last.locator("img")).to_be_visible()
    page.set_viewport_size({"width": 390, "height": 800})
    assert_usable(page)


def open_report(page, live_server, owner, *assemblies):
    part = stored(owner, *assemblies)
    sign_in(page, live_server, owner)
    page.goto(live_server.url + reverse("reports:page", args=[part.project.pk]))
    return part


def test_undo_and_a_reload_spare_a_text_that_is_too_long(page, live_server, owner):
    open_report(page, live_server, owner, *windows("A"))
    introduction, parcel, job = (page.locator(f"[name$={name}]") for name in ("introduction", "parcel", "job_number"))
    introduction.fill(long_text := "word " * 2100)
    parcel.fill(parcels := "1234/5, " * 30)
    job.fill("26-014")
    expect(page.locator("#undo")).to_have_attribute("aria-disabled", "false")
    expect(page.locator("body")).to_have_attribute("data-live", "refused")
    page.click("#undo")
    expect(job).to_have_value("")
    expect(page.locator("body")).to_have_attribute("data-live", "refused")
    page.reload()
    expect(introduction).to_have_value(long_text)
    expect(parcel).to_have_value(parcels)


def test_the_verdicts_follow_an_edit_in_another_tab(page, live_server, owner):
    part = open_report(page, live_server, owner, *windows("A"))
    expect(page.locator("#chapters .verdict.pass")).to_have_count(1)
    poor = Assembly.model_validate(part.data | {"opening": {"u": 2.9}})
    store.commit(part.project, [store.Change(part, poor)], "type")
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.locator("#chapters .verdict.fail")).to_have_count(1)
    expect(page.locator(".sidebar")).to_contain_text("2.900")


def test_leaving_an_unsaved_office_asks_first(page, live_server, owner):
    open_report(page, live_server, owner, *windows("A"))
    page.locator("#office a").click()
    page.locator("[name=office]").press_sequentially("Ateliér")
    with page.expect_event("dialog") as asked:
        page.get_by_role("link", name="Back").evaluate("link => setTimeout(() => link.click())")
    asked.value.dismiss()
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#office")).to_contain_text("Ateliér")
