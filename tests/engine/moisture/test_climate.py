"""The twelve months: their defaults, how they merge, and what is refused."""

import pytest
from pytest import approx  # noqa: PT013

from envelope.engine import load
from envelope.engine.document import InvalidProjectError
from envelope.engine.moisture import saturation_pressure
from envelope.voice import Voice
from tests.builders import EPS, assessed, project, solid

FROST = [-10] * 12


def climate(own=None, shared=None, **conditions):
    settings = {"conditions": {"monthly": shared or {}}}
    return assessed(solid(200, EPS), conditions={"monthly": own or {}, **conditions}, settings=settings).climate


@pytest.mark.parametrize(("outside", "surplus"), [(-10, 810), (0, 810), (10, 455), (20, 100), (30, 100)])
def test_the_vapour_surplus_falls_as_it_gets_warmer(outside, surplus):
    month = climate({"outdoor_temperature": [outside] * 12}).months[0]
    assert month.indoor_pressure - month.outdoor_pressure == approx(surplus)
    assert month.indoor_temperature == max(outside, 20.6)


def test_the_indoor_air_is_at_most_saturated():
    assert climate(indoor_air_temperature=5).months[0].indoor_pressure == approx(saturation_pressure(5))


def test_only_a_humid_room_takes_the_margin():
    assert climate(indoor_humidity=60).indoors.humidity_class == 3
    assert {month.indoor_humidity for month in climate(indoor_humidity=61).months} == {66}
    assert {month.indoor_humidity for month in climate({"indoor_humidity": [40] * 12}, indoor_humidity=70).months} == {
        40
    }


def test_stated_temperatures_beat_the_preset_and_take_the_usual_humidity():
    outdoors = climate({"preset": "prague-ruzyne-normal", "altitude_m": 900, "outdoor_temperature": FROST}).outdoors
    assert (outdoors.preset, outdoors.temperatures[0], outdoors.humidities[0]) == (None, -10, 83)  # 4083.5/49.17


def test_a_preset_is_shifted_for_altitude():
    assert climate(shared={"altitude_m": 700}).months[0].outdoor_temperature == approx(-2.2 - 4 * 0.55)


def test_months_merge_key_by_key():
    shared = {"outdoor_temperature": FROST, "vapour_surplus_pa": 270, "source": "Our station"}
    merged = climate({"vapour_surplus_pa": 540}, shared)
    assert (merged.outdoors.temperatures[0], merged.outdoors.source) == (-10, "Our station")
    assert merged.indoors.humidity_class == 2
    assert climate({"outdoor_temperature": [0] * 12}, shared).outdoors.source is None


def test_an_own_preset_beats_the_lists_of_the_project():
    shared = {"outdoor_temperature": FROST, "outdoor_humidity": [50] * 12, "source": "Our station"}
    outdoors = climate({"preset": "prague-ruzyne-normal"}, shared).outdoors
    assert (outdoors.temperatures[0], outdoors.humidities[0], outdoors.source) == (-0.7, 90, None)


@pytest.mark.parametrize(
    ("key", "value", "line"),
    [
        ("outdoor_humidity", [80, 80, 140, *[80] * 9], "outdoor_humidity.2: March: the humidity is 140 %"),
        ("indoor_temperature", [*[20] * 11, 200], "indoor_temperature.11: December: the temperature is 200 °C"),
        ("indoor_humidity", [50] * 11, "the list has 11"),
        ("outdoor_temperature", [0] * 13, "the list has 13"),
        ("outdoor_temperature", ["1"] * 12, "outdoor_temperature.0: Must be a number"),
        ("preset", "brno", "Must be one of prague-300"),
    ],
)
def test_bad_months_are_refused_with_their_cause(key, value, line):
    with pytest.raises(InvalidProjectError, match=line):
        load(project(conditions={"monthly": {key: value}}))


def test_the_month_in_a_fault_is_translated():
    with pytest.raises(InvalidProjectError) as caught:
        load(project(conditions={"monthly": {"indoor_humidity": [140] * 12}}))
    czech = Voice("cs", lambda text: {"January": "leden"}.get(text, text))
    assert caught.value.faults[0].message(czech).startswith("leden: ")
