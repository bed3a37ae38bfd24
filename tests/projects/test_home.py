import pytest
from django.urls import reverse

from envelope.accounts.models import User
from projects import store
from projects.models import Project
from tests.projects.pages import house_of, url

pytestmark = pytest.mark.django_db


def test_a_visitor_sees_an_assessed_wall_and_nothing_is_stored(client):
    page = client.get(url("home")).text
    assert "drawing-section" in page
    assert "Meets the recommended value 0.25" in page
    assert page.count('data-test="open-example"') == 1
    assert "Recent projects" not in page
    assert f'action="{reverse("classroom:enter_code")}"' in page
    assert not User.objects.exists()


@pytest.mark.parametrize(("language", "name"), [("en", "ETICS wall"), ("cs", "Stěna s ETICS")])
def test_the_example_lands_a_new_guest_on_the_etics_wall(client, language, name):
    response = client.post(url("example"), headers={"Accept-Language": language})
    project = Project.objects.get(owner__is_guest=True)
    parts = store.assembly_parts(project)
    assert (len(parts), str(parts[0])) == (8, name)
    assert response.url == url("assembly", project, parts[0])
    assert client.get(response.url).status_code == 200


def test_a_new_project_has_one_empty_external_wall(owner_client, owner):
    response = owner_client.post(url("create"))
    project = owner.projects.get()
    [wall] = store.document_of(project).assemblies
    assert (wall.element, wall.layers) == ("external_wall", ())
    assert response.url == url("assembly", project, *store.assembly_parts(project))
    assert "No layers yet" in owner_client.get(url("project", project)).text


@pytest.mark.parametrize("route", ["example", "create"])
def test_following_a_link_creates_nothing(client, route):
    assert client.get(url(route)).status_code == 405
    assert not Project.objects.exists()


def test_recent_projects_are_the_last_five_that_were_not_deleted(owner_client, owner):
    projects = [house_of(owner, name=str(number)) for number in range(7)]
    owner_client.post(url("delete", projects[5]))
    assert [project.name for project in owner_client.get(url("home")).context["recent"]] == list("64321")
