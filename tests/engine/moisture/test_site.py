"""One site gives the design day and the months."""

import json
from math import asin, cos, radians, sin, sqrt

import pytest

from envelope.engine import InvalidProjectError, assess, load
from envelope.engine.rules import TOWNS, all_municipalities, listed_towns

PEC, ABERTAMY, ADAMOV_NEAR_KUTNA_HORA, BRNO = 579581, 554979, 531367, 582786
PRAGUE_JANUARY = -2.2
# Brick, EPS and a tight render: it holds 0.1 kg/m² somewhere between the lowlands and the mountains.
WALL = {
    "layers": [
        {"thickness_mm": 175, "material": {"conductivity": 0.73, "density": 1550, "mu": 5}},
        {"thickness_mm": 160, "material": {"conductivity": 0.039, "density": 100, "mu": 2}},
        {"thickness_mm": 6, "material": {"conductivity": 0.7, "density": 1800, "mu": 30}},
    ]
}


def assessed(site, assembly=WALL, **project):
    document = {"format": "envelope", "version": 1, "site": site, "assemblies": [assembly], **project}
    return assess(load(json.dumps(document).encode())).assemblies[0]


def january(result):
    return result.climate.months[0].outdoor_temperature


def codes(result):
    return [finding.code for finding in result.findings]


@pytest.mark.parametrize(
    ("site", "altitude_m"),
    [
        ({"zone": 3, "altitude_m": 594}, 594),
        ({"town": "Jihlava"}, 516),
        ({"municipality": PEC}, 788),
        ({"municipality": str(PEC), "altitude_m": 1000}, 1000),
        ({"municipality": BRNO}, 227),
        (None, 300),
    ],
)
def test_the_months_follow_the_sites_altitude(site, altitude_m):
    assert january(assessed(site)) == pytest.approx(PRAGUE_JANUARY - 0.0055 * (altitude_m - 300))


def test_what_is_stated_beats_the_site():
    site = {"zone": 3, "altitude_m": 900}
    lower = assessed(site, conditions={"monthly": {"altitude_m": 400}})
    assert january(lower) == pytest.approx(PRAGUE_JANUARY - 0.55)
    assert "milder_than_site" in codes(lower)
    assert january(assessed(site, conditions={"monthly": {"outdoor_temperature": [1] * 12}})) == 1
    assert "milder_than_site" in codes(assessed(site, WALL | {"conditions": {"outdoor_temperature": -13}}))
    assert "milder_than_site" not in codes(assessed(site, WALL | {"conditions": {"outdoor_temperature": -25}}))


def test_a_verdict_that_the_altitude_decides_says_so():
    low, high = (assessed({"zone": 2, "altitude_m": altitude_m}) for altitude_m in (300, 1200))
    assert (low.checks.condensation, high.checks.condensation) == ("pass", "fail")
    [why] = [each.message for each in high.reasons("condensation") if each.code == "altitude_decides"]
    assert "1200 m" in why
    assert "would pass" in why
    assert "altitude_decides" not in codes(low)
    typed = assessed(None, conditions={"monthly": {"altitude_m": 1200}})
    assert typed.monthly.accumulated == high.monthly.accumulated


def kilometres(one, other):
    north, east = radians(other.latitude - one.latitude), radians(other.longitude - one.longitude)
    share = sin(north / 2) ** 2 + cos(radians(one.latitude)) * cos(radians(other.latitude)) * sin(east / 2) ** 2
    return 2 * 6371 * asin(sqrt(share))


def test_every_municipality_gets_the_coldest_zone_of_its_three_nearest_towns():
    assert len(all_municipalities()) == 6259
    assert sum(each.name in TOWNS for each in all_municipalities().values()) == len(TOWNS)
    for place in all_municipalities().values():
        nearest = sorted(listed_towns().values(), key=lambda town, place=place: kilometres(place, town))[:3]
        proposed = max(TOWNS[town.name][0] for town in nearest)
        assert place.zone_at(799) == (TOWNS[place.name][0] if place.name in TOWNS else proposed), place


def test_a_mountain_site_is_in_zone_4_until_another_is_confirmed():
    # −18 − 0.2 · 7.91 = −19.6, and −16 − 0.2 · 7.91 = −17.6
    proposed, confirmed = assessed({"municipality": ABERTAMY}), assessed({"municipality": ABERTAMY, "zone": 3})
    assert (proposed.conditions.outdoor_temperature, proposed.site.zone_is_proposed) == (-20, True)
    assert (confirmed.conditions.outdoor_temperature, confirmed.site.zone_is_proposed) == (-18, False)
    assert not assessed({"municipality": BRNO}).site.zone_is_proposed


@pytest.mark.parametrize(
    ("site", "path"),
    [
        ({"municipality": ADAMOV_NEAR_KUTNA_HORA}, "site.altitude_m"),
        ({"municipality": 123}, "site.municipality"),
        ({"municipality": "Brno"}, "site.municipality"),
        ({"municipality": True}, "site.municipality"),
    ],
)
def test_a_site_that_cannot_be_placed_is_refused(site, path):
    with pytest.raises(InvalidProjectError) as refusal:
        assessed(site)
    assert [fault.path for fault in refusal.value.faults] == [path]


def test_a_junction_follows_the_site():
    corner = {"template": "corner", "wall": "w"}
    document = {"format": "envelope", "version": 1, "assemblies": [WALL | {"id": "w"}], "details": [corner]}
    [detail] = assess(load(document | {"site": {"municipality": ABERTAMY}})).details
    assert detail.conditions.outdoor_temperature == -20
    assert detail.surface.monthly.months[0].conditions.outdoor_temperature == pytest.approx(-2.2 - 0.55 * 5.91)
