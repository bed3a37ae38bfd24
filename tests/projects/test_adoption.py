import pytest
from django.test import Client
from django.urls import reverse

from envelope.accounts.models import User
from projects.models import Project
from tests.projects.pages import house_of, url

pytestmark = pytest.mark.django_db


def test_signing_up_keeps_a_guests_work(client):
    editor = client.post(url("create")).url
    client.post(reverse("account_signup"), {"email": "new@example.com", "password1": "a long password"})
    assert Project.objects.get().owner.email == "new@example.com"
    assert client.get(editor).status_code == 200


def test_signing_in_adds_the_guests_projects_deleted_ones_too(client, owner):
    house_of(owner)
    client.post(url("create"))
    client.post(url("delete", Project.objects.get(owner__is_guest=True)))
    client.post(url("create"))
    client.post(reverse("account_login"), {"login": "owner@example.com", "password": "owner's password"})
    assert owner.projects.count() == 3
    assert not User.objects.filter(is_guest=True).exists()


def test_another_guests_work_stays_theirs(client, owner):
    other = Client()
    editor = other.post(url("create")).url
    client.post(url("create"))
    assert client.get(editor).status_code == 404
    client.post(reverse("account_login"), {"login": "owner@example.com", "password": "owner's password"})
    assert owner.projects.count() == 1
    assert (other.get(editor).status_code, client.get(editor).status_code) == (200, 404)
