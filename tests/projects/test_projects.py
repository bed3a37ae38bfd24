import pytest
from django.utils.html import escape

from envelope.engine.document import limits
from projects import store
from projects.models import Part, Project, Step
from tests.projects.pages import house_of, names, url

MARKUP = '<img src=x onerror="alert(1)">'


@pytest.fixture
def project(owner):
    return house_of(owner)


def stored():
    return [list(model.objects.values()) for model in (Project, Part, Step)]


@pytest.mark.parametrize(
    "route",
    [
        *["project", "download", "rename", "duplicate", "delete", "restore", "purge", "add_assembly"],
        *["rename_assembly", "duplicate_assembly", "move_assembly", "delete_assembly", "restore_assembly"],
    ],
)
def test_only_the_owner_reaches_a_route(project, owner_client, stranger_client, client, route):
    part = store.assembly_parts(project)[0]
    if route in {"restore", "purge"}:
        owner_client.post(url("delete", project))
    if route == "restore_assembly":
        owner_client.post(url("delete_assembly", project, part))
    address = (
        url(route, project, part) if route.endswith("_assembly") and route != "add_assembly" else url(route, project)
    )
    reads = route in {"project", "download"}
    method, form = "get" if reads else "post", {"name": "New", "direction": "down"}
    before = stored()
    for outsider in (stranger_client, client):
        assert getattr(outsider, method)(address, form).status_code == 404
    assert owner_client.get(address).status_code == (200 if reads else 405)
    assert stored() == before
    assert getattr(owner_client, method)(address, form).status_code == (200 if reads else 302)
    assert (stored() == before) is reads


@pytest.mark.parametrize("route", ["home", "list"])
def test_lists_show_only_ones_own(project, owner_client, stranger_client, client, route):
    assert "3 assemblies" in owner_client.get(url(route)).text
    for outsider in (stranger_client, client):
        assert str(project.pk) not in outsider.get(url(route)).text


def test_a_long_list_has_pages_and_no_query_per_project(owner, owner_client, django_assert_max_num_queries):
    Project.objects.bulk_create(Project(owner=owner) for _ in range(51))
    with django_assert_max_num_queries(6):
        assert len(owner_client.get(url("list")).context["page"]) == 50
    assert len(owner_client.get(url("list"), {"page": 2}).context["page"]) == 1


@pytest.mark.parametrize(("typed", "shown"), [("  Chata \x00 u lesa ", "Chata u lesa"), ("", "Untitled project")])
def test_renaming(project, owner_client, typed, shown):
    assert owner_client.post(url("rename", project), {"name": typed, "back": "list"}).url == url("list")
    project.refresh_from_db()
    assert str(project) == shown
    assert store.document_of(project).name == (project.name or None)


def test_too_long_a_name_is_refused_with_its_cause(project, owner_client):
    page = owner_client.post(url("rename", project), {"name": "x" * 201}, follow=True).text
    assert "at most 200 characters" in page
    assert store.document_of(project).name == "Dům"


def test_a_copy_is_independent_and_its_name_fits(owner, owner_client):
    project = house_of(owner, name="x" * limits.NAME_LENGTH)
    owner_client.post(url("duplicate", project))
    copy = owner.projects.exclude(pk=project.pk).get()
    assert copy.name == "x" * 193 + " (copy)"
    assert store.document_of(copy).assemblies == store.document_of(project).assemblies
    owner_client.post(url("delete_assembly", copy, store.assembly_parts(copy)[0]))
    assert (names(project), names(copy)) == (["A", "B", "C"], ["B", "C"])


def test_deleting_offers_an_undo_that_brings_everything_back(project, owner_client):
    before = stored()
    assert "“Dům” was deleted." in owner_client.post(url("delete", project), follow=True).text
    assert owner_client.get(url("project", project)).status_code == 404
    owner_client.post(url("restore", project))
    assert stored() == before
    assert "was deleted" not in owner_client.get(url("list"), {"deleted": project.pk}).text


def test_a_double_click_is_no_fault(project, owner_client):
    for route in ("delete", "delete", "restore", "restore"):
        assert owner_client.post(url(route, project)).status_code == 302
    assert owner_client.get(url("project", project)).status_code == 200


def test_only_a_deleted_project_can_be_purged(project, owner_client):
    assert owner_client.post(url("purge", project)).status_code == 404
    owner_client.post(url("delete", project))
    owner_client.post(url("purge", project))
    assert stored() == [[], [], []]


def test_markup_in_names_stays_text(owner, owner_client):
    project = house_of(owner, name=MARKUP, walls=[MARKUP, MARKUP])
    part = store.assembly_parts(project)[0]
    responses = [
        owner_client.get(url("home")),
        owner_client.post(url("delete_assembly", project, part), follow=True),
        owner_client.post(url("restore_assembly", project, part), follow=True),
        owner_client.post(url("delete", project), follow=True),
        owner_client.post(url("restore", project), follow=True),
    ]
    for response in responses:
        assert escape(MARKUP) in response.text
        assert "<img" not in response.text
