"""The year, summer, floors, openings, corrections and own rule sets, in the report and in the summary."""

import json
import re
from html import unescape
from pathlib import Path

import pytest
from django.utils import translation

from envelope.engine import assess, load
from envelope.voice import ENGLISH
from reports.report import report_parts
from reports.summary import summary
from tests.builders import BITUMEN, BRICK, CONCRETE, EPS, TIMBER, WOOL, assembly, framed, project, resistance, solid
from tests.reports.samples import WALL

MASSIVE = {**CONCRETE, "specific_heat": 1000}
WET_ROOF = assembly(solid(200, CONCRETE), solid(160, EPS), solid(8, BITUMEN), element="roof")
# Ag = 0.64, Af = 0.36, lg = 3.2, so Uw = 0.64·0.5 + 0.36·1.0 + 3.2·0.05 = 0.84
PARTS = {"width_mm": 1000, "height_mm": 1000, "frame_mm": 100, "u_frame": 1.0, "u_glass": 0.5, "psi_glass": 0.05}
WINDOW = {"name": "W1", "element": "window", "opening": PARTS}
STRICT = {"name": "Grant <b>A</b>", "limits": {"external_wall": {"required": 0.21, "recommended_heavy": 0.17}}}
STANDARD = "ČSN 73 0540-2:2011 + Z1:2012"


def report(data):
    with translation.override("en"):
        markup = "".join(report_parts(assess(load(data))))
    return " ".join(unescape(re.sub("<[^>]+>", " ", re.sub("</?sub>", "", markup))).split())


def terminal(data):
    return " ".join(summary(assess(load(data)), ENGLISH).split())


both = pytest.mark.parametrize("words", [report, terminal])


@both
def test_each_correction_is_a_line(words):
    fixed = solid(160, EPS, fasteners={"per_m2": 6, "chi": 0.002})
    assert re.search(
        r"Fasteners through layer 2:? (ΔU\S* = n · χ = 6 · 0\.002 = )?0\.0120",
        words(project(assembly(solid(300, BRICK), fixed))),
    )
    assert "Corrections to U" not in words(project(WALL))


@both
def test_the_year_names_its_source_as_text(words):
    months = {"outdoor_temperature": [-2, 0, 4, 9, 14, 17, 19, 18, 14, 9, 4, 0], "source": "<i>Mast</i>_{7}"}
    printed = words(project(WET_ROOF, conditions={"monthly": months}))
    assert "Condensate in a year" in printed
    assert "<i>Mast</i>_{7}" in printed


def test_each_table_of_months_is_printed_once():
    printed = report(project(WET_ROOF))
    assert printed.count("The air outside (e) and inside (i)") == 1
    assert printed.count("Held at the end") == 1


def test_later_chapters_refer_to_the_same_months_and_print_other_ones():
    humid = WALL | {"name": "Pool", "conditions": {"monthly": {"vapour_surplus_pa": 1080}}}
    printed = report(project(WALL, WET_ROOF, humid, WALL | {"name": "Annex"}))
    assert printed.count("The air outside (e) and inside (i)") == 2
    assert printed.count("as in chapter") == printed.count("as in chapter 1.") == 2


def test_the_months_run_across_the_page():
    months = {"outdoor_temperature": [-2, 0, 4, 9, 14, 17, 19, 18, 14, 9, 4, 0]}
    printed = report(project(WALL, conditions={"monthly": months}))
    assert "Month Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec θe, °C" in printed
    assert "Dec θe, °C −2.0 0.0 4.0 9.0 14.0 17.0 19.0 18.0 14.0 9.0 4.0 0.0 φe" in printed


def test_a_wet_year_says_when_it_dries_and_where_the_water_is():
    printed = report(project(WET_ROOF))
    assert printed.count("Condensate in a year") == printed.count("Dries out") == 1
    assert "between layers 2 and 3" in printed


def test_the_decrement_factor_of_a_frame_uses_the_main_section():
    wool, timber = ({"density": 50, "specific_heat": 900} | each for each in (WOOL, TIMBER))
    # 0.13 + 0.16/λ of the wool + 0.04
    main = 0.17 + 0.16 / WOOL["conductivity"]
    printed = report(project(assembly(framed(160, (60, timber), (565, wool)))))
    assert float(re.search(r"f = Y12 · RT,m = \S+ · (\S+)", printed)[1]) == pytest.approx(main, abs=1e-4)


