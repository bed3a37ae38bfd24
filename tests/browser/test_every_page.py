"""Every page and tab, full of hostile names: it fits the screen, axe passes it, and the console stays quiet."""

from urllib.parse import urlsplit

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from tests.site.routes import addresses, pages
from tests.site.visiting import assert_none, is_html, visit
from tests.site.world import build

WIDE = {
    "anonymous": ("projects:home", "projects:shared", "account_login"),
    "owner": ("projects:project", "projects:assembly", "projects:detail", "projects:whole_envelope", "materials:list"),
    "teacher": ("classroom:assignment", "classroom:marks"),
    "student": ("classroom:work",),
}
TABS = "[data-view^='tab=']:not([aria-current])"
FAULTS = """async (within) => {
  const { violations } = await axe.run(within, { resultTypes: ["violations"] });
  const faults = violations
    .filter((each) => ["serious", "critical"].includes(each.impact))
    .map((each) => `${each.id} at ${each.nodes[0].target} (${each.nodes.length}): ${each.nodes[0].failureSummary}`);
  const { scrollWidth, clientWidth } = document.documentElement;
  if (scrollWidth > clientWidth) {
    const widest = [...document.querySelectorAll("body *")].findLast(
      (each) => Math.abs(each.getBoundingClientRect().right - scrollWidth) < 1);
    faults.push(`${scrollWidth} px wide, because of ${widest?.outerHTML.slice(0, 120)}`);
  }
  return faults;
}"""


@pytest.fixture
def world(transactional_db):
    return build()


def is_page(world, visitor, address):
    """Not a file, a fragment, a redirection or a page that waits. The admin's pages are Django's."""
    if address.startswith("/admin/") or address.endswith(".pdf"):
        return False
    reply = visit(world, visitor, "get", address)
    return reply.status_code == 200 and is_html(reply) and "<html" in reply.text


def inspect(context, width, live_server, world, listed, browser_errors):
    context.add_init_script(AXE_SCRIPT)
    page, faults, seen_tabs = context.new_page(), set(), set()
    page.set_viewport_size({"width": width, "height": 900})

    def check(label, within):
        found = [*page.evaluate(FAULTS, within), *browser_errors]
        browser_errors.clear()
        faults.update(f"{label}: {' '.join(each.split())}" for each in found)

    for visitor, address in listed:
        context.clear_cookies()
        cookies = world.cookies[visitor].values()
        context.add_cookies([{"name": each.key, "value": each.value, "url": live_server.url} for each in cookies])
        assert page.goto(live_server.url + address).ok, address
        check(f"{visitor} at {address}", "html")
        for tab in page.locator(TABS).evaluate_all("tabs => tabs.map((tab) => tab.id)"):
            if (kind := (visitor, tab)) not in seen_tabs and not urlsplit(address).query:
                seen_tabs.add(kind)
                page.click(f"#{tab}")
                page.wait_for_selector(f"#{tab}[aria-current]")
                check(f"{visitor} at {address} {tab}", tab.replace("tab-", "#panel-"))
    assert_none(faults)
    assert len(seen_tabs) > 3


def test_every_page_on_a_phone_in_czech_and_in_the_dark(new_context, live_server, world, browser_errors):
    listed = [each for each in dict.fromkeys(pages(world)) if is_page(world, *each)]
    assert len(listed) > 60
    context = new_context(locale="cs", color_scheme="dark")
    inspect(context, 390, live_server, world, listed, browser_errors)


def test_the_main_pages_on_a_desktop(new_context, live_server, world, browser_errors):
    found = addresses(world)
    listed = [(visitor, found[route]) for visitor, routes in WIDE.items() for route in routes]
    inspect(new_context(locale="en"), 1440, live_server, world, listed, browser_errors)
