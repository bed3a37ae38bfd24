"""The year, corrections, summer, floors, windows and own rule sets, in words."""

import re

import pytest
from django.utils import translation

from envelope import wording
from envelope.voice import ENGLISH
from envelope.web.language import voice
from tests.builders import BITUMEN, BRICK, EPS, WOOL, assessed, foil, resistance, solid
from tests.wording.test_checks import lines
from tests.wording.test_worked import assert_reproducible, blocks, page, results

SLAB = {"conductivity": 1.8, "density": 2400, "specific_heat": 1000, "mu": 30}
PINE = {"conductivity": 0.2, "density": 400, "specific_heat": 2000, "mu": 150}
WINDOW = {"width_mm": 1200, "height_mm": 1200, "frame_mm": 100, "u_frame": 1, "u_glass": 0.5, "psi_glass": 0.04}
GROUND = {"area_m2": 100, "perimeter_m": 40, "wall_thickness_mm": 300}
EDGE = {"depth_m": 0.8, "thickness_mm": 100, "conductivity": 0.04}
FACTS = [getattr(wording, f"{name}_facts") for name in ("summer", "contact", "ground", "opening", "delta_u", "year")]


def one_cold_month(inner_sd, *inside, **keys):
    """January at 0 °C and 80 % against 20 °C and 50 %; the other months at 20 °C and 50 % on both sides."""
    monthly = {
        "outdoor_temperature": [0] + [20] * 11,
        "outdoor_humidity": [80] + [50] * 11,
        "indoor_temperature": [20] * 12,
        "indoor_humidity": [50] * 12,
        "source": "Station_{7}",
    }
    layers = resistance(0.2, sd_m=inner_sd), resistance(0, 1, sd_m=1000)
    return assessed(*inside, *layers, rsi=0, rse=0.001, conditions={"monthly": monthly, "indoor_humidity": 30}, **keys)


def on_ground(r, element="heated_to_ground", **ground):
    return assessed(resistance(r, sd_m=1), element=element, ground=GROUND | ground)


def own(**rules):
    return {"rules": {"name": "Grant_{x}", **rules}}


CASES = {
    "corrections": assessed(
        solid(100, EPS, air_void_level=2, fasteners={"per_m2": 4, "chi": 0.003}),
        solid(100, EPS, fasteners={"per_m2": 5, "conductivity": 50, "area_mm2": 10}, inverted_roof={}),
    ),
    "concrete": assessed(solid(200, SLAB)),
    "pine floor": assessed(solid(200, PINE), element="heated_to_ground", delta_u=0),
    "slab": on_ground(1),
    "thick slab": on_ground(6, depth_m=2),
    "edge": on_ground(1, edge_insulation=EDGE),
    "basement": assessed(resistance(2), element="heated_to_ground", heat_flow="horizontal", ground={"depth_m": 2}),
    "window": assessed(element="window", opening=WINDOW),
    "door": assessed(element="door", opening={"u": 1.8}),
    "dries": one_cold_month(10),
    "too wet": one_cold_month(1),
    "never dries": assessed(solid(200, WOOL), solid(4, BITUMEN), element="roof", conditions={"indoor_humidity": 70}),
    "foil": one_cold_month(0.01, foil(10)),
    "dry": assessed(solid(300, BRICK), solid(100, WOOL)),
    "by months": one_cold_month(10, settings=own(surface_factor="monthly")),
    "own": assessed(resistance(5), weight="heavy", settings=own(limits={"external_wall": {"required": 0.2}})),
}


def plain(text):
    return " ".join(text.split())


def values(facts, name):
    return {fact.label: plain(fact.value) for fact in facts(CASES[name], ENGLISH)}


@pytest.mark.parametrize("name", [name for name in CASES if name != "door"])
def test_a_calculator_reproduces_every_line(name):
    assert assert_reproducible(CASES[name]) > 3


@pytest.mark.parametrize("name", CASES)
def test_czech_has_decimal_commas_and_no_english(name):
    result = CASES[name]
    with translation.override("cs"):
        czech = voice()
        said = [*wording.check_lines(result, czech), *(fact for facts in FACTS for fact in facts(result, czech))]
        texts = [text for each in said for key, text in vars(each).items() if key != "verdict"]
        texts += [wording.conclusion(result, czech), wording.climate_source(result, czech), page(result)]
    assert not re.search(r"\d\.\d|\b(the|of|in|and)\b(?![<}])", " ".join(map(str, texts)))


def test_each_correction_is_a_line():
    # s = (2.5/5.17)² = 0.23383: 0.04·s, 4·0.003, 0.8·50·1e-5·5/0.1·s and 3·0.04·s
    assert {label: value.split()[0] for label, value in values(wording.delta_u_facts, "corrections").items()} == {
        "Allowance for thermal bridges": "0.0200",
        "Air voids in layer 1": "0.0094",
        "Fasteners through layer 1": "0.0120",
        "Fasteners through layer 2": "0.0047",
        "Rain under layer 2 of an inverted roof": "0.0281",
        "ΔU in all": "0.0741",
    }


def test_facts_are_empty_where_they_do_not_apply():
    between_rooms = assessed(resistance(2), solid(10, BRICK), element="heated_to_unheated")
    for result in (assessed(), between_rooms):
        assert [facts(result, ENGLISH) for facts in FACTS] == [()] * len(FACTS)
        assert (wording.year_table(result, ENGLISH), wording.climate_table(result, ENGLISH)) == (None, None)
        assert wording.climate_source(result, ENGLISH) == ""


def test_summer_of_the_concrete_wall_of_iso_13786():
    shown = values(wording.summer_facts, "concrete")
    assert shown["Time shift Δt"] == "5.7 h"
    assert float(shown["Decrement factor f"]) == pytest.approx(1.83 / 3.56, abs=0.002)


