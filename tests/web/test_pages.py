import pytest
from django.test import Client
from django.views import defaults
from pytest_django.asserts import assertContains

from envelope.engine.document import CATEGORIES
from envelope.web.categories import CATEGORY_NAMES


def test_every_category_has_a_name():
    assert set(CATEGORY_NAMES) == set(CATEGORIES)


@pytest.mark.django_db
def test_a_missing_page_explains_itself_in_the_browsers_language(client):
    assertContains(client.get("/nowhere/", headers={"Accept-Language": "cs"}), "Stránka nenalezena", status_code=404)


@pytest.mark.django_db
def test_an_expired_form_explains_itself():
    response = Client(enforce_csrf_checks=True).post("/materials/new/")
    assertContains(response, "The form has expired", status_code=403)


def test_error_pages_need_neither_the_database_nor_the_middleware(rf):
    assertContains(defaults.server_error(rf.get("/")), "Something went wrong", status_code=500)
    assertContains(defaults.bad_request(rf.get("/"), ValueError()), "could not be read", status_code=400)
    assertContains(defaults.permission_denied(rf.get("/"), ValueError()), "cannot open", status_code=403)
