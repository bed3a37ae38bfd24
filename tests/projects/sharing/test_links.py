import io
import re

import pytest
from pypdf import PdfReader

from envelope.engine import load
from projects import store
from projects.examples import example_house
from projects.models import Project
from projects.sharing.models import Link
from projects.sharing.tabs import READABLE
from tests.projects.pages import house_of, names, url


def addresses(link):
    base, part = link.get_absolute_url(), store.assembly_parts(link.project)[0]
    return [base + end for end in ("", f"{part.pk}/", "file/", "report.pdf", f"{part.pk}/report.pdf")]


def assert_unlisted(reply):
    assert "no-store" in reply["Cache-Control"]
    assert "noindex" in reply["X-Robots-Tag"]
    assert reply["Referrer-Policy"] == "same-origin"


def test_anyone_reads_the_current_project(project, link, client, owner_client, editor_client, stranger_client):
    first, second, _third = store.assembly_parts(project)
    owner_client.post(url("rename_assembly", project, first), {"name": "<b>Štít"})
    owner_client.post(url("rename_assembly", project, second), {"name": "Discarded"})
    owner_client.post(url("delete_assembly", project, second))
    for visitor in (client, owner_client, editor_client, stranger_client):
        for address in addresses(link)[:2]:
            page = visitor.get(address).text
            assert "&lt;b&gt;Štít" in page
            assert "0.213" in page
            assert "Discarded" not in page
    assert "Discarded" not in client.get(addresses(link)[2]).text


def test_the_downloads_hold_the_project_and_reading_makes_no_guest(link, client, django_user_model):
    replies = [client.get(address) for address in addresses(link)]
    for reply in replies:
        assert_unlisted(reply)
    held = [[assembly.name for assembly in load(reply.content).assemblies] for reply in replies[2:]]
    assert held == [["A", "B", "C"], ["A", "B", "C"], ["A"]]
    assert "0.213" in PdfReader(io.BytesIO(replies[3].content)).pages[0].extract_text()
    assert django_user_model.objects.count() == 1


@pytest.mark.slow("sweep")
def test_no_tab_holds_an_input_or_names_the_owner(owner, client):
    project = store.create_project(owner, example_house())
    base = Link.objects.create(project=project).get_absolute_url()
    for part in store.assembly_parts(project):
        for tab in READABLE:
            page = client.get(f"{base}{part.pk}/", {"tab": tab, "month": "2", "figures": "1"}).text
            main = page[page.index("<main") :]
            assert 'data-test="u"' in main
            assert not re.search("<input|<select|<form|data-action|hx-get|hx-post", main), tab
            assert owner.email not in page
            assert str(project.pk) not in page
            ids = re.findall(r' id="(.*?)"', page)
            assert len(ids) == len(set(ids)), tab
            assert set(re.findall(r"url\(#(.*?)\)", page)) <= set(ids)


def test_a_link_reaches_no_deleted_or_foreign_assembly(project, link, owner, owner_client, client):
    deleted = store.assembly_parts(project)[0]
    owner_client.post(url("delete_assembly", project, deleted))
    for part in (deleted, store.settings_part(project), store.assembly_parts(house_of(owner))[0]):
        for end in ("", "report.pdf"):
            reply = client.get(f"{link.get_absolute_url()}{part.pk}/{end}")
            assert (reply.status_code, "the rest is still shared" in reply.text) == (404, True)


@pytest.mark.parametrize("route", ["revoke_link", "delete"])
def test_an_ended_link_says_so_everywhere(project, link, owner_client, client, django_user_model, route):
    owner_client.post(url(route, project))
    for reply in (*map(client.get, addresses(link)), client.post(f"/s/{link.token}/copy/")):
        assert (reply.status_code, "no longer shared" in reply.text, "Dům" in reply.text) == (404, True, False)
        assert_unlisted(reply)
    assert django_user_model.objects.count() == 1


def test_a_double_click_keeps_the_link_and_a_new_link_is_another(project, link, owner_client):
    owner_client.post(url("create_link", project))
    assert f"http://testserver/s/{link.token}/" in owner_client.get(url("sharing", project)).text
    owner_client.post(url("revoke_link", project))
    owner_client.post(url("create_link", project))
    assert Link.objects.get().token != link.token
    assert len(Link.objects.get().token) == 22


def test_a_copy_belongs_to_a_new_guest_and_has_no_past(project, link, owner_client, client):
    owner_client.post(url("delete_assembly", project, store.assembly_parts(project)[1]))
    assert client.get(f"/s/{link.token}/copy/").status_code == 405
    assert client.post(f"/s/{link.token}/copy/", follow=True).status_code == 200
    copy = Project.objects.get(owner__is_guest=True)
    assert (names(copy), copy.parts.count(), copy.steps.count()) == (["A", "C"], 3, 0)
