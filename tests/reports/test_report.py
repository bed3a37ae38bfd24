import re

import pytest
from django.utils import translation

from envelope.engine import assess, load
from reports.pdf.binder import print_here
from reports.report import part_count, report_parts, write_report
from tests.builders import BRICK, EPS, TIMBER, WOOL, air, assembly, framed, material, project, solid, tapered
from tests.reports.samples import HOUSE, WALL, pages, reader, text


def printed(data, language="en", **options):
    with translation.override(language):
        return write_report(assess(load(data)), printer=print_here, **options)


def html(data):
    with translation.override("en"):
        return "".join(report_parts(assess(load(data))))


@pytest.fixture(scope="module")
def house():
    return printed(HOUSE)


def test_pages_are_a4_and_numbered_through(house):
    count = len(pages(house))
    for number, (page, words) in enumerate(zip(reader(house).pages, pages(house), strict=True), 1):
        assert (round(page.mediabox.width), round(page.mediabox.height)) == (595, 842)
        assert f"Page {number} of {count}" in words
        assert "Dům u řeky" in words


def test_the_first_page_names_the_job_and_every_verdict(house):
    first = pages(house)[0]
    assert "Ateliér Sever" in first
    assert "ČSN 73 0540-2:2011" in first
    assert re.search(r"Štítová zeď 0\.240 0\.30 0\.25 ✓ ?passes", first)
    assert re.search(r"Bare wall 1\.85\d? 0\.30 0\.25 ✗ ?fails", first)


def test_sections_come_in_the_order_of_a_protocol(house):
    headings = ["Layers", "Design conditions", "Calculation", "Checks against", "Vapour pressure on the", "Conclusion"]
    order = ["at a glance", *headings, *headings, "Methods", "Air permeability", "Signature and stamp"]
    assert re.search(".*?".join(order), text(house))


def test_a_conclusion_shares_its_page_with_its_checks(house):
    assert ["Checks against" in page for page in pages(house) if "Conclusion" in page] == [True, True]


@pytest.mark.slow("pdf")
def test_a_plain_wall_takes_four_pages_and_states_each_check_once():
    layers = [solid(300, {**BRICK, "specific_heat": 900}), solid(160, {**EPS, "specific_heat": 1270})]
    pdf = printed(project(assembly(*layers)))
    assert len(pages(pdf)) <= 4
    assert text(pdf).count("0.240 ≤ 0.30") == 1
    assert "1270" in text(pdf)
    assert '"label">1. Brick</div>R<sub>1</sub>' in html(project(WALL))


def test_a_conclusion_is_not_green_beside_an_open_check():
    assert "conclusion verdict-pass" in html(project(WALL))
    assert "conclusion verdict-not_assessed" in html(project({**WALL, "element": "heated_to_ground"}))


def test_a_conclusion_is_not_green_with_a_reservation():
    assert "conclusion verdict-not_assessed" in html(project({**WALL, "textbook": True}))


def test_the_report_restores_its_project(house):
    assert len(reader(house).attachments) == 1
    assert load(house) == load(HOUSE)


@pytest.mark.slow("pdf")
def test_czech_has_czech_words_and_decimal_commas():
    pdf = printed(project(WALL), "cs")
    assert "Přehled výsledků" in text(pdf)
    assert "0,240" in text(pdf)
    assert "0.240" not in text(pdf)
    assert "Strana 1 z" in text(pdf)
    assert reader(pdf).root_object["/Lang"] == "cs"


@pytest.mark.slow("pdf")
def test_names_with_markup_stay_text():
    name = '<i>A</i>&amp;"_{x}'
    marked = {**EPS, "name": name, "source": name}
    layers = [
        solid(100, marked, bridge_penalties=[{"name": name, "percent": 5, "source": name}]),
        framed(100, (560, marked), (60, marked)),
        tapered(marked, (10, (20, 100))),
    ]
    job = dict.fromkeys(["building", "address", "client", "author"], name)
    data = project(assembly(*layers, name=name), name=name, identification=job)
    assert "<i>" not in html(data)
    assert "<sub>x" not in html(data)
    pdf = printed(data)
    assert f"Client {name}" in text(pdf)
    assert reader(pdf).metadata.author == name
    assert load(pdf) == load(data)


@pytest.mark.parametrize("layers", [[], [air(40, 2000)]], ids=["no layers", "none that counts"])
def test_an_assembly_with_nothing_to_count_is_not_assessed(layers):
    words = text(printed(project(assembly(*layers))))
    assert "was not assessed, because no layer counts" in words
    assert "passes" not in words


def test_a_project_without_assemblies_says_so():
    assert "The project has no assemblies." in text(printed(project()))


@pytest.mark.slow("pdf")
def test_sixty_layers_with_long_names_stay_on_the_page():
    long = "W" * 196
    layers = [solid(10, {**BRICK, "name": f"{long} #{n}" if n < 3 else f"#{n}"}) for n in range(1, 61)]
    pdf = printed(project(assembly(*layers, name=long), name=long, identification={"author": long}))
    assert re.search(".*?".join(f"#{n} " for n in range(1, 61)), text(pdf))
    # A line of 8 pt capital Ws fills the page at about 62.
    assert max(map(len, re.findall("W+", text(pdf)))) <= 66


def test_typical_values_are_marked_and_sources_named():
    sourced = html(project(assembly(solid(100, material(0.04, density=20, source="Data sheet 7")))))
    assert "[1] Data sheet 7" in sourced
    assert "typical" not in sourced
    assert html(project(assembly(solid(100, material(0.04, density=20))))).count('class="number typical"') == 2


def test_only_the_methods_used_are_described():
    assert "Fokin" not in html(project(WALL))
    assert "by Fokin" in html(project(assembly(framed(160, (560, WOOL), (60, TIMBER)))))


def test_the_textbook_calculation_is_flagged():
    assert "not a basis for design" in html(project({**WALL, "textbook": True}))
    assert "not a basis for design" not in html(project(WALL))


def test_progress_counts_up_to_the_number_of_parts():
    data, seen = project(assembly(), assembly()), []
    printed(data, progress=seen.append)
    assert seen == [1, 2, 3, 4]
    assert part_count(assess(load(data))) == 4
