"""Generated junctions against limits that are known without a field."""

import pytest

from envelope.engine import assess, load
from envelope.engine.junctions.checks import remarks
from envelope.engine.solver import never_solve
from tests.builders import BRICK, CONCRETE, EPS, STEEL, TIMBER, WOOL, air, assembly, foil, framed, project, solid

ETICS = assembly(solid(300, BRICK), solid(160, EPS), name="Wall")
WINDOW = {"name": "Window", "element": "window", "opening": {"u": 0.9}}
FRAMED_WINDOW = WINDOW | {
    "opening": {"width_mm": 1200, "height_mm": 1500, "frame_mm": 110, "u_frame": 1, "u_glass": 0.6, "psi_glass": 0.04}
}


def junction(template, *assemblies, fields=None, **keys):
    source = load(project(*(assemblies or [ETICS]), details=[{"template": template, "wall": "Wall", **keys}]))
    return (assess(source, fields) if fields else assess(source)).details[0]


def drawn(template, *assemblies, **keys):
    return junction(template, *assemblies, fields=never_solve, **keys)


def extent(result, name):
    return [block.spans for block in result.drawn.blocks if block.material and block.material.name == name]


def test_a_homogeneous_corner_has_the_shape_factor_of_its_conformal_map():
    # Between isothermal faces the corner square conducts (1 − 2·ln 2/π)·λ = 0.559·λ,
    # and external dimensions count it as 2·λ.
    result = junction("corner", assembly(solid(300, BRICK), name="Wall", rsi=0, rse=0))
    assert result.psi == pytest.approx(0.8 * (0.559 - 2), abs=0.01)


def test_the_corner_is_colder_than_the_wall_and_passes_when_insulated():
    result = junction("corner")
    plain = 1 - 0.25 / (0.25 + 0.375 + 4 + 0.04)
    assert 0.8 < result.f_rsi < plain - 0.02
    assert result.surface.temperature == pytest.approx(-15 + 35.6 * result.f_rsi)
    assert (result.verdict, result.level) == ("pass", "passive")
    assert junction("corner", assembly(solid(300, BRICK), name="Wall")).surface_check.verdict == "fail"


def test_a_ring_beam_of_the_walls_own_material_is_no_bridge():
    result = junction("ring_beam", concrete_conductivity=0.8)
    assert result.psi == pytest.approx(0, abs=1e-6)
    assert result.f_rsi == pytest.approx(1 - 0.25 / 4.665, abs=1e-5)


def test_a_slab_of_the_walls_own_material_changes_little():
    # At most, its strip of wall gains or loses the inside surface resistance.
    assert abs(junction("slab", concrete_conductivity=0.8).psi) < 0.2 * (1 / 4.415 - 1 / 4.545)


def test_a_thermal_break_lowers_psi_and_warms_the_surface():
    bare, broken = junction("balcony", break_mm=0), junction("balcony")
    assert 0 < broken.psi < bare.psi / 2
    assert bare.psi < 0.2 * 1.58 / 0.16  # the concrete through the insulation, with nothing else in its way
    assert broken.f_rsi > bare.f_rsi
    assert (bare.psi_check.verdict, bare.level) == ("fail", "none")


@pytest.mark.parametrize("window", [WINDOW, FRAMED_WINDOW])
def test_insulation_over_the_frame_helps_a_reveal(window):
    bare, covered = (junction("reveal", ETICS, window, window="Window", overlap_mm=mm) for mm in (0, 40))
    assert covered.psi < bare.psi
    assert covered.f_rsi > bare.f_rsi
    assert covered.psi_limits.required == 0.10
    assert {room.key: room.surface_resistance for room in covered.surface_model.rooms} == {
        "inside": 0.25,
        "outside": 0.04,
        "window": 0.13,
    }


def test_a_window_with_the_walls_own_u_and_depth_is_no_bridge():
    wall = assembly(solid(80, EPS), name="Wall")
    result = junction("reveal", wall, WINDOW | {"opening": {"u": 1 / 2.17}}, window="Window")
    assert result.psi == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    "layers",
    [
        [foil(50), framed(160, (60, TIMBER), (565, WOOL)), solid(60, WOOL)],
        [solid(300, BRICK), solid(100, WOOL), air(40, 2000), solid(20, TIMBER)],
        [solid(300, BRICK), solid(0.5, TIMBER), air(40, 1000), solid(115, BRICK)],
    ],
    ids=["framed", "ventilated", "slightly ventilated"],
)
def test_the_drawn_wall_has_the_assemblys_u_without_delta_u(layers):
    result = drawn("ring_beam", assembly(*layers, name="Wall"))
    wall = result.junction.wall
    strips = [block for block in result.model.blocks[2:] if block.extents[1] == result.model.blocks[0].extents[1]]
    through = sum((block.extents[0][1] - block.extents[0][0]) / 1000 / block.conductivity for block in strips)
    assert 1 / (wall.rsi + through + wall.rse) == pytest.approx(wall.u_base)
    assert result.drawn.flanking[0].u == pytest.approx(wall.u_base)


def test_a_single_leaf_wall_gets_edge_insulation_and_a_facing():
    result = drawn("slab", assembly(solid(15, CONCRETE), solid(440, BRICK), name="Wall"))
    assert extent(result, "Reinforced concrete")[-1] == ((15, 275), (0, 200))
    assert extent(result, "Thermal insulation") == [((275, 375), (0, 200))]


