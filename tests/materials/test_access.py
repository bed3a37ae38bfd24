import pytest
from pytest_django.asserts import assertContains, assertNotContains

from materials.models import Material, Penalty

ROUTES = [("get", "edit"), ("post", "edit"), ("get", "copy"), ("post", "copy"), ("post", "delete")]
VALID = {
    "name": "Changed",
    "category": "stone",
    "listed_conductivity": "1",
    "basis": "design",
    "usual_thickness_mm": "10",
    "sourced_values": "all",
    "percent": "1",
}


@pytest.fixture(params=["material", "penalty"])
def base_url(request):
    key = request.getfixturevalue(f"own_{request.param}").key
    return f"/materials/{key}" if request.param == "material" else f"/materials/penalties/{key}"


def everything():
    return [list(model.objects.order_by("pk").values()) for model in (Material, Penalty)]


@pytest.mark.parametrize(("method", "action"), ROUTES)
def test_only_the_owner_reaches_an_entry(base_url, method, action, owner_client, stranger_client, client):
    url, before = f"{base_url}/{action}/", everything()
    for other in (stranger_client, client):
        assert getattr(other, method)(url, VALID).status_code == 404
    assert everything() == before
    assert getattr(owner_client, method)(url, VALID).status_code == (302 if method == "post" else 200)
    assert (everything() != before) == (method == "post")


@pytest.mark.parametrize("url", ["/materials/?category=own", "/materials/?q=zula", "/materials/penalties/"])
def test_only_the_owner_sees_an_entry_listed(url, own_material, own_penalty, owner_client, stranger_client, client):
    assertContains(owner_client.get(url), "Tajn")
    assertNotContains(stranger_client.get(url), "Tajn")
    assertNotContains(client.get(url), "Tajn")


@pytest.mark.parametrize("url", ["/materials/granite", "/materials/penalties/rafters"])
def test_nobody_changes_a_built_in_entry_here(url, owner_client, client):
    for visitor in (owner_client, client):
        assert visitor.post(f"{url}/edit/", VALID).status_code == 404
        assert visitor.post(f"{url}/delete/").status_code == 404


def test_following_a_link_deletes_nothing(base_url, owner_client):
    assert owner_client.get(f"{base_url}/delete/").status_code == 405


def test_looking_and_failing_create_no_guest(client, django_user_model):
    client.get("/materials/granite/copy/")
    client.post("/materials/new/", {})
    assert not django_user_model.objects.exists()


def test_a_guest_keeps_their_entries_on_signing_in(client, owner):
    client.post("/materials/new/", VALID)
    client.post("/materials/penalties/new/", VALID)
    assert Material.objects.get(name_en="Changed").owner.is_guest
    client.post("/accounts/login/", {"login": "owner@example.com", "password": "owner's password", "next": "/"})
    assert Material.objects.get(name_en="Changed").owner == Penalty.objects.get(name_en="Changed").owner == owner
