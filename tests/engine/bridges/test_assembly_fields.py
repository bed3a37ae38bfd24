"""Framing, profiles and fixings by their temperature fields."""

import random
from math import log

import pytest
from pytest import approx  # noqa: PT013

from envelope import wording
from envelope.engine import load
from envelope.engine.advice import problems
from envelope.engine.assembly import assess_assembly
from envelope.engine.solver import FieldError, never_solve
from envelope.voice import ENGLISH
from tests.builders import (
    CONCRETE,
    STEEL,
    TIMBER,
    WOOL,
    air,
    assembly,
    assessed,
    codes,
    foil,
    framed,
    material,
    project,
    resistance,
    solid,
    tapered,
)

BOARD = solid(15, material(0.2, mu=500))
STUDS = framed(200, (60, TIMBER), (540, WOOL))
PROFILE = {"shape": "U", "conductivity": 50, "width_mm": 50, "sheet_mm": 0.6, "spacing_mm": 600}
DOWELS = {"conductivity": 50, "per_m2": 6, "diameter_mm": 5}


def with_source(source, *layers, **keys):
    loaded = load(project(assembly(*layers, **keys)))
    return assess_assembly(loaded.assemblies[0], loaded, source)


def profiled(adopted=True, **keys):
    return (BOARD, solid(150, WOOL, profile=PROFILE | {"adopted": adopted}, **keys), BOARD, solid(80, WOOL))


@pytest.mark.parametrize("seed", range(8))
def test_a_frame_of_one_material_gives_the_plain_result(seed):
    draw = random.Random(seed).uniform
    fill, thickness, settled = material(draw(0.03, 2)), draw(20, 300), {"settlement_percent": draw(0, 20)}
    rest = (foil(5), air(draw(10, 60), draw(0, 1400)), resistance(draw(0.1, 1)), solid(50, WOOL, counted=False), BOARD)
    plain = assessed(solid(thickness, fill, **settled), *rest, delta_u=0)
    frame = framed(thickness, (draw(20, 200), fill), (draw(200, 900), fill), **settled)
    solved = assessed(frame, *rest, delta_u=0, method="field")
    assert (solved.field.u_base, solved.field.f_rsi) == approx((plain.u_base, plain.f_rsi), rel=1e-6)


@pytest.mark.parametrize("seed", range(8))
def test_the_field_lies_between_the_two_limits(seed):
    draw = random.Random(seed).uniform

    def frame(**keys):
        width = round(draw(20, 200))
        parts = (width, material(draw(0.1, 2))), (600 - width, material(draw(0.03, 0.06)))
        return framed(draw(30, 200), *parts, offset_mm=draw(-600, 600), **keys)

    result = assessed(BOARD, frame(), frame(direction="along" if seed else "across"), BOARD, method="field")
    assert result.r_lower < result.r_total < result.r_upper
    assert result.u == approx(result.field.u_base + 0.02)
    assert result.solved_fields[0].model.dimensions == (2 if seed else 3)


def test_staggered_studs_lose_less_and_a_common_shift_changes_nothing():
    def u(*offsets):
        return assessed(BOARD, *(STUDS | {"offset_mm": each} for each in offsets), method="field").u_base

    assert u(0, 300) < 0.97 * u(0, 0)
    assert u(70, 370) == approx(u(0, 300), rel=1e-4)


def test_other_spacings_are_solved_over_their_common_period():
    battens = framed(40, (40, TIMBER), (360, WOOL))
    thrice = framed(40, *[(40, TIMBER), (360, WOOL)] * 3)
    twice = framed(200, *[(60, TIMBER), (540, WOOL)] * 2)
    assert assessed(battens, STUDS, method="field").u == approx(assessed(thrice, twice, method="field").u, rel=1e-4)
    never = assessed(framed(40, (40, TIMBER), (361, WOOL)), STUDS, method="field")
    assert (never.u, never.checks.u, never.field) == (None, "not_assessed", None)
    assert "no_common_period" in codes(never)


def test_a_taper_adds_to_the_field_at_its_thinnest_point():
    r0 = assessed(STUDS, solid(20, WOOL), method="field").r_total
    result = assessed(STUDS, tapered(WOOL, (10, (20, 100))), method="field")
    assert result.u_base == approx(log(1 + 2 / r0) / 2)


def test_the_field_settles_what_the_limits_cannot():
    layers = (BOARD, framed(150, (1, STEEL), (599, WOOL)), BOARD, solid(40, WOOL))
    assert {"outside_method", "cold_bridge"} <= codes(assessed(*layers))
    solved = assessed(*layers, method="field")
    assert not {"outside_method", "cold_bridge"} & codes(solved)
    assert (solved.checks.u, solved.checks.f_rsi) == ("pass", "pass")
    assert solved.f_rsi == solved.field.f_rsi < solved.surface.mean_f_rsi
    assert assessed(BOARD, framed(150, (40, STEEL), (560, WOOL)), method="field").checks.f_rsi == "fail"


def refuse(_models):
    raise FieldError("too_many_nodes", values={"nodes": 9, "limit": 5})


@pytest.mark.parametrize(("source", "code"), [(never_solve, "field_pending"), (refuse, "field_unsolvable")])
@pytest.mark.parametrize(("layers", "method"), [((BOARD, STUDS), "field"), (profiled(), "iso")])
def test_without_its_field_there_is_no_figure_and_no_verdict(source, code, layers, method):
    result = with_source(source, *layers, method=method)
    assert (result.u, result.u_base, result.r_total, result.f_rsi, result.level, result.thickness_for) == (None,) * 6
    assert (result.checks.u, result.checks.f_rsi) == ("not_assessed",) * 2
    assert [each.code for each in result.reasons("u")] == [code]
    assert not problems(result)
    assert "no layer" not in wording.level_line(result, ENGLISH) + wording.conclusion(result, ENGLISH)


