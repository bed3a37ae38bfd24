import pytest
from django.contrib.auth.models import AnonymousUser
from django.contrib.sessions.backends.db import SessionStore
from django.template import RequestContext, Template

from envelope.accounts.identity import current_user, ensure_user
from envelope.accounts.models import User

pytestmark = pytest.mark.django_db


@pytest.fixture
def visit(rf):
    def make_request(session=None, user=None):
        request = rf.get("/")
        request.session = SessionStore() if session is None else session
        request.user = user or AnonymousUser()
        return request

    return make_request


def test_looking_creates_no_guest_and_asks_no_query(visit, django_assert_num_queries):
    with django_assert_num_queries(0):
        assert current_user(visit()) is None


def test_the_first_write_creates_one_guest_who_cannot_sign_in(visit):
    request = visit()
    assert current_user(request) is None
    guest = ensure_user(request)
    assert current_user(request) == ensure_user(request) == ensure_user(visit(request.session)) == guest
    assert list(User.objects.all()) == [guest]
    assert guest.is_guest
    assert not guest.has_usable_password()


def test_a_returning_guest_costs_one_query(visit, django_assert_num_queries):
    first = visit()
    guest = ensure_user(first)
    second = visit(first.session)
    with django_assert_num_queries(1):
        assert current_user(second) == current_user(second) == guest


def test_browsers_get_guests_of_their_own(visit):
    assert ensure_user(visit()) != ensure_user(visit())


def test_an_account_needs_no_guest(visit, owner):
    assert ensure_user(visit(user=owner)) == owner
    assert User.objects.count() == 1


@pytest.mark.parametrize("change", [{"is_active": False}, {"is_guest": False}, {"username": "renamed"}])
def test_a_session_opens_only_an_active_guest(visit, change):
    first = visit()
    ensure_user(first)
    User.objects.update(**change)
    assert current_user(visit(first.session)) is None


def test_a_request_that_missed_the_middleware_has_no_user(rf):
    assert current_user(rf.get("/")) is None


def test_templates_know_the_visitor(visit, owner):
    template = Template("{% if visitor %}{{ visitor }}{% else %}nobody{% endif %}")
    as_guest = visit()
    ensure_user(as_guest)
    shown = [template.render(RequestContext(request)) for request in (visit(), as_guest, visit(user=owner))]
    assert shown == ["nobody", "Guest", "owner@example.com"]