def test_a_floors_finishes_lie_on_its_slab_and_stop_at_the_wall():
    for layers, flow in [
        ([solid(40, WOOL), solid(180, CONCRETE)], "down"),
        ([solid(180, CONCRETE), solid(40, WOOL)], "up"),
    ]:
        result = drawn("slab", ETICS, assembly(*layers, name="Floor", heat_flow=flow), floor="Floor")
        assert extent(result, "Wool") == [((-1000, 0), (180, 220))]
        assert extent(result, "Concrete")[-1] == ((0, 300), (0, 180))


def test_a_corner_is_not_passed_where_a_stud_would_tip_it():
    def corner(humidity):
        layer = framed(100, (60, TIMBER | {"conductivity": 0.1}), (565, WOOL))
        return junction("corner", assembly(layer, name="Wall", conditions={"indoor_humidity": humidity}))

    # The stud's section has fRsi = 1 − 0.25/1.29 = 0.81, which passes on its own, and the smoothed wall 0.90.
    result = corner(50)
    assert result.junction.wall.checks.f_rsi == "pass"
    assert result.f_rsi > result.surface.required
    assert result.surface_check.verdict == "not_assessed"
    assert corner(30).surface_check.verdict == "pass"


@pytest.mark.parametrize(
    ("layer", "codes"),
    [
        (solid(160, EPS), []),
        (framed(160, (60, TIMBER), (565, WOOL)), ["framing_smoothed"]),
        (solid(160, EPS, dowels={"conductivity": 50, "per_m2": 6, "diameter_mm": 5}), ["bridges_not_drawn"]),
    ],
)
def test_a_corner_names_what_it_does_not_draw(layer, codes):
    result = drawn("corner", assembly(solid(300, BRICK), layer, name="Wall"))
    assert [finding.code for finding in remarks(result)] == codes


def test_dowels_do_not_hide_the_stud_that_would_tip_a_corner():
    dowels = {"conductivity": 1, "per_m2": 4, "diameter_mm": 5, "anchor_mm": 0, "adopted": True}
    studs = framed(100, (60, TIMBER | {"conductivity": 0.1}), (565, WOOL))
    result = junction("corner", assembly(studs, solid(5, BRICK, dowels=dowels), name="Wall"))
    assert result.junction.wall.checks.f_rsi == "pass"
    assert result.f_rsi > result.surface.required
    assert result.surface_check.verdict == "not_assessed"


def test_a_second_wall_like_the_first_changes_nothing():
    one, two = junction("corner"), junction("corner", ETICS, ETICS | {"name": "Other"}, second_wall="Other")
    assert (two.psi, two.f_rsi) == pytest.approx((one.psi, one.f_rsi))


@pytest.mark.parametrize(
    "keys", [{"element": "heated_to_unheated"}, {"element": "roof"}, {"conditions": {"indoor_humidity": 70}}]
)
def test_the_walls_of_a_corner_share_their_air(keys):
    result = junction("corner", ETICS, ETICS | {"name": "Other"} | keys, second_wall="Other")
    assert (result.verdict, [each.code for each in result.findings]) == ("not_assessed", ["walls_differ"])


def test_a_steel_framed_second_wall_puts_the_corner_in_doubt():
    other = assembly(framed(160, (1, STEEL), (624, WOOL)), solid(120, EPS), name="Other")
    result = junction("corner", ETICS, other, second_wall="Other")
    assert (result.psi_check.verdict, result.surface_check.verdict) == ("not_assessed",) * 2


def test_a_steel_framed_wall_never_passes_by_its_smoothed_layers():
    wall = assembly(framed(160, (1, STEEL), (624, WOOL)), solid(20, EPS), name="Wall")
    result = junction("corner", wall)
    assert result.psi < 0
    assert result.psi_check.verdict == "not_assessed"
    assert result.surface_check.verdict != "pass"


@pytest.mark.parametrize(
    ("template", "assemblies", "keys", "code"),
    [
        ("corner", [ETICS], {"wall": "Gone"}, "assembly_missing"),
        ("corner", [ETICS, ETICS], {}, "assembly_ambiguous"),
        ("corner", [assembly(name="Wall")], {}, "assembly_empty"),
        ("corner", [WINDOW], {"wall": "Window"}, "assembly_empty"),
        ("reveal", [ETICS], {}, "assembly_missing"),
        ("reveal", [ETICS], {"window": "Wall"}, "assembly_empty"),
        ("slab", [ETICS], {"bearing_mm": 400, "edge_insulation_mm": 100}, "does_not_fit"),
        ("corner", [ETICS], {}, "field_pending"),
    ],
)
def test_what_cannot_be_drawn_or_is_not_solved_is_not_assessed(template, assemblies, keys, code):
    result = drawn(template, *assemblies, **keys)
    assert (result.verdict, result.psi, result.f_rsi) == ("not_assessed", None, None)
    assert [finding.code for finding in result.findings] == [code]


def test_psi_cannot_pass_on_a_wall_whose_metal_is_not_counted():
    profile = {"conductivity": 50, "width_mm": 50, "sheet_mm": 0.6, "spacing_mm": 600}
    result = junction("corner", assembly(solid(300, BRICK), solid(160, EPS, profile=profile), name="Wall"))
    assert [finding.code for finding in result.psi_check.reasons] == ["wall_in_doubt"]
    assert result.psi_check.verdict == "not_assessed"
