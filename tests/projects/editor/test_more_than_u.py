import pytest

from tests.builders import assembly, material, resistance, solid
from tests.editing import edit, fault, shown_u, stored

CONCRETE = material(1.8, density=2400, specific_heat=1000, mu=30)


def test_each_correction_is_entered_and_shown_as_its_own_line(owner_client, part):
    edit(owner_client, part, {"layers.eps.fastening": "chi", "layers.eps.air_void_level": "2"})
    response = edit(owner_client, part, {"layers.eps.fasteners.per_m2": "10"}, view={"open": "eps"})
    assert shown_u(response) == "0.291"  # 1/4.545 + 0.02 + 10·0.002 + 0.04·(4/4.545)²
    assert "0.031" in response.text
    edit(owner_client, part, {"layers.eps.fastening": "", "layers.eps.inverted": "on"})
    assert (part.data["layers"][1].get("fasteners"), part.data["layers"][1]["inverted_roof"]) == (None, {})


def test_a_window_is_entered_either_way(owner, owner_client):
    part = stored(owner, assembly())
    edit(owner_client, part, {"element": "window"})
    assert shown_u(edit(owner_client, part, {"opening.u": "0,9"})) == "0.900"
    edit(owner_client, part, {"opening_basis": "parts"})
    values = {"width_mm": 1000, "height_mm": 1200, "frame_mm": 100, "u_frame": 1, "u_glass": 0.6, "psi_glass": 0.04}
    assert shown_u(edit(owner_client, part, {f"opening.{key}": value for key, value in values.items()})) == "0.853"
    assert "no room for the glass" in fault(edit(owner_client, part, {"opening.frame_mm": "600"}), "opening.frame_mm")


def test_a_wall_does_not_lose_its_layers_by_becoming_a_window(owner_client, part):
    assert "no layers" in fault(edit(owner_client, part, {"element": "window"}), "element")
    assert len(part.data["layers"]) == 2


def test_the_soil_changes_its_own_u_and_not_the_checked_one(owner, owner_client):
    part = stored(owner, assembly(resistance(4), element="heated_to_ground"))
    slab = {"ground.area_m2": "100", "ground.perimeter_m": "40", "ground.wall_thickness_mm": "400"}
    response = edit(owner_client, part, slab, view={"tab": "floor"})
    assert shown_u(response) == "0.260"  # 1/4.17 + 0.02
    assert "0.180" in response.text  # 2/(0.457·5 + 0.4 + 2·4.21)
    for way in ("depth_m", "width_m"):
        assert f"edge_insulation.{way}" in edit(owner_client, part, {"ground.edge": way}, view={"tab": "floor"}).text


def test_summer_shows_its_values_or_names_the_layer_that_lacks_them(owner, owner_client, part):
    assert "layers 1 (Brick) and 2 (EPS) lack" in edit(owner_client, part, view={"tab": "summer"}).text
    slab = stored(owner, assembly(solid(200, CONCRETE)))
    assert "5.7" in edit(owner_client, slab, view={"tab": "summer"}).text  # hours, as in ISO 13786's example


@pytest.mark.parametrize("tab", ["temperature", "moisture"])
def test_a_month_redraws_the_profile(owner_client, part, tab):
    def page(month):
        return owner_client.get(part.get_absolute_url(), {"tab": tab, "month": month}).text

    assert "<strong>July</strong>" in page("7")
    assert page("7").partition('id="panel')[2].partition("</svg>")[0] not in page("1")
    assert "<strong>" not in page("13").partition('id="months"')[2].partition("</div>")[0]