def test_a_profile_gives_the_u_of_the_same_steel_drawn_as_framed_layers():
    flange, web = framed(0.6, (50, STEEL), (550, WOOL)), framed(148.8, (0.6, STEEL), (599.4, WOOL))
    drawn = assessed(BOARD, flange, web, flange, BOARD, solid(80, WOOL), method="field")
    result = assessed(*profiled())
    assert (result.u, result.f_rsi) == approx((drawn.u, drawn.f_rsi), rel=0.004)
    assert result.bridges[0].transmittance == approx((drawn.u_base - 1 / 6.07) * 0.6, rel=0.02)


def test_a_pin_between_two_fixed_temperatures_conducts_as_a_rod():
    result = assessed(solid(100, WOOL, dowels=DOWELS), rsi=0, rse=0)
    assert result.bridges[0].transmittance == approx((50 - 0.04) * 19.635e-6 / 0.1, rel=1e-3)


@pytest.mark.slow("solve")
def test_a_pad_lessens_a_bracket():
    def chi(pad_mm):
        brackets = {"conductivity": 160, "per_m2": 3, "height_mm": 80, "sheet_mm": 3, "pad_mm": pad_mm}
        return (
            assessed(solid(200, CONCRETE), solid(160, WOOL, brackets=brackets), air(40, 2000)).bridges[0].transmittance
        )

    assert 0 < chi(10) < 0.8 * chi(0) < 160 * 240e-6 / 0.16


def test_a_bridge_counts_once_however_many_ways_it_is_entered():
    once, penalty = assessed(*profiled()).u, [{"percent": 130, "stands_for": "profile"}]
    assert assessed(*profiled(bridge_penalties=penalty)).u == once
    assert assessed(*profiled(adopted=False, bridge_penalties=penalty), method="field").u == approx(once)
    by_penalty = assessed(*profiled(adopted=False, bridge_penalties=penalty))
    assert by_penalty.layers[1].conductivity == approx(0.04 * 2.3)
    assert "bridge_and_penalty" in codes(assessed(*profiled(bridge_penalties=[{"percent": 30}])))


@pytest.mark.parametrize(("adopted", "delta_u"), [(True, 0.02), (False, 0.032)])
@pytest.mark.slow("solve")
def test_fixings_count_by_their_field_or_by_the_correction(adopted, delta_u):
    keys = {"fasteners": {"per_m2": 6, "chi": 0.002}, "bridge_penalties": [{"percent": 5, "stands_for": "dowels"}]}
    result = assessed(solid(200, CONCRETE), solid(160, WOOL, dowels=DOWELS | {"adopted": adopted}, **keys))
    assert result.delta_u == approx(delta_u)
    assert result.layers[1].conductivity == approx(0.04 * (1 + adopted * result.bridges[0].percent / 100))
    assert result.checks.u == "pass"


def test_a_bridge_that_nothing_counts_stops_a_pass_but_not_a_failure():
    result = assessed(*profiled(adopted=False))
    assert (result.checks.u, result.level) == ("not_assessed", None)
    assert [each.code for each in result.reasons("u")] == ["bridge_not_counted"]
    assert assessed(solid(50, WOOL, profile=PROFILE)).checks.u == "fail"


def test_a_profile_that_bridges_more_than_its_layer_has_no_percentage():
    result = assessed(solid(1, WOOL, profile=PROFILE | {"depth_mm": 150, "adopted": True}), solid(150, WOOL))
    assert result.u is None
    assert "bridge_beyond_layer" in codes(result)


def test_dowels_recessed_out_of_their_layer_do_not_count_as_nothing():
    result = assessed(solid(10, CONCRETE, dowels=DOWELS | {"recess_mm": 15, "adopted": True}), solid(200, WOOL))
    assert (result.checks.u, [each.code for each in result.reasons("u")]) == ("not_assessed", ["bridge_misses_layer"])


def test_fixings_entered_in_the_cladding_are_not_dropped_silently():
    assert "bridge_left_out" in codes(assessed(solid(200, WOOL), air(40, 2000), solid(20, TIMBER, ties=DOWELS)))


def test_the_worked_solution_shows_each_field():
    result = assessed(*profiled(), STUDS, method="field")
    chapters = {each.key: each.blocks for each in wording.worked_solution(result, ENGLISH)}
    steps = {block.symbol: block.result for blocks in chapters.values() for block in blocks if block.kind == "step"}
    assert float(steps["ψ"]) == approx(result.bridges[0].transmittance, abs=1e-4)
    assert float(steps["R_{T}"]) == approx(result.r_total, abs=1e-4)
    assert [each.title(ENGLISH) for each in result.solved_fields] == [
        "One period of the assembly",
        "Profiles in layer 2",
    ]


@pytest.mark.parametrize(("thickness_mm", "check"), [(150, "not_assessed"), (600, "pass")])
def test_a_penalty_gives_no_pass_that_the_field_refutes(thickness_mm, check):
    # At 150 mm the penalty gives U = 1/(0.32 + 0.15/0.042) + 0.02 = 0.277. Webs with ψ over 0.02 bring it past 0.30.
    penalty = [{"percent": 5, "stands_for": "profile"}]
    result = assessed(BOARD, solid(thickness_mm, WOOL, profile=PROFILE, bridge_penalties=penalty), BOARD)
    assert result.u == approx(1 / (0.32 + thickness_mm / 42) + 0.02)
    assert (result.checks.u, "bridge_undercounted" in codes(result)) == (check, check != "pass")
