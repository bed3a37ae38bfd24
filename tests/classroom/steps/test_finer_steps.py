"""Expected values are worked out beside each case, without the engine."""

from math import log

import pytest

from classroom.answering.hints import hint_for
from classroom.answering.pages import solution_of
from classroom.dealing.fairness import objection
from classroom.dealing.variants import deal
from classroom.marking import applicable_steps
from classroom.tasks.document import Task
from envelope.voice import ENGLISH
from tests.builders import BRICK, CONCRETE, EPS, TIMBER, WOOL, framed, material, solid, tapered
from tests.classroom.steps.marked import expected, facts, outcomes, stated, task
from tests.editing import edit

WALL = (solid(400, BRICK), solid(160, EPS))  # ΣR = 4.5
FRAME = framed(160, (60, TIMBER), (540, WOOL))  # R = 0.8 and 4


def lines(given):
    blocks = (block for chapter in solution_of(given, ENGLISH)["chapters"] for block in chapter.blocks)
    return {block.symbol: block for block in blocks if block.kind == "step"}


def test_the_teachers_alphas_hold_in_every_later_step():
    given = deal(task(*WALL, steps="surfaces r_total heat_flux", alphas={"inside": 8, "outside": 20}), 0)
    assert expected(given) == pytest.approx({"rsi": 0.125, "rse": 0.05, "r_total": 4.675, "heat_flux": 35.6 / 4.675})
    assert [value for label, value in facts(given).items() if "α" in label or "R_{s" in label] == ["8", "20"]
    assert (lines(given)["R_{si}"].numbers, lines(given)["R_{T}"].result) == ("1/8", "4.675")
    assert outcomes(given, {"rse": 0.04}) == {"rse": "table_surfaces"}


def test_alphas_that_are_left_out_give_the_tables_resistances_and_the_ground_has_none():
    given = deal(task(*WALL, steps="surfaces", alphas={}, keys={"element": "heated_to_ground"}, tolerance_percent=0), 0)
    assert [value for label, value in facts(given).items() if "α" in label] == ["5.882"]
    assert set(outcomes(given, {"rsi": f"{1 / 5.882:.5f}", "rse": 0}).values()) == {"right"}


def test_alphas_change_nothing_unless_the_surfaces_are_asked():
    assert expected(deal(task(*WALL, steps="r_total", alphas={"inside": 2}), 0)) == pytest.approx({"r_total": 4.67})


def test_the_sum_of_the_layers_is_asked_only_where_it_comes_before_the_total():
    assert "r_layers" not in applicable_steps(task(FRAME, steps="u"))
    given = task(FRAME, steps="bounds r_layers r_total", keys={"method": "fokin"})
    typed = {"r_upper": 6, "r_lower": 3, "r_layers": 4.5, "r_total": 4.67}
    assert list(outcomes(given, typed).values())[2:] == ["plain_mean", "carried"]


def test_two_crossed_frames_have_four_sections():
    battens = framed(40, (100, TIMBER), (400, WOOL), direction="across")  # R = 0.2 and 1
    given = task(FRAME, battens, steps="fractions sections mixed_layers bounds ratio")
    shares, totals = (0.02, 0.08, 0.18, 0.72), (1.17, 1.97, 4.37, 5.17)
    upper, mixed = 1 / sum(f / r for f, r in zip(shares, totals, strict=True)), (1 / 0.35, 1 / 1.8)
    lower = 0.17 + sum(mixed)
    assert list(expected(given).values()) == pytest.approx(
        [*shares, *totals, *mixed, upper, lower, upper / lower, "yes"]
    )


def test_the_ratio_is_judged_from_the_students_own_limits():
    given = task(solid(400, BRICK), FRAME, steps="bounds ratio")
    found = outcomes(given, {"r_upper": 6, "r_lower": 4, "ratio": 1.5, "ratio_within": "no"})
    assert (found["ratio"], found["ratio_within"]) == ("carried", "carried")


def test_a_ratio_over_the_limit_is_dealt_but_not_one_on_it():
    def wall(stud):
        return task(solid(40, EPS), framed(160, (60, material(stud)), (540, WOOL)), steps="ratio")

    def ratio(stud):
        return 1 / (0.1 / (1.17 + 0.16 / stud) + 0.9 / 5.17) / (1.17 + 0.16 / (0.1 * stud + 0.036))

    assert ratio(0.36) == pytest.approx(1.25, abs=0.012)
    assert objection(wall(0.36)) == "near_ratio"
    assert (objection(wall(1)), expected(wall(1))) == (None, {"ratio": pytest.approx(ratio(1)), "ratio_within": "no"})


def test_only_a_triangle_with_three_thicknesses_has_an_r1():
    wedge = tapered(EPS, (30, (40, 200)), (10, (40, 200, 200)), (10, (80, 120, 200)))
    given = task(solid(160, CONCRETE), wedge, keys={"element": "roof"}, steps="taper_resistances tapered_areas f_rsi")
    corners = {"r0-1": 1.24, "r2-1": 4, "r0-2": 1.24, "r2-2": 4, "r0-3": 2.24, "r1-3": 1, "r2-3": 3}
    assert {key: value for key, value in expected(given).items() if key[0] == "r"} == pytest.approx(corners)
    # One wrong R0, copied to the second area and used in all that follows.
    typed = {"r0-1": 2, "r0-2": 2, "area-1": log(3) / 4, "area-2": 0.5 * (1 - log(3) / 2)}
    typed["f_rsi"] = 1 - 0.25 / (1 / 0.52 + 0.15)
    assert list(outcomes(given, typed).values()) == ["wrong", *["carried"] * 4]
    slips = outcomes(given, {"area-1": 1 / 3.24, "area-2": log(1 + 4 / 1.24) / 4})
    assert slips == {"area-1": "mean_thickness", "area-2": "wrong_shape"}


