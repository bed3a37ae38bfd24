"""What an invited editor can do. tests/site states who reaches each route."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from projects import store
from projects.models import Project
from projects.sharing.models import Link
from tests.projects.pages import names, url


def test_an_editor_is_shown_no_secret_of_the_owners(project, link, editor_client):
    invitation = project.invitations.create()
    for address in (url("list"), url("home"), url("project", project), url("sharing", project)):
        page = editor_client.get(address).text
        assert url("leave", project) in page
        for secret in (link.token, invitation.token, url("delete", project), url("invite", project)):
            assert secret not in page


def test_an_editor_edits(project, editor_client):
    first, second, _third = store.assembly_parts(project)
    for route in ("project", "settings", "climate", "rules", "history", "download"):
        assert editor_client.get(url(route, project)).status_code == 200, route
    editor_client.post(url("rename_assembly", project, first), {"name": "Štít"})
    editor_client.post(url("delete_assembly", project, second))
    editor_client.post(url("rename", project), {"name": "Chata"})
    project.refresh_from_db()
    assert (project.name, names(project)) == ("Chata", ["Štít", "C"])


def test_the_editor_page_costs_an_editor_no_more_queries(project, owner_client, editor_client):
    address, counts = store.assembly_parts(project)[0].get_absolute_url(), []
    for visitor in (owner_client, owner_client, editor_client):
        with CaptureQueriesContext(connection) as queries:
            assert visitor.get(address).status_code == 200
        counts.append(len(queries))
    assert counts[1] == counts[2]


def test_an_editors_duplicate_is_their_own_and_unshared(project, link, editor, editor_client):
    editor_client.post(url("duplicate", project))
    copy = Project.objects.exclude(pk=project.pk).get()
    assert (copy.owner, copy.editors.count(), Link.objects.count()) == (editor.user, 0, 1)


def test_lists_mark_a_shared_project_and_count_it_once(project, stranger, owner_client, editor_client):
    project.editors.create(user=stranger)
    for visitor, marks in ((owner_client, 0), (editor_client, 1)):
        page = visitor.get(url("list")).text
        assert (page.count("3 assemblies"), page.count("Shared by owner@example.com")) == (1, marks)


def test_a_deleted_project_is_hidden_from_its_editors(project, owner_client, editor_client):
    owner_client.post(url("delete", project))
    assert "Dům" not in editor_client.get(url("list")).text
    assert editor_client.get(url("project", project)).status_code == 404
    assert [editor_client.post(url(route, project)).status_code for route in ("restore", "purge")] == [404, 404]


@pytest.mark.parametrize("way", ["leaves", "is removed"])
def test_an_editor_who_is_out_reaches_nothing(project, editor, owner_client, editor_client, way):
    assert owner_client.post(url("leave", project)).status_code == 404
    if way == "leaves":
        editor_client.post(url("leave", project))
    else:
        owner_client.post(url("remove_editor", project, editor))
    assert editor_client.get(url("project", project)).status_code == 404
    assert names(project) == ["A", "B", "C"]
