"""The whole URL table, as every kind of visitor."""

from itertools import product

import pytest

from tests.site.routes import BOTH, EXPECTED, OPEN_ON_A_CLOSED_SITE, VISITORS, Expectation, addresses, routes
from tests.site.visiting import assert_none, unsafe, visit

pytestmark = pytest.mark.usefixtures("_no_printing")

SERVED = {"get": {200, 202, 204, 302}, "post": {200, 202, 204, 302, 400, 415, 422}}  # a POST brings no values here
WITHOUT_SESSIONS = {"reports:api_assess", "reports:api_report"}
FROM_A_PLATFORM = {"classroom:lti_login", "classroom:lti_launch"}  # a nonce and a signature guard these


def is_refusal(reply):
    target = reply.get("Location", "")
    to_sign_in = target.startswith(("/accounts/login/?", "/admin/login/?"))
    turned_away = reply.request["PATH_INFO"] == "/admin/logout/" and target == "/admin/"
    return to_sign_in or turned_away or reply.status_code in {401, 403, 404}


def unexpected(reply, expectation, visitor, method):
    if visitor in expectation.admitted and method in expectation.methods:
        return "is not served" if is_refusal(reply) or reply.status_code not in SERVED[method] else ""
    if not is_refusal(reply) and reply.status_code != 405:
        return "is not refused"
    return f"is refused, but writes to {reply.written}" if reply.written else ""


def test_every_route_has_an_expectation_and_every_expectation_a_route():
    assert set(routes()) == set(EXPECTED)


@pytest.mark.slow("sweep")
def test_every_route_serves_those_it_should_and_nobody_else(world):
    walk(world, VISITORS, EXPECTED)


@pytest.mark.slow("sweep")
def test_a_closed_site_serves_outsiders_only_by_link_or_code(world, settings):
    settings.SIGN_UP = "closed"
    expected = {}
    for name, usual in EXPECTED.items():
        shut_out = {"anonymous", "reader"}
        if name in OPEN_ON_A_CLOSED_SITE or name.startswith("account_"):
            shut_out = set()
        elif name in WITHOUT_SESSIONS:
            shut_out.add("owner")
        expected[name] = Expectation(tuple(set(usual.admitted) - shut_out), usual.methods)
    walk(world, ("anonymous", "reader", "owner"), expected)


def walk(world, visitors, expected):
    faults = set()
    for (name, address), visitor, method in product(addresses(world).items(), visitors, BOTH):
        reply = visit(world, visitor, method, address)
        if fault := unexpected(reply, expected[name], visitor, method):
            faults.add(f"{name}: {method} by {visitor} {fault} ({reply.status_code} {reply.get('Location', '')})")
        faults |= {f"{name}: {each}" for each in unsafe(reply)}
    assert_none(faults)


@pytest.mark.slow("sweep")
def test_a_guessed_link_and_a_form_from_another_site_change_nothing(world):
    guessed, real, faults = addresses(world, token="a-guess", code="AAAAAAAA"), addresses(world), set()
    for name, expectation in EXPECTED.items():
        replies = []
        if guessed[name] != real[name]:
            replies += [(visit(world, "stranger", method, guessed[name]), 404) for method in expectation.methods]
        if "post" in expectation.methods and expectation.admitted and name not in WITHOUT_SESSIONS | FROM_A_PLATFORM:
            replies.append((visit(world, expectation.admitted[0], "post", real[name], csrf=True), 403))
        for reply, status in replies:
            if reply.status_code != status or reply.written or unsafe(reply):
                faults.add(f"{name}: {reply.status_code} for {status}, {reply.written}, {unsafe(reply)}")
    assert_none(faults)
