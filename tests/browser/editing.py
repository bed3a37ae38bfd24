"""Steps that journeys through the editor share."""

from django.conf import settings

from tests.conftest import signed_in


def settle(page):
    page.wait_for_selector("body[data-live=saved], body[data-live=refused]")


def hold(page, address, **options):
    """Requests for the address wait in the returned list until the test lets them go on."""
    held = []
    page.route(address, lambda route: held.append(route), **options)  # noqa: PLW0108  Playwright takes no built-in.
    return held


def lose_the_reply(route):
    route.fetch()
    route.abort()


def saved_thicknesses(part):
    part.refresh_from_db()
    return [layer["thickness_mm"] for layer in part.data["layers"]]


def wait_until(page, holds):
    """For what the test's own route handlers note: they run only while Playwright waits."""
    for _ in range(1000):
        if holds():
            return
        page.wait_for_timeout(20)
    raise AssertionError("The page never sent the request.")


def sign_in(page, live_server, user):
    session = signed_in(user).cookies[settings.SESSION_COOKIE_NAME]
    page.context.add_cookies([{"name": session.key, "value": session.value, "url": live_server.url}])


def open_part(page, live_server, part, user=None):
    sign_in(page, live_server, user or part.project.owner)
    page.goto(live_server.url + part.get_absolute_url())
    settle(page)


def thickness(page, index):
    return page.locator("[data-test=thickness]").nth(index)


def u(page):
    return page.locator("[data-test=u]")


def add_layer(page, query, millimetres):
    """By keyboard alone, with the focus in the picker."""
    count = page.locator("[data-test=thickness]").count()
    page.keyboard.type(query)
    page.keyboard.press("Enter")
    page.wait_for_selector(f"[data-layer='{count}'] [data-test=thickness]:focus")
    page.keyboard.type(str(millimetres))
    page.keyboard.press("Enter")
