import pytest

from envelope.engine import assess, load
from envelope.engine.document import InvalidProjectError, dump
from envelope.engine.rules import class_of
from envelope.engine.solver import never_solve
from tests.builders import STEEL, WOOL, assembly, codes, framed, project, solid
from tests.envelopes import house, opening, plain, slab_detail, surface

approx = pytest.approx
WALL = plain("Wall", 0.3)
STUDS = assembly(framed(100, (1, STEEL), (599, WOOL)), name="Studs")


def whole(*assemblies, surfaces=None, settings=None, solving=(), **keys):
    """Unless listed, each assembly has 100 m². ΔUem is 0 unless given."""
    listed = surfaces or [surface(each["name"], 100) for each in assemblies]
    data = project(*assemblies, whole_envelope={"delta_u": 0, "surfaces": listed, **keys}, **(settings or {}))
    return assess(load(data), *solving).whole_envelope


def reasons(result):
    return [each.code for each in result.reasons]


def faults(data):
    with pytest.raises(InvalidProjectError) as refused:
        load(data)
    return {fault.path: fault.message() for fault in refused.value.faults}


def test_the_result_has_the_public_keys():
    data = assess(load(house())).as_data()["whole_envelope"]

    expected = {"area_m2": 120, "heat_transfer": 52.4, "u_mean": 52.4 / 120, "u_mean_reference": 0.364}
    assert {key: data[key] for key in expected} == approx(expected)
    assert (data["class"], data["heat_loss"]) == ("C", approx(52.4 * 35))
    assert assess(load(project(WALL))).as_data()["whole_envelope"] is None


def test_junctions_add_their_psi_and_chi_times_b():
    junctions = [
        {"psi": 0.1, "length_m": 40, "b": 0.5},
        {"psi": -0.05, "length_m": 10},
        {"chi": 0.2, "count": 6, "b": 0.5},
        {"detail": "Edge", "length_m": 10},
    ]
    result = whole(WALL, junctions=junctions, settings={"details": [slab_detail()]})

    assert result.heat_transfer == approx(30 + 2 - 0.5 + 0.6 + 3)
    assert result.u_mean_reference == approx(0.7 * 0.32)
    assert [each.heat_transfer for each in result.shares] == approx([30, 3, 2, 0.6, -0.5])
    assert sum(each.fraction for each in result.shares) == approx(1)


def test_a_3d_detail_is_counted():
    cube = slab_detail(flanking=[{"u": 0.2, "area_m2": 1}])
    cube["blocks"] = [block | {"z_mm": [0, 1000]} for block in cube["blocks"]]
    settings = {"details": [cube]}

    assert whole(WALL, junctions=[{"detail": "Edge", "count": 4}], settings=settings).heat_transfer == approx(31.2)
    assert reasons(whole(WALL, junctions=[{"detail": "Edge", "length_m": 4}], settings=settings)) == ["no_size"]


@pytest.mark.parametrize(
    ("element", "far", "b"),
    [
        ("external_wall", -5, 1),
        ("ceiling_under_attic", None, 1),
        ("ceiling_under_attic", -6, 24 / 30),
        ("heated_to_unheated", None, 13 / 30),
        ("heated_to_tempered", None, 8 / 30),
        ("heated_to_ground", None, 13 / 30),
        ("wall_10k", None, 4 / 30),
        ("party_wall", 25, 0),
    ],
)
def test_b_follows_the_far_side_and_the_prevailing_temperature(element, far, b):
    conditions = {"prevailing_temperature": 18, "indoor_temperature": 24, "outdoor_temperature": -12}
    tested = plain("A", 0.5, element, conditions={"outdoor_temperature": far})

    assert whole(tested, settings={"conditions": conditions}).surfaces[0].b == approx(b)


def test_against_the_ground_the_soil_gives_b_and_the_reference_floor_has_a_least_one():
    # B = 10 and dt = 0.58 + 2·(0.21 + 2) = 5, so U = 4/(10π + 5)·ln(2π + 1) = 0.21810.
    ground = {"area_m2": 100, "perimeter_m": 20, "wall_thickness_mm": 580}
    floor = plain("Floor", 0.5, "heated_to_ground", ground=ground, delta_u=0.02)
    result = whole(floor)

    assert result.surfaces[0].b == approx(0.21810 / 0.52, rel=1e-4)
    assert result.heat_transfer == approx(21.810, rel=1e-4)
    assert result.u_mean_reference == approx(0.7 * (0.45 * 15 / 35 + 0.02))


