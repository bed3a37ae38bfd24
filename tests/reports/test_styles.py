"""What each style holds, and what none of them may drop."""

import re

import pytest

from tests.builders import BRICK, EPS, assembly, project, solid
from tests.reports.samples import BARE_WALL, COLD_SLAB, HOUSE, WALL, pages, pdf_of, words_of

STYLES = ["brief", "full", "client"]
SOURCED = {"source": "Data sheet 7"}
GUESSED = assembly(
    solid(300, {**BRICK, **SOURCED}), solid(16, {**EPS, "name": "Guessed foam", "source": None}), name="Guessed wall"
)


def walls(count, layers=2):
    wool = {"name": "Fasádní deska z kamenné vlny s podélným vláknem", "conductivity": 0.04, "density": 100, "mu": 1}
    heat = {"specific_heat": 900}
    build_up = [solid(300, BRICK | heat), *(solid(40, wool | heat) for _ in range(layers - 1))]
    return project(*(assembly(*build_up, name=f"Obvodová stěna {number}") for number in range(count)))


@pytest.mark.slow("pdf")
def test_the_brief_gives_five_assemblies_a_page_each_even_with_twenty_layers():
    printed = pages(pdf_of(walls(5, layers=20), "brief", language="cs"))
    assert len(printed) == 7
    for number, page in enumerate(printed[1:6]):
        assert f"Obvodová stěna {number}" in page
        assert page.count("podélným vláknem") == 19
        assert "Závěr" in page


@pytest.mark.slow("pdf")
@pytest.mark.parametrize("count", [1, 12])
def test_the_client_gets_two_or_three_pages(count):
    assert len(pages(pdf_of(walls(count), "client"))) in {2, 3}


@pytest.mark.slow("pdf")
@pytest.mark.parametrize("style", STYLES)
def test_a_failing_wall_reads_as_failing_on_page_one_behind_any_introduction(style):
    plan = {"introduction": "All is well.\n\n" * 150, "left_out": ["assembly:Bare wall"]}
    first = pages(pdf_of({**HOUSE, "report": plan}, style))[0]
    assert "The project has checks that fail." in first
    assert "Thermal transmittance: fails – Bare wall" in first


def test_the_brief_states_the_layers_the_conditions_and_each_figure_against_its_limit():
    wall = assembly(solid(300, {**BRICK, "specific_heat": 900}), solid(160, EPS))
    words = words_of(project(wall), "brief")
    # R = 0.3/0.8 and sd = 0.3 × 10; RT = 0.13 + 0.375 + 4 + 0.04, and U = 1/RT + 0.02.
    for expected in ("300 0.800* 1800* 900* 0.375 10* 3", "4.545 m²·K/W", "U 0.240 ≤ 0.30", "20.6 °C; 50 % + 5 %"):
        assert expected in words
    assert "Calculation" not in words


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("left_out", [[], ["assembly:Guessed wall", "detail:Holý <beton>", "methods"]])
def test_nothing_drops_a_failure_a_doubt_a_typical_value_or_what_was_not_assessed(style, left_out):
    floor = assembly(solid(100, EPS), name="Slab", element="heated_to_ground")
    document = project(WALL, GUESSED, floor, details=[COLD_SLAB], report={"left_out": left_out})
    words = words_of(document, style)
    assert "Thermal transmittance: fails – Guessed wall" in words
    assert "fails – Holý <beton>" in words
    assert "U 0.240" in words or style == "client"
    assert "If centimetres were meant" in words
    is_in_a_table = style != "client" and not left_out
    assert ("* A typical value" if is_in_a_table else "data sheets: Guessed foam.") in words
    assert "Air permeability" in words
    assert "Slab: Condensation inside." in words


def test_the_client_is_told_no_where_a_check_fails():
    words = words_of(project(WALL, BARE_WALL), "client")
    good, bad = words.split("What is built")[1].split("Where the heat goes")[0].split("Bare wall")
    assert "reaches the recommended level" in good
    assert "Keeps the heat in: ✓ yes" in good
    assert "more heat through than is allowed" in bad
    assert "Keeps the heat in: ✗ no" in bad


def test_the_client_hears_of_no_standard_level_under_an_own_rule_set():
    lax = {"limits": {"external_wall": {"required": 2, "recommended_heavy": 1.95, "passive_max": 1.9}}}
    words = words_of(project(BARE_WALL, rules=lax), "client")
    assert "It insulates" not in words
    assert "entered by the user" in words


@pytest.mark.parametrize("style", STYLES)
def test_an_empty_project_says_that_nothing_was_assessed(style):
    assert "Nothing was assessed." in words_of(project(), style)


@pytest.mark.parametrize("style", STYLES)
def test_a_note_is_named_as_the_designers_and_cannot_overrule_a_failure(style):
    words = words_of(project(BARE_WALL | {"note": "It passes."}), style)
    assert re.search(r"The designer’s note It passes\. By calculation ?: ✗ fails", words)
