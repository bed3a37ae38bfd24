import re

import pytest
from django.urls import reverse

from envelope.engine import load
from envelope.voice import ENGLISH
from projects import store
from projects.variants.comparison import compare
from tests.builders import BRICK, EPS, STEEL, TIMBER, WOOL, assembly, assessed, framed, material, project, solid
from tests.reports.samples import text

BARE = [solid(400, BRICK)]
INSULATED = [*BARE, solid(200, EPS)]


def rows(*results):
    return {row.key: list(row.cells.values()) for row in compare(results, ENGLISH).rows}


def told(cells):
    return [(cell.text, cell.difference, cell.best) for cell in cells]


def test_figures_differences_and_the_best():
    # U = 1/(0.17 + 0.5) + 0.02 = 1.51254 and 1/(0.17 + 0.5 + 5) + 0.02 = 0.19637, over 20.6 + 15 K.
    found = rows(assessed(*BARE), assessed(*INSULATED))
    assert told(found["thickness"]) == [("400.0", "", "thinnest"), ("600.0", "+200.0", "")]
    assert told(found["mass"]) == [("720.0", "", "lightest"), ("724.0", "+4.0", "")]
    assert told(found["transmittance"]) == [("1.513", "", ""), ("0.196", "−1.317", "best")]
    assert told(found["heat_loss"]) == [("53.8", "", ""), ("7.0", "−46.8", "best")]
    assert told(found["u"]) == [("✗ fails", "", ""), ("✓ passes", "≠ A", "best")]
    assert found["u"][1].notes == ("Meets the recommended value 0.25",)


def test_equal_variants_have_no_best():
    assert told(rows(assessed(*BARE), assessed(*BARE))["mass"]) == [("720.0", "", ""), ("720.0", "±0.0", "")]


def test_mass_counts_the_studs():
    # 0.2 m · (0.1 · 400 + 0.9 · 30) kg/m³
    assert rows(assessed(framed(200, (60, TIMBER), (540, WOOL))))["mass"][0].text == "13.4"


def test_a_mass_without_a_density_is_a_bound_and_nothing_is_called_lightest():
    cells = rows(assessed(*INSULATED), assessed(*BARE), assessed(solid(100, BRICK), solid(99, material(1))))["mass"]
    assert told(cells) == [("724.0", "", ""), ("720.0", "−4.0", ""), ("≥ 180.0", "", "")]
    assert cells[2].notes == ("the density of layer 2 is missing",)


def test_a_u_outside_the_method_is_a_range_and_is_not_ranked():
    found = rows(assessed(*BARE), assessed(framed(200, (1, STEEL), (599, WOOL))))
    for key in ("transmittance", "heat_loss"):
        assert re.fullmatch(r"[\d.]+–[\d.]+", found[key][1].text)
        assert not any(cell.best or cell.difference for cell in found[key])


def test_windows_and_empty_assemblies_show_only_what_they_have():
    window = assessed(element="window", opening={"u": 1.0})
    assert list(rows(window, window)) == ["transmittance", "heat_loss", "u"]
    found = rows(assessed(), window, assessed(*BARE))
    assert told(found["heat_loss"]) == [("–", "", ""), ("35.6", "", "best"), ("53.8", "", "")]
    assert found["u"][0].text == "? not assessed"


def test_sections_share_a_scale_and_changed_layers_are_marked():
    variants = compare([assessed(*BARE), assessed(*INSULATED)], ENGLISH).variants
    widths = [re.findall(r'width="([\d.]+)" height="[\d.]+" class="outline"', each.drawing) for each in variants]
    [brick], [same_brick, foam] = ([float(width) + 2 for width in each] for each in widths)  # outlines are inset
    assert brick == same_brick == pytest.approx(2 * foam, abs=0.2)
    assert all(">inside<" in each.drawing and ">outside<" in each.drawing for each in variants)
    assert [layer.differs for layer in variants[1].layers] == [False, True]


@pytest.fixture
def house(owner):
    walls = [assembly(*INSULATED, name=f"<b>Wall {number}") for number in range(1, 6)]
    rules = {"name": "Mine", "limits": {"external_wall": {"required": 0.28}}}
    return store.create_project(owner, load(project(assembly(name="Door", element="door"), *walls, rules=rules)))


def url(route, house, *indexes, args=()):
    parts = store.assembly_parts(house)
    return reverse(route, args=[house.pk, *args], query={"a": [parts[index].pk for index in indexes]})


def compared(response):
    return [variant.title.removeprefix("<b>Wall ") for variant in response.context["comparison"].variants]


def test_the_address_chooses_and_orders(owner_client, house):
    response = owner_client.get(url("projects:variants", house))
    assert compared(response) == ["1", "2", "3", "4"]
    assert "<b>Wall" not in response.text
    assert compared(owner_client.get(url("projects:variants", house, 5, 5, 0) + "&a=x&a=&a=999999")) == ["5", "Door"]
    assert compared(owner_client.get(url("projects:variants", house, 5, 4, 3, 2, 1))) == ["5", "4", "3", "2"]


def test_a_copy_joins_a_full_comparison_beside_its_original(owner_client, house):
    address = url("projects:duplicate_variant", house, 1, 2, 3, 4, args=[store.assembly_parts(house)[4].pk])
    assert compared(owner_client.post(address, follow=True)) == ["1", "2", "4", "4 (copy)"]


def test_an_empty_project_says_so_and_prints_nothing(owner_client, owner):
    empty = store.create_project(owner, load(project()))
    page = owner_client.get(url("reports:variants", empty), follow=True).text
    assert "Nothing to compare yet" in page
    assert "needs at least two assemblies" in page


def test_only_the_owner_gets_in(client, stranger_client, house):
    duplicate = url("projects:duplicate_variant", house, args=[store.assembly_parts(house)[0].pk])
    for visitor in (client, stranger_client):
        assert visitor.get(url("projects:variants", house)).status_code == 404
        assert visitor.get(url("reports:variants", house)).status_code == 404
        assert visitor.post(duplicate).status_code == 404


def test_the_pdf_prints_and_carries_exactly_the_chosen(owner_client, house):
    pdf = owner_client.get(url("reports:variants", house, 3, 0) + "&lang=en").content
    assert [each.name for each in load(pdf).assemblies] == ["<b>Wall 3", "Door"]
    printed = text(pdf)
    for words in ("<b>Wall 3", "0.196", "Page 1 of", "Limits of the own rule set", "entered by the user"):
        assert words in printed
    assert "Wall 1" not in printed