@pytest.mark.parametrize(
    ("flow", "b", "reference_b"), [("down", 0.2, 15 / 35), ("down", 0.6, 0.6), ("horizontal", 0.2, 0.2)]
)
def test_only_a_floor_has_that_least_b(flow, b, reference_b):
    result = whole(plain("A", 0.5, "heated_to_ground", heat_flow=flow), surfaces=[surface("A", 10, b=b)])

    assert (result.u_mean, result.u_mean_reference) == approx((0.5 * b, 0.7 * (0.45 * reference_b + 0.02)))


def test_surfaces_with_no_b_are_left_out_of_everything():
    listed = [surface("Wall", 100), surface("Window", 900, b=0), surface("Empty", 5, b=0)]
    result = whole(WALL, opening("Window", 1), {"name": "Empty"}, surfaces=listed, delta_u=0.02)

    assert (result.area_m2, result.heat_transfer, result.reference.glazed_share) == approx((100, 32, 0))


def test_much_glass_lowers_the_reference_of_every_element_above_the_cap():
    # AW/AF = 60/100, as the roof window is in neither. The cap is 1.9 − 0.6 = 1.3.
    openings = opening("Window", 1), opening("Door", 1, "door"), opening("Skylight", 1, "roof_window")
    listed = [surface("Wall", 35), surface("Window", 60), surface("Door", 5), surface("Skylight", 25)]
    result = whole(WALL, *openings, surfaces=listed, building="existing")

    assert result.u_mean_reference == approx((35 * 0.3 + 90 * 1.3) / 125 + 0.02)


@pytest.mark.parametrize(
    ("inside", "e1"), [(18, 1), (22, 1), (17, 16 / 13), (24, 0.8), (30, 0.75), (10, 1.75), (4, 1.75)]
)
def test_e1_is_bounded_and_not_rounded(inside, e1):
    result = whole(WALL, settings={"conditions": {"prevailing_temperature": inside}})

    assert result.u_mean_reference == approx(0.7 * (e1 * 0.3 + 0.02))


def test_an_existing_building_has_a_milder_reference_but_the_same_class():
    new, existing = whole(WALL), whole(WALL, building="existing")

    assert (new.u_mean_reference, existing.u_mean_reference) == approx((0.224, 0.32))
    assert (new.energy_class, existing.energy_class) == ("D", "D")  # 0.3/0.224 = 1.34
    assert (new.within_reference, existing.within_reference) == (False, True)


def test_each_class_includes_its_end():
    ends = (0.7, 0.9, 1.2, 1.7, 2.3, 2.9)

    assert "".join(class_of(0.3 * end, 0.3) for end in ends) == "ABCDEF"
    assert "".join(class_of(0.3 * end + 1e-6, 0.3) for end in ends) == "BCDEFG"


def test_the_assemblies_delta_u_counts_until_it_is_dropped_and_corrections_stay():
    dowelled = solid(200, WOOL, fasteners={"per_m2": 5, "chi": 0.002})
    wall = assembly(dowelled, name="Wall", rsi=0, rse=0, delta_u=0.05)
    twice, once = whole(wall, delta_u=0.02), whole(wall, delta_u=0.02, drop_assembly_delta_u=True)

    assert (twice.u_mean, once.u_mean) == approx((0.28, 0.23))
    assert ([each.code for each in twice.remarks], once.remarks) == (["delta_u_twice"], ())
    assert [each.code for each in whole(wall, drop_assembly_delta_u=True).remarks] == ["no_bridges"]


def test_savings_are_ranked_by_assembly():
    listed = [surface("Wall", 60), surface("Wall", 40, b=0.5), surface("Roof", 100), surface("Window", 10)]
    result = whole(
        plain("Wall", 0.3, weight="heavy"),
        plain("Roof", 0.26, "roof"),
        opening("Window", 1.2),
        surfaces=listed,
        junctions=[{"detail": "Edge", "length_m": 30}],
        settings={"details": [slab_detail()]},
    )

    saved = {each.source.name: each.heat_transfer for each in result.savings}
    assert list(saved) == ["Roof", "Edge", "Wall"]
    assert saved == approx({"Roof": 100 * 0.10, "Edge": 30 * 0.20, "Wall": 80 * 0.05})


