import pytest
from django.test import Client
from django.utils import timezone

from projects.models import Project
from projects.sharing.models import Editor, Link
from projects.sharing.views import OPEN_INVITATIONS
from tests.projects.pages import house_of, url


@pytest.fixture
def invitation(project, owner_client):
    owner_client.post(url("invite", project))
    return project.invitations.get()


def test_an_invitation_admits_one_account(project, invitation, stranger, stranger_client, client, django_user_model):
    address = invitation.get_absolute_url()
    assert "Accept the invitation" in stranger_client.get(address).text
    assert not project.editors.exists()
    assert stranger_client.post(address).url == project.get_absolute_url()
    client.force_login(django_user_model.objects.create_user("late"))
    assert client.post(address).status_code == 404
    assert project.editors.get().user == stranger


def test_without_an_account_one_signs_up_and_comes_back(project, invitation, client):
    address = invitation.get_absolute_url()
    page = client.post(address)
    assert "owner@" not in page.text
    assert "noindex" in page["X-Robots-Tag"]
    client.post(url("create"))
    assert f"/accounts/signup/?next={address}" in client.post(address).text  # a guest is no account
    assert not project.editors.exists()
    details = {"email": "new@example.com", "password1": "a long password", "next": address}
    assert client.post("/accounts/signup/", details).url == address
    client.post(address)
    assert project.editors.get().user.email == "new@example.com"


def test_those_already_in_do_not_use_it_up(project, invitation, owner_client, editor_client):
    for visitor in (owner_client, editor_client):
        assert visitor.post(invitation.get_absolute_url()).url == project.get_absolute_url()
    assert (project.invitations.count(), project.editors.count()) == (1, 1)


@pytest.mark.parametrize("end", ["expired", "withdrawn", "deleted"])
def test_an_ended_invitation_admits_nobody(project, invitation, owner_client, stranger_client, end):
    if end == "expired":
        project.invitations.update(expires_at=timezone.now())
    else:
        owner_client.post(
            url("delete", project) if end == "deleted" else url("withdraw_invitation", project, invitation)
        )
    reply = stranger_client.post(invitation.get_absolute_url())
    assert (reply.status_code, "no longer valid" in reply.text, project.editors.count()) == (404, True, 0)


def test_an_owner_cannot_touch_another_projects_people(project, invitation, editor, stranger, stranger_client):
    own = house_of(stranger)
    stranger_client.post(url("withdraw_invitation", own, invitation))
    stranger_client.post(url("remove_editor", own, editor))
    assert (project.invitations.count(), project.editors.count()) == (1, 1)


def test_waiting_invitations_are_limited(project, owner_client):
    for _ in range(OPEN_INVITATIONS):
        project.invitations.create()
    assert "Withdraw one first" in owner_client.post(url("invite", project), follow=True).text
    assert project.invitations.count() == OPEN_INVITATIONS


def test_a_guests_link_and_editors_survive_signing_in(client, owner, stranger):
    client.post(url("create"))
    project = Project.objects.get()
    client.post(url("create_link", project))
    address = Link.objects.get().get_absolute_url()
    project.editors.create(user=owner)
    project.editors.create(user=stranger)
    client.post("/accounts/login/", {"login": owner.email, "password": "owner's password"})
    assert (Project.objects.get().owner, Editor.objects.get().user) == (owner, stranger)
    assert Client().get(address).status_code == 200