def test_the_heat_flux_has_no_delta_u_and_carries_into_the_temperatures():
    given = task(*WALL, steps="heat_flux temperatures")
    flux = 35.6 * (1 / 4.67 + 0.02)
    assert list(outcomes(given, {"heat_flux": flux, "theta-2": 20.6 - flux * 4.63}).values()) == [
        "flux_with_delta_u",
        "carried",
    ]


def test_the_heat_flux_of_a_frame_is_that_of_the_whole_area():
    given = task(FRAME, steps="heat_flux")
    flux = 35.6 * 2 / (1 / (0.1 / 0.97 + 0.9 / 4.17) + 0.17 + 1 / 0.35)
    assert (expected(given)["heat_flux"], float(lines(given)["q"].result)) == pytest.approx((flux, flux), abs=0.005)


def test_the_better_levels_need_the_weight_and_carry_into_the_thickness():
    given = task(*WALL, steps="levels thickness")  # U = 0.234
    assert stated(given).shows_density
    assert expected(given) == {
        "limit-recommended": 0.25,
        "limit-passive": 0.18,
        "best_level": "recommended",
        "thickness": 150,
    }
    # (1/0.18 − 0.67)·40 = 195 mm
    typed = {"limit-recommended": 0.2, "best_level": "required", "thickness": 200}
    assert list(outcomes(given, typed).values()) == ["wrong_weight", "carried", "carried"]


def test_no_level_is_decided_by_rounding():
    assert objection(task(solid(400, BRICK), solid(147, EPS), steps="levels")) == "near_level"  # U = 0.2502
    assert objection(task(solid(52, BRICK), solid(320, EPS), steps="levels")) == "near_weight"  # 100 kg/m²


def test_the_dew_point_and_the_required_factor():
    air = {"indoor_air_temperature": 20, "indoor_humidity": 45}
    given = task(*WALL, steps="dew_point f_rsi_required", keys={"conditions": air})
    # Air of 20 °C and 50 % holds 0.5·2337 Pa. At −15 °C, φr is ten points less.
    growth = log(0.5 * 2337 / 610.5)
    dew_point, required = 237.3 * growth / (17.269 - growth), 1 - 279.3 / 35 / (1.1 - 17.269 / log(0.5))
    assert expected(given) == pytest.approx({"dew_point": dew_point, "f_rsi_n": required}, abs=0.001)
    assert (lines(given)["θ_{w}"].result, lines(given)["f_{Rsi,N}"].result) == (f"{dew_point:.2f}", f"{required:.4f}")
    assert "Indoor humidity φ_{i}" in facts(given)
    assert not stated(given).shows_mu


def test_the_required_factor_beside_a_room_gives_the_weather_too():
    given = task(*WALL, steps="f_rsi_required", keys={"element": "heated_to_unheated"})
    assert (facts(given)["On the other side θ_{e}"], facts(given)["Outdoor air θ_{ae}"]) == ("5", "−15")


def test_no_verdict_is_asked_on_a_surface_that_a_stud_leaves_in_doubt():
    columns = framed(200, (20, CONCRETE), (980, WOOL))
    assert "f_rsi_verdict" not in expected(task(columns, steps="f_rsi f_rsi_required"))
    assert expected(task(*WALL, steps="f_rsi f_rsi_required"))["f_rsi_verdict"] == "pass"


def test_the_teacher_gives_alphas_and_varies_the_humidity(teacher_client, assignment):
    assert "humidity.how" not in teacher_client.get(assignment.get_absolute_url()).text
    assert (
        "humidity.how"
        in edit(teacher_client, assignment, {"task.asks_dew_point": "on", "task.gives_alphas": "on"}).text
    )
    edit(teacher_client, assignment, {"task.alphas.inside": "8", "humidity.how": "list", "humidity.listed": "35; 65"})
    variants = [deal(Task.model_validate(assignment.data), seed) for seed in range(6)]
    assert {facts(each)["Indoor humidity φ_{i}"] for each in variants} == {"35", "65"}
    assert {(expected(each)["rsi"], expected(each)["rse"]) for each in variants} == {(0.125, 0.04)}
    edit(teacher_client, assignment, {"task.gives_alphas": ""})
    assert expected(deal(Task.model_validate(assignment.data), 0))["rsi"] == 0.13


def test_an_error_in_the_layers_of_every_r0_costs_once():
    wedge = tapered(EPS, (30, (40, 200)), (10, (80, 120, 200)))
    given = task(solid(160, CONCRETE), wedge, keys={"element": "roof"}, steps="taper_resistances")
    # 0.1 of concrete, and 1 or 2 of EPS, without the surfaces' 0.14
    assert outcomes(given, {"r0-1": 1.1, "r0-2": 2.1})["r0-2"] == "carried"
    assert outcomes(given, {"r0-1": 1.24, "r0-2": 2.1})["r0-2"] not in {"right", "carried"}


def test_the_student_is_told_where_to_work_out_temperatures():
    def hint(layer, step):
        return hint_for(task(solid(160, CONCRETE), layer, keys={"element": "roof"}, steps=step), step, ENGLISH)

    studs, wedge = framed(160, (60, TIMBER), (540, WOOL)), tapered(EPS, (30, (40, 200)))
    assert all("widest part" in hint(studs, step) for step in ("temperatures", "condensation"))
    assert all("thinnest" in hint(wedge, step) for step in ("temperatures", "condensation", "f_rsi"))
    assert "Take" not in hint(studs, "f_rsi") + hint(solid(100, EPS), "temperatures")