@both
def test_summer_needs_the_specific_heat(words):
    assert "Decrement factor" in words(project(assembly(solid(200, MASSIVE))))
    assert "ISO 13786" not in words(project(assembly(solid(200, CONCRETE))))


def test_a_floor_on_the_ground_has_no_daily_wave():
    assert "Summer" not in report(project(assembly(solid(200, MASSIVE), element="heated_to_ground")))


def test_the_layers_end_with_their_total_thickness():
    assert "Total 368 " in report(project(WET_ROOF))


@both
def test_a_concrete_floor_is_cold(words):
    assert "IV, cold" in words(project(assembly(solid(200, MASSIVE), element="heated_to_ground")))


@both
def test_u_with_the_soil_is_not_the_one_checked(words):
    # Table C1 of the UK Building Regulations gives 0.28; without the soil, U = 1/(0.17 + 2) = 0.461.
    ground = {"area_m2": 100, "perimeter_m": 50, "wall_thickness_mm": 300, "soil_conductivity": 1.5}
    printed = words(project(assembly(resistance(2), element="heated_to_ground", delta_u=0, ground=ground)))
    assert re.search(r"U with the soil(:| Ufg = [^=]+ = [^=]+ =) 0\.2(7[5-9]|8[0-4])", printed)
    assert "U 0.461 > 0.45" in printed


@both
def test_a_window_has_a_u_and_no_layers(words):
    printed = words(project(WINDOW))
    assert re.search(r"0\.840? ≤ 1\.50?", printed)
    assert not re.search("no layer|Design conditions|RT =|ISO 6946", printed)


def test_a_window_is_in_the_table_with_only_its_u_assessed():
    assert re.search(
        r"2\. W1 0\.840? 1\.50? 1\.20? ✓ passes \? not assessed \? not assessed", report(project(WALL, WINDOW))
    )


@both
def test_own_limits_are_never_the_standards(words):
    printed = words(project(WALL, WINDOW, rules=STRICT))
    assert "Grant <b>A</b>" in printed
    assert "entered by the user" in printed
    assert "0.240 > 0.21" in printed
    assert not re.search(f"{re.escape(STANDARD)} · External wall|those of {re.escape(STANDARD)}", printed)
    assert STANDARD not in printed[: printed.index("0.240")]
    assert "A new edition" not in printed


def test_the_own_limits_that_were_used_are_printed():
    printed = report(project(WALL, rules={**STRICT, "limits": {**STRICT["limits"], "roof": {"required": 0.123}}}))
    assert "0.21 0.17 0.20 0.18" in printed
    assert "0.123" not in printed
    assert "Limits of the own rule set" not in report(project(WALL))


def test_the_first_page_says_what_the_site_gives():
    printed = report(project(WALL, site={"municipality": 554979}))
    assert "Abertamy, Karlovy Vary district, 891 m above sea level, temperature zone 4 (proposed)" in printed
    assert "The design outdoor temperature is −20 °C." in printed
    assert "shifted by −3.25 K to 891 m" in printed  # 0.55 K · 5.91
    assert "Check it against the map" in printed
    milder = report(project(WALL, site={"municipality": 554979, "zone": 4}, conditions={"outdoor_temperature": -13}))
    assert "The site would give −20 °C" in milder
    assert "proposed" not in milder
    assert "Site Not stated" in report(project(WALL))


def test_sealed_timber_reads_as_not_assessed_with_its_reserve():
    case = json.loads((Path(__file__).parents[1] / "engine/cases/verdicts/drying-reserve.json").read_text("utf-8"))
    printed = report(project(case["project"]["assemblies"][0]))
    assert "the timber’s drying reserve 0.0321 < 0.25 kg/m²" in printed  # the case expects 0.032149
    assert "layers 3 (Softwood) and 4 (Softwood)" in printed
    assert "the timber could not dry after a leak" in printed
    assert "after DIN 68800-2" in printed