def test_a_pine_floor_is_warm():
    # B = √(0.2·400·2000) = 400; θsi = 5 + 0.8·15.6 = 17.48; Δθ10 = 15.52·400/1517
    assert list(values(wording.contact_facts, "pine floor").values()) == ["4.09 °C", "II, warm", "400 W·√s/(m²·K)"]


def test_u_with_the_soil_stands_apart_from_the_checked_one():
    # 1/1.17 + 0.02; B = 5 and dt = 2.72, so U = 4/18.428·ln(6.775)
    checked, with_soil, _dimension = wording.ground_facts(CASES["slab"], ENGLISH)
    assert (checked.value[:5], with_soil.value[:5]) == ("0.875", "0.415")
    assert lines(CASES["slab"])["u"].comparison == "U 0.875 > 0.45"
    assert wording.conclusion(CASES["slab"], ENGLISH).endswith("does not apply against the ground.")
    assert "not assessed" not in wording.conclusion(CASES["slab"], ENGLISH)


def test_a_window_is_checked_on_u_alone():
    # (1·0.5 + 0.44·1 + 4·0.04)/1.44
    window = CASES["window"]
    assert lines(window)["u"].comparison == "U 0.764 ≤ 1.50"
    assert results(window).items() >= {"A_{g}": "1", "A_{f}": "0.44", "l_{g}": "4", "U_{w}": "0.7639"}.items()
    assert wording.level_line(window, ENGLISH) == "Meets the passive-house value 0.80"
    assert wording.conclusion(CASES["door"], ENGLISH) == (
        "The element does not meet the requirements on thermal transmittance. Only U is checked for a window or door."
    )


def test_the_year_compares_the_most_water_with_its_limit():
    # The plane is at 20·0.001/0.201 = 0.0995 °C, where psat = 614.9 Pa; pi = 1168.5 Pa and pe = 488.4 Pa.
    # 2e-10·(553.6/sd − 126.5/1000)·31·86400 is 0.0296 for sd = 10 m, and 0.2965 for 1 m.
    dries = CASES["dries"]
    assert (
        plain(wording.moisture.year.year_comparison(dries.monthly, ENGLISH))
        == "0.030 ≤ 0.100 kg/m², dries out every year"
    )
    assert plain(wording.moisture.year.year_comparison(CASES["too wet"].monthly, ENGLISH)).startswith(
        "0.296 > 0.100 kg/m²"
    )
    shown = values(wording.year_facts, "dries")
    assert (shown["Dries out"], shown["Where most of it collects"]) == ("in February", "between layers 1 and 2")
    assert wording.year_table(dries, ENGLISH).rows[0] == ("January", "100", "0.0296", "0", "0.0296")
    assert lines(CASES["never dries"])["condensation"].comparison.endswith("does not dry out")
    assert lines(CASES["dry"])["condensation"].comparison == "none on the design day or in any month"


def test_a_pass_that_needs_a_perfect_foil_says_so():
    # As above, with an sd of 10.01 m, and of 1.01 m once pierced: 0.2935.
    result = CASES["foil"]
    assert lines(result)["condensation"].word == "not assessed"
    assert "only while the foil is perfectly tight" in wording.conclusion(result, ENGLISH)
    assert any("insulation: 0.29" in note.text for note in blocks(result, "note"))


def test_a_trace_of_water_is_not_printed_as_none():
    # 2e-10·(553.6/1000 − 126.5/1000)·31·86400
    assert wording.moisture.year.water_figures(one_cold_month(1000).monthly, ENGLISH) == ("0.00023", "0.100")


def test_the_months_used_and_their_source():
    # psat(θmin) = 1168.5/0.8 gives 12.62 °C, and 12.62/20 = 0.631.
    rows = wording.climate_table(CASES["dries"], ENGLISH).rows
    assert rows[0] == ("January", "0.0", "80.0", "488", "20.0", "50.0", "1168", "0.631")
    assert rows[11][-1] == "–"
    assert "entered by the user (Station_{7})" in wording.climate_source(CASES["dries"], ENGLISH)
    high = assessed(resistance(2), conditions={"monthly": {"altitude_m": 700}})
    assert "shifted by −2.2 K to 700 m" in wording.climate_source(high, ENGLISH)
    assert "humidity class 3" in wording.climate_source(high, ENGLISH)


def test_the_factor_that_decides_is_the_one_compared():
    by_months, by_day = lines(CASES["by months"])["f_rsi"], lines(CASES["dries"])["f_rsi"]
    assert by_months.comparison.endswith(" 0.631")
    assert "ČSN" not in by_months.basis
    assert not by_day.comparison.endswith(" 0.631")
    assert by_day.basis.endswith("the design day decides; the worst month needs 0.631")


def test_an_entered_limit_is_never_put_down_to_the_standard():
    result = CASES["own"]
    assert lines(result)["u"].basis.startswith("Limit entered by the user")
    assert "ČSN" not in lines(result)["u"].basis
    assert wording.level_line(result, ENGLISH) == "Does not meet the required value 0.20 (entered by the user)"
    notes = {step.symbol: step.note for step in blocks(result, "step")}
    assert (notes["U_{N}"], notes["U_{rec}"][:21]) == ("Limit entered by the user", "Built-in limit of ČSN")
    assert lines(CASES["by months"])["u"].basis.startswith("Built-in limit of ČSN")


def test_each_verdict_of_the_worked_solution_names_its_subject_once():
    assert len(blocks(CASES["dry"], "outcome")) == 3
    with translation.override("en"):
        assert "Condensation inside: passes" in page(CASES["dry"])
    with translation.override("cs"):
        assert wording.month_names(voice())[1].lower() == "únor"