def test_a_floor_saves_about_what_a_calculation_with_the_soil_gives():
    ground = {"area_m2": 100, "perimeter_m": 40, "wall_thickness_mm": 400}
    before, after = (whole(plain("Floor", u, "heated_to_ground", ground=ground)) for u in (1.5, 0.3))

    assert before.savings[0].heat_transfer == approx(before.heat_transfer - after.heat_transfer, rel=0.05)


def test_what_is_missing_leaves_no_sum_and_no_class():
    by_detail = {"junctions": [{"detail": "Edge", "length_m": 1}], "settings": {"details": [slab_detail()]}}
    found = {
        "no_u": whole(WALL, {"name": "Empty"}),
        "field_pending": whole(STUDS | {"method": "field"}, solving=[never_solve]),
        "no_surfaces": whole(),
        "no_area": whole(WALL, surfaces=[{"assembly": "Wall", "unfinished": True}]),
        "not_heated": whole(WALL, settings={"conditions": {"outdoor_temperature": 20}}),
        "no_heat_loss": whole(WALL, junctions=[{"psi": -1, "length_m": 50}]),
    }
    for code, result in [*found.items(), ("field_pending", whole(WALL, solving=[never_solve], **by_detail))]:
        assert (reasons(result), result.heat_transfer, result.u_mean, result.energy_class) == ([code], None, None, None)
    assert found["no_u"].reasons[0].message == "Surfaces whose assembly has no U yet: 2 (Empty)."


def test_a_u_outside_the_method_gives_a_class_only_if_both_its_limits_do():
    alone = whole(STUDS)
    slight = whole(WALL, STUDS, surfaces=[surface("Wall", 100), surface("Studs", 0.5)])

    assert "outside_method" in codes(alone.surfaces[0].result)
    assert (reasons(alone), alone.energy_class, alone.within_reference) == (["outside_method"], None, None)
    assert slight.energy_class == "D"


def test_own_limits_set_the_reference_and_are_named():
    result = whole(WALL, delta_u=0.02, settings={"rules": {"limits": {"external_wall": {"required": 0.2}}}})

    assert result.u_mean_reference == approx(0.7 * 0.22)
    assert [each.code for each in result.remarks] == ["own_limits"]


def test_an_id_goes_before_a_name():
    assert whole(plain("x", 0.3), plain("y", 0.5, id="x"), surfaces=[surface("x", 1)]).u_mean == approx(0.5)


@pytest.mark.parametrize(
    ("key", "row", "path", "words"),
    [
        ("surfaces", surface("Wal", 1), ".assembly", "No assembly has the id or name “Wal”"),
        ("surfaces", surface("Twin", 1), ".assembly", "more than once"),
        ("surfaces", {"assembly": "Wall"}, ".area_m2", "required"),
        ("surfaces", {"area_m2": 1}, ".assembly", "required"),
        ("surfaces", surface("Wall", 0), ".area_m2", "at least"),
        ("surfaces", surface("Wall", 1, b=-1), ".b", "at least"),
        ("surfaces", surface("Wall", 1) | {"area": 1}, ".area", "area_m2"),
        ("surfaces", surface("Wall", 1, id="a", deducted_from="a"), ".deducted_from", "another surface"),
        ("junctions", {"detail": "None", "length_m": 1}, ".detail", "No detail"),
        ("junctions", {"psi": 0.1}, ".length_m", "required"),
        ("junctions", {"chi": 0.1}, ".count", "required"),
        ("junctions", {"psi": 0.1, "count": 1}, "", "goes with"),
        ("junctions", {"psi": 0.1, "detail": "Edge", "length_m": 1}, "", "only one"),
    ],
)
def test_a_bad_row_is_named(key, row, path, words):
    found = faults(project(WALL, plain("Twin", 1), plain("Twin", 1), whole_envelope={key: [row]}))

    assert words in found[f"whole_envelope.{key}.0{path}"]


def test_a_faulty_assembly_is_not_reported_as_missing_too():
    data = house()
    data["assemblies"][0]["delta_u"] = -1

    assert list(faults(data)) == ["assemblies.0.delta_u"]


def test_the_file_keeps_the_envelope():
    assert load(dump(load(house()))).as_data()["whole_envelope"] == house()["whole_envelope"]
