"""Journeys run in the system's Chromium. Use `page`, or `new_context()` for a second visitor, with `live_server`."""

import os
import shutil
import threading
import time
from functools import partial
from pathlib import Path

import pytest
from django.core.signals import request_finished, request_started
from playwright.sync_api import expect

from tests.browser.editing import open_part
from tests.editing import stored, wall

CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome")
QUIET_NETWORK = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# What Chromium and htmx log for a refusal (a 422 for a bad value, say) or for a connection that a test cuts.
EXPECTED_LOGS = (
    "Failed to load resource: the server responded with a status of 4",
    "Failed to load resource: net::ERR_",
    "Response Status Error Code 4",
    "htmx:afterRequest",
    "htmx:sendError",
    "htmx:sendAbort",
)
REPORT_CSP_VIOLATIONS = """
document.addEventListener("securitypolicyviolation",
  (event) => console.error(`CSP violation: ${event.violatedDirective} blocked ${event.blockedURI}`));
"""
MARK_STARTED = """addEventListener("load", () => document.documentElement.toggleAttribute("data-started", true));"""

# Playwright keeps an event loop in the test's thread, which Django would take for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
expect.set_options(timeout=20_000)  # Journeys share two cores with other tests, and none of them measures speed.


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="session")
def browser_type_launch_args(browser_type_launch_args):
    chromium = next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)
    if chromium is None:
        pytest.fail("Chromium is not on PATH. ./scripts/test installs it.")
    return {**browser_type_launch_args, "executable_path": chromium, "args": QUIET_NETWORK}


@pytest.fixture(scope="session")
def browser_context_args(browser_context_args):
    return {"viewport": {"width": 1440, "height": 900}, **browser_context_args}


@pytest.fixture
def browser_errors():
    """Console errors, uncaught exceptions and CSP violations. A test that provokes one checks and clears the list."""
    errors = []
    yield errors
    assert errors == []


def patient_page(new_page):
    """Playwright would press a control as soon as it shows, which can be before its script has come."""
    page = new_page()
    page.add_locator_handler(page.locator("html:not([data-started])"), lambda: None)
    return page


@pytest.fixture
def settled_database(transactional_db):
    """It is emptied only once the server has finished what a closed page asked for, or the two could deadlock."""
    serving = set()

    def started(**kwargs):
        serving.add(threading.current_thread())

    def finished(**kwargs):
        serving.discard(threading.current_thread())

    request_started.connect(started)
    request_finished.connect(finished)
    yield
    give_up = time.monotonic() + 60
    while any(each.is_alive() for each in serving - {threading.current_thread()}) and time.monotonic() < give_up:
        time.sleep(0.02)
    request_started.disconnect(started)
    request_finished.disconnect(finished)


@pytest.fixture
def new_context(settled_database, browser_errors, new_context):
    """Watch every context. The database comes first, so that it is emptied only after the pages have closed."""

    def note(message):
        missing_asset = "/static/" in message.location["url"] and "status of 404" in message.text
        if message.type == "error" and (missing_asset or not message.text.startswith(EXPECTED_LOGS)):
            browser_errors.append(f"{message.text} ({message.location['url']})")

    def watched_context(**options):
        context = new_context(**options)
        context.add_init_script(REPORT_CSP_VIOLATIONS)
        context.add_init_script(MARK_STARTED)
        context.new_page = partial(patient_page, context.new_page)
        context.on("console", note)
        context.on("weberror", lambda failure: browser_errors.append(str(failure.error)))
        return context

    return watched_context


@pytest.fixture
def part(page, live_server, owner):
    """A wall, open in the editor."""
    part = stored(owner, wall())
    open_part(page, live_server, part)
    return part
