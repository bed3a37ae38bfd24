"""Every route under a project's address, for each kind of visitor."""

import re

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver

from projects import store
from projects.models import Part, Project
from projects.sharing.models import Editor, Invitation, Link
from tests.projects.pages import names, url


def routes(patterns, prefix="/"):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        else:
            yield prefix + str(each.pattern)


def stored():
    return [list(model.objects.values()) for model in (Project, Part, Link, Invitation, Editor)]


def test_no_route_of_a_project_opens_to_a_reader_a_stranger_or_nobody(project, link, editor, stranger_client, client):
    reader = Client()
    reader.post(f"/s/{link.token}/copy/")
    part, before = store.assembly_parts(project)[0], stored()
    found = [route for route in routes(get_resolver().url_patterns) if "<uuid:project_id>" in route]
    assert len(found) > 25
    for route in found:
        address = re.sub("<.*?>", str(part.pk), route.replace("<uuid:project_id>", str(project.pk)))
        for visitor in (reader, stranger_client, client):
            statuses = {visitor.get(address).status_code, visitor.post(address).status_code}
            assert statuses - {405} in ({404}, {401}, {401, 404}), route
    assert stored() == before


def test_an_editor_neither_shares_nor_deletes(project, link, editor, editor_client):
    invitation = project.invitations.create()
    before = stored()
    plain = [url(route, project) for route in ("create_link", "revoke_link", "invite", "delete", "restore", "purge")]
    for address in (*plain, url("withdraw_invitation", project, invitation), url("remove_editor", project, editor)):
        assert editor_client.post(address).status_code == 404, address
    assert stored() == before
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
