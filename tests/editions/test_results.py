"""Every figure and verdict follows the project's edition. Expected values are worked out in `invented`."""

from math import log

import pytest
from pytest import approx  # noqa: PT013

from envelope.engine import InvalidProjectError, assess, load
from envelope.engine.document import RuleSet, dump
from envelope.wording.rules.limits import NAMED_LIMITS
from tests.builders import BITUMEN, EPS, assessed, codes, project, resistance, solid
from tests.editions.invented import BUILT_IN, FLOOR, INVENTED, STATED, WALL, as_own_set, house


def leaves(edition):
    return {path: edition.value_at(path) for path in load(project(rules=as_own_set())).edition.entered}


def invented(*layers, settings=None, **keys):
    return assessed(*layers, settings={"rules": INVENTED.key, **(settings or {})}, **keys)


def test_the_invented_edition_differs_in_every_limit():
    old, new = leaves(BUILT_IN), leaves(INVENTED)
    assert len(new) == 19 * 4 + 27
    assert [path for path in new if old[path] == new[path]] == []


def test_an_own_set_can_state_every_limit_and_each_has_a_name():
    assert set(STATED) == set(RuleSet.model_fields) - {"name", "based_on", "entered_by", "amended"}
    further = {path for path in leaves(INVENTED) if not path.startswith(("limits.", "level_names.", "surface_factor"))}
    assert further == {each.path for each in NAMED_LIMITS}


def test_the_same_house_gets_other_verdicts():
    def verdicts(rules):
        result = assess(load(house(rules)))
        wall, damp, floor, _roof, window = result.assemblies
        [detail] = result.details
        assert (wall.u, damp.monthly.max_accumulated) == approx((0.2672, 0.0296), abs=1e-4)
        assert (floor.contact_drop_k, detail.psi) == approx((4.09, 0.1747), rel=1e-3)
        return [
            (wall.checks.u, wall.weight, wall.u_recommended),
            (damp.monthly.within_limit, damp.monthly.limit),
            floor.contact.floor_class,
            window.checks.u,
            detail.psi_check.verdict,
            approx(result.whole_envelope.u_mean_reference),
        ]

    # The reference building has 0.7 times the required U and ΔU.
    assert verdicts(BUILT_IN.key) == [("pass", "heavy", 0.25), (True, 0.1), "warm", "pass", "pass", 0.7 * 0.32]
    assert verdicts(INVENTED.key) == [("fail", "light", 0.16), (False, 0.025), "less_warm", "fail", "fail", 0.7 * 0.28]


def test_an_own_set_with_the_same_limits_gives_the_same_result():
    built_in, typed = (assess(load(house(rules))).as_data() for rules in (INVENTED.key, as_own_set()))
    [remark] = [each for each in typed["whole_envelope"]["findings"] if each["code"] == "own_limits"]
    typed["whole_envelope"]["findings"].remove(remark)
    assert typed == built_in


def test_an_own_set_takes_what_it_leaves_out_from_the_edition_that_it_is_based_on():
    source = load(project(WALL, rules={"based_on": INVENTED.key, "limits": {"external_wall": {"required": 0.27}}}))
    [wall] = assess(load(dump(source))).assemblies
    assert (wall.u_required, wall.u_recommended, wall.surface.by_months) == (0.27, 0.16, True)


def test_a_file_that_names_no_edition_keeps_the_first_one():
    assert load(project()).edition is load(project(rules={})).edition.built_in is BUILT_IN


@pytest.mark.parametrize("rules", ["xy-99:2000", {"based_on": "xy-99:2000"}])
def test_an_unknown_edition_is_refused_with_the_known_ones(rules):
    with pytest.raises(InvalidProjectError, match=r"csn-73-0540-2:2011.*xy-99:2099"):
        load(project(rules=rules))


@pytest.mark.parametrize(
    ("prevailing", "required"),
    [(7.9, None), (12, 0.5), (16, 0.26), (24, 0.26), (28, 0.17)],  # 0.26·16/8 = 0.52, and 0.26·16/24 = 0.173
)
def test_the_table_holds_for_the_editions_temperatures(prevailing, required):
    result = invented(resistance(5), settings={"conditions": {"prevailing_temperature": prevailing}})
    assert result.u_required == required
    assert any("colder than 8 °C" in each.message for each in result.findings) is (required is None)


def test_a_room_is_humid_from_the_editions_humidity():
    assert "humid_room" not in codes(invented(resistance(5), conditions={"indoor_humidity": 70}))
    result = invented(resistance(5), conditions={"indoor_humidity": 71})
    assert any("up to 70 % humidity. At 71 %" in each.message for each in result.findings)


def test_mould_grows_from_the_editions_humidity():
    expected = 1 - (237.3 + 2.1 * 20.6) / 35.6 / (1.1 - 17.269 / log(45 / 75))
    assert invented(resistance(5)).f_rsi_required == approx(expected)
    result = invented(resistance(5), conditions={"indoor_humidity": 81})  # 81 + 5 − 10 = 76
    assert (result.checks.f_rsi, "too_humid" in codes(result)) == ("fail", True)


@pytest.mark.parametrize(
    ("density", "sensitive", "limit"),
    [(5, True, 0.02), (5, False, 0.04), (25, False, 0.2), (26, False, 0.104), (200, False, 0.35)],
)
def test_the_water_held_follows_the_editions_shares(density, sensitive, limit):
    # 100 mm weigh a tenth of the density. Up to 25 kg/m³ the shares are 4 and 8 %, and above that 2 and 4 %.
    layers = solid(100, EPS | {"density": density}), solid(4, BITUMEN)
    assert invented(*layers, moisture_sensitive=sensitive).monthly.limit == approx(limit)


def test_the_thickness_aims_at_the_editions_levels():
    # 1/(0.545 + d/0.04) + 0.02 reaches 0.26 at 145 mm, the light wall's 0.16 at 264 mm, and 0.14 at 312 mm.
    found = invented(*WALL["layers"]).thickness_for
    assert (found.required, found.recommended, found.passive) == (150, 270, 320)


def test_a_room_requires_the_editions_class_of_floor():
    floor = FLOOR | {"floor_room": "bedroom"}  # 4.09 °C
    results = [assess(load(project(floor, rules=each.key))).assemblies[0] for each in (BUILT_IN, INVENTED)]
    assert [(each.floor_need.required, each.contact_limit_k) for each in results] == [("very_warm", 3.8), ("warm", 4)]
