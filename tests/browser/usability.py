"""What every page is held to, whichever journey reaches it."""

from axe_playwright_python.sync_playwright import Axe


def assert_accessible(page):
    assert [each["id"] for each in Axe().run(page).response["violations"]] == [], page.url


def assert_usable(page):
    """It passes axe, and does not scroll sideways."""
    page.wait_for_load_state()
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url
