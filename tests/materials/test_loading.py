from io import StringIO

import pytest
from django.core.management import call_command

from materials import loading
from materials.loading import load_catalogue
from materials.models import Material, Penalty
from materials.shipped import shipped_entries


@pytest.fixture
def next_release(monkeypatch):
    tables = {table: shipped_entries(table) for table in ("materials", "penalties")}
    monkeypatch.setattr(loading, "shipped_entries", tables.__getitem__)
    return tables


def edit(key, **columns):
    Material.objects.filter(key=key).update(**columns)


def test_loading_again_writes_nothing(django_assert_max_num_queries):
    output = StringIO()
    with django_assert_max_num_queries(4):
        call_command("load_catalogue", stdout=output)
    assert output.getvalue() == "Catalogue: 0 added, 0 updated, 0 removed.\n"


def test_an_upgrade_adds_changes_and_removes(next_release, own_material):
    materials = next_release["materials"]
    materials["basalt"] = materials.pop("marble") | {"name_en": "Basalt"}
    materials["granite"]["conductivity"] = 2.9
    next_release["penalties"]["rafters"]["percent"] = 33.0

    assert load_catalogue() == {"added": 1, "updated": 2, "removed": 1}
    assert Material.objects.get(key="granite").design_conductivity == 2.9
    assert Material.objects.get(search_text__contains="basalt").key == "basalt"
    assert Penalty.objects.get(key="rafters").percent == 33
    assert not Material.objects.filter(key="marble").exists()
    assert Material.objects.filter(pk=own_material.pk).exists()


def test_edited_values_stay_together_through_every_upgrade(next_release):
    edit("granite", conductivity=3.0)
    for density in (2700.0, 2750.0):
        next_release["materials"]["granite"] |= {"conductivity": 2.9, "density": density, "name_en": "Grey granite"}
        load_catalogue()
        granite = Material.objects.get(key="granite")
        assert (granite.conductivity, granite.density, granite.name_en) == (3.0, 2600, "Grey granite")


def test_a_renamed_entry_still_gets_corrected_values(next_release):
    edit("granite", name_cs="Liberecká žula")
    next_release["materials"]["granite"] |= {"conductivity": 2.9, "name_cs": "Granit"}
    load_catalogue()
    granite = Material.objects.get(key="granite")
    assert (granite.name_cs, granite.conductivity) == ("Liberecká žula", 2.9)


def test_a_deleted_entry_stays_deleted(next_release):
    Material.objects.filter(key="granite").delete()
    next_release["materials"]["granite"]["conductivity"] = 2.9
    assert not load_catalogue()
    assert not Material.objects.filter(key="granite").exists()


def test_an_edited_entry_outlives_its_withdrawal(next_release):
    edit("granite", mu=9000)
    del next_release["materials"]["granite"]
    load_catalogue()
    assert Material.objects.get(key="granite").mu == 9000
