"""Details of blocks: their results and their faults."""

import json

import pytest

from envelope.engine import InvalidProjectError, assess, load
from envelope.engine.document import dump
from tests.builders import project

ROOMS = {"in": {"temperature": 20, "surface_resistance": 0.13}, "out": {"temperature": -15, "surface_resistance": 0.04}}
AIR = [{"x_mm": [-10, 0], "y_mm": [0, 1000], "room": "in"}, {"x_mm": [200, 210], "y_mm": [0, 1000], "room": "out"}]
WALL = {"x_mm": [0, 200], "y_mm": [0, 1000], "material": {"conductivity": 0.1}}
PLAIN = {"rooms": ROOMS, "blocks": [*AIR, WALL]}  # RT = 2.17


def result_of(**keys):
    return assess(load(project(details=[PLAIN | keys]))).as_data()["details"][0]


def test_a_plain_wall_gives_its_one_dimensional_values():
    result = result_of(flanking=[{"u": 0.4, "length_mm": 1000}], probes_mm=[[100, 500]])
    flow = 35 / 2.17
    assert result["rooms"]["in"] == pytest.approx(
        {"heat_flow": flow, "coldest": 20 - 0.13 * flow, "warmest": 20 - 0.13 * flow}
    )
    assert result["probes"] == pytest.approx([20 - 1.13 * flow])
    assert [result[key] for key in ("coupling", "psi", "f_rsi")] == pytest.approx(
        [1 / 2.17, 1 / 2.17 - 0.4, 1 - 0.13 / 2.17]
    )
    assert result["surface"]["f_rsi"] == pytest.approx(1 - 0.25 / 2.29)
    assert (result["checks"], result["level"], result["chi"]) == ({"psi": "pass", "f_rsi": "pass"}, "recommended", None)
    json.dumps(result, allow_nan=False)


def test_the_verdict_on_mould_follows_the_resistance_for_mould():
    result = result_of(blocks=[*AIR, WALL | {"material": {"conductivity": 0.4}}])
    assert result["f_rsi"] > result["surface"]["required"] > result["surface"]["f_rsi"]
    assert result["checks"] == {"psi": "not_assessed", "f_rsi": "fail"}


def test_a_unit_temperature_difference_passes_nothing():
    rooms = {key: room | {"temperature": float(key == "in")} for key, room in ROOMS.items()}
    assert result_of(rooms=rooms)["checks"]["f_rsi"] == "not_assessed"


def test_three_dimensions_give_chi():
    blocks = [block | {"z_mm": [0, 500]} for block in PLAIN["blocks"]]
    result = result_of(blocks=blocks, flanking=[{"u": 0.4, "area_m2": 0.5}])
    assert (result["psi"], result["chi"]) == (None, pytest.approx(0.5 * (1 / 2.17 - 0.4)))


def test_equal_or_three_rooms_have_no_coupling():
    third = {"x_mm": [200, 210], "y_mm": [0, 300], "room": "cellar"}
    for keys in (
        {"rooms": ROOMS | {"out": ROOMS["in"]}},
        {"rooms": ROOMS | {"cellar": ROOMS["out"] | {"temperature": 5}}, "blocks": [*PLAIN["blocks"], third]},
    ):
        result = result_of(**keys)
        assert [result[key] for key in ("coupling", "psi", "f_rsi")] == [None] * 3


CUBES = [WALL | {axis: [n, n + 90.5] for axis in ("x_mm", "y_mm", "z_mm")} for n in range(90)]


@pytest.mark.parametrize(
    ("keys", "path", "words"),
    [
        ({"rooms": {}, "blocks": [WALL]}, "rooms", "no room"),
        ({"rooms": {}, "blocks": []}, "rooms", "no room"),
        ({"blocks": [*AIR, WALL | {"x_mm": [5, 5], "name": "Beam"}]}, "blocks.2", "3 (Beam) has no size"),
        ({"blocks": [*AIR, WALL, WALL | {"y_mm": [2000, 2100]}]}, "blocks.3", "floats"),
        ({"blocks": [*AIR, WALL | {"z_mm": [0, 1]}]}, "blocks.2", "two axes"),
        ({"rooms": {"in": ROOMS["in"]}}, "blocks.1", "“out”"),
        ({"probes_mm": [[0, 0], [900, 0]]}, "probes_mm.1", "outside"),
        ({"blocks": [AIR[0] | {"z_mm": [0, 9]}, *CUBES]}, "blocks", "nodes"),
    ],
)
def test_a_half_built_detail_is_saved_and_opened_but_not_assessed(keys, path, words):
    opened = load(dump(load(project(details=[PLAIN, PLAIN | keys]))))
    with pytest.raises(InvalidProjectError) as refusal:
        assess(opened)
    [fault] = refusal.value.faults
    assert fault.path == f"details.1.{path}"
    assert words in fault.message()
    assert assess(opened, keep_faulty=True).details[1].verdict == "not_assessed"


@pytest.mark.parametrize(
    ("details", "path"),
    [
        ([PLAIN] * 101, "details"),
        ([{"blocks": [WALL] * 201}], "details.0.blocks"),
        ([{"rooms": {str(n): ROOMS["in"] for n in range(11)}}], "details.0.rooms"),
        ([{"blocks": [WALL | {"room": "in"}]}], "details.0.blocks.0.material"),
        ([{"template": "corner", "blocks": [WALL]}], "details.0.blocks"),
        ([{"template": "corner", "break_mm": 0}], "details.0.break_mm"),
        ([{"id": "a"}, {"id": "a"}], "details.1.id"),
    ],
)
def test_a_malformed_detail_is_refused_on_loading(details, path):
    with pytest.raises(InvalidProjectError) as refusal:
        load(project(details=details))
    assert [fault.path for fault in refusal.value.faults] == [path]


def test_the_monthly_limit_follows_the_details_own_room():
    # 70 % at 20 °C is 1636 Pa, which is 80 % of saturation at 17.86 °C; January has −2.2 °C.
    source = project(details=[PLAIN | {"indoor_humidity": 65}], rules={"surface_factor": "monthly"})
    result = assess(load(source)).as_data()["details"][0]
    assert result["surface"]["required"] == pytest.approx((17.86 + 2.2) / 22.2, abs=1e-3)
    assert result["checks"]["f_rsi"] == "fail"
