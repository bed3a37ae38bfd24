import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from pytest_django.asserts import assertContains, assertNotContains

from envelope.jobs.sweeping import housekeeping
from envelope.web.tables import TableError
from materials.catalogue import search_materials
from materials.importing.plan import carry_out, draw_up
from materials.models import Material, Upload
from tests.materials.tables import read, xlsx

TABLE = "Název;λ;ρ\nČedič X;2,8;2600\nBeton X;1,2;2100\nBeton X;1,3;2200\n"


def send(client, content):
    file = SimpleUploadedFile("table", content.encode() if isinstance(content, str) else content)
    return client.post("/materials/import/", {"file": file})


def imported(client, content, query=""):
    url = send(client, content).url + query
    counts = client.get(url).context["counts"]
    assert client.post(url).status_code == 302
    return counts


def own(user, *columns):
    return list(Material.objects.owned_by(user).order_by("pk").values_list(*columns))


def test_repeating_an_import_adds_nothing_and_a_correction_replaces(owner, owner_client):
    assert imported(owner_client, TABLE + "Čedič X;2,8;2600") == {"new": 3, "repeated": 1}
    keys = own(owner, "key")
    assert imported(owner_client, TABLE) == {"unchanged": 3}
    assert imported(owner_client, "Name;λ\nBETON X;1,3\nBeton X;1,25") == {"unchanged": 1, "changed": 1}
    assert own(owner, "design_conductivity", "density") == [(2.8, 2600), (1.25, 2100), (1.3, 2200)]
    assert own(owner, "key") == keys
    assert search_materials(owner, "cedic x")[0].as_document().conductivity == 2.8
    assertContains(owner_client.get("/materials/?category=own"), "Čedič X")
    assert not Upload.objects.exists()


def test_one_fault_imports_nothing_and_comes_up_first(owner, owner_client):
    url = send(owner_client, "Name;λ\n" + "".join(f"M{n};1\n" for n in range(150)) + "<b>;x").url
    response = owner_client.post(url)
    assertContains(response, "Row 152, column 2, “x”", status_code=422)
    assertNotContains(response, "<b>", status_code=422)
    assert own(owner, "key") == []
    assert len(owner_client.get(url + "?status=all&page=2").context["table"]["rows"]) == 51


def test_a_declared_value_waits_for_its_surcharge(owner, owner_client):
    url = send(owner_client, "Name;λD\nWool X;0,04").url
    for query in ("", "?surcharge_percent=x", "?surcharge_percent=5&header_row=x&column-x=1&column-2=y"):
        assert owner_client.post(url + query).status_code == 422
    owner_client.post(url + "?surcharge_percent=5&category=insulation_mineral")
    assert own(owner, "design_conductivity", "category") == [(pytest.approx(0.042), "insulation_mineral")]


def test_another_sheet_forgets_the_columns_of_the_last(owner_client):
    url = send(owner_client, xlsx(A=[["Name", "λ"], ["a", 1]], B=[["λ", "Name"], [2, "b"]])).url
    assertContains(owner_client.get(url), "Which sheet holds the materials: A, B?")
    page = owner_client.get(url + "?sheet=B&shown_sheet=A&column-1=name&column-2=conductivity")
    assert page.context["counts"] == {"new": 1}


@pytest.mark.parametrize("language", ["cs", "en"])
@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_imports_again_unchanged(kind, language, owner, owner_client, stranger, stranger_client):
    names = ["=1+1", "+A", "-B", "@C", "'=D", "-", "a;=b", "a, b; c", '"E"', "007", "1,5"]
    for name in names:
        values = {"conductivity": 1.234, "density": 1.225, "category": "stone", "source_cs": name, "source_en": name}
        Material.objects.create(owner=owner, name_cs=name, name_en=name, sourced_values="conductivity", **values)
    Material.objects.create(owner=owner, name_cs="F", name_en="F", declared_conductivity=0.039, surcharge_percent=3)
    export = owner_client.get(f"/materials/export.{kind}", headers={"Accept-Language": language}).content
    built_in = Material.objects.filter(owner=None).count()
    assert imported(owner_client, export) == {"unchanged": built_in + 12}
    assert imported(stranger_client, export) == {"unchanged": built_in, "new": 12}
    columns = [field.name for field in Material._meta.fields if field.name not in {"id", "key", "owner"}]
    assert set(own(stranger, *columns)) == set(own(owner, *columns))


def test_an_edited_built_in_row_becomes_an_own_material_without_its_source(owner, owner_client):
    granite = Material.objects.get(key="granite")
    table = f'Name;λ;Source\n{granite.name};9;"{granite.source}"'
    assert [imported(owner_client, table) for _ in range(2)] == [{"new": 1}, {"unchanged": 1}]
    assert own(owner, "conductivity", "source_en", "sourced_values") == [(9, "", "none")]
    assert Material.objects.get(key="granite").conductivity == granite.conductivity


def test_of_two_imports_at_once_only_one_lands(owner):
    first, second = (draw_up(owner, read(TABLE).lines) for _ in range(2))
    carry_out(first)
    with pytest.raises(TableError, match="just changed"):
        carry_out(second)
    assert len(own(owner, "key")) == 3


def test_only_the_owner_reaches_a_preview_or_exports_their_materials(
    own_material, owner_client, stranger_client, client
):
    url = send(owner_client, TABLE).url
    for other in (stranger_client, client):
        assert other.get(url).status_code == other.post(url).status_code == 404
        assertNotContains(other.get("/materials/export.csv"), "Tajn")
        assert other.get("/materials/export.xlsx?category=own").status_code == 200
    assert len(owner_client.get("/materials/export.csv?category=own").content.splitlines()) == 2
    assertContains(owner_client.get(url), "Čedič X")


def test_a_preview_expires(owner_client):
    url = send(owner_client, TABLE).url
    Upload.objects.update(expires_at=timezone.now())
    assertContains(owner_client.post(url), "expired", status_code=404)
    housekeeping.send(sender=None)
    assert not Upload.objects.exists()


def test_a_refused_file_leaves_no_trace(client, django_user_model):
    assertContains(send(client, b"%PDF-1.4"), "a PDF document", status_code=422)
    assertContains(send(client, bytes(11 * 1024**2)), "10 MB", status_code=413)
    assert client.post("/materials/import/").status_code == 422
    assert not django_user_model.objects.exists()
