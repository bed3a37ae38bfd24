import json

import pytest
from django.core.management import call_command
from django.utils import translation

from envelope.engine import assess, load
from envelope.engine.solver import never_solve
from reports import api_fields
from reports.pdf.binder import print_here
from reports.report import report_parts, report_title, write_report
from tests.builders import TIMBER, WOOL, air, assembly, framed, project, solid
from tests.children import work
from tests.marks import on_linux
from tests.reports.samples import COLD_SLAB, WALL, pages, slab
from tests.reports.test_api import ASSESS, both_routes, post

CORNER = {"template": "corner", "wall": WALL["name"]}
FLOATING = COLD_SLAB | {
    "blocks": [*COLD_SLAB["blocks"], {"x_mm": [500, 600], "y_mm": [0, 9], "material": {"conductivity": 1}}]
}


@pytest.fixture(autouse=True)
def _english():
    translation.activate("en")


@pytest.mark.slow("pdf")
def test_each_detail_has_one_page_and_a_row_at_a_glance():
    result = assess(load(project(WALL, details=[CORNER, COLD_SLAB])))
    first, *_, corner, cold, closing = pages(write_report(result, printer=print_here))
    assert "3. Holý <beton> 0.704 0.20 0.10" in first
    assert "0.359" in first
    for page in (corner, cold):
        assert all(words in page for words in ("coldest inside point", "Conditions", "Nodes", "Heat in minus heat out"))
    assert "The detail meets" in corner
    assert "The detail does not meet" in cold
    assert "3.7037" in cold
    assert "ISO 10211" in closing
    assert "Junctions other than the details above" in closing


def test_a_project_of_one_detail_is_named_after_it():
    result = assess(load(project(details=[COLD_SLAB], name="Dům")))
    [html] = report_parts(result)
    assert report_title(result) == "Dům – Holý <beton>"
    assert "<beton>" not in html
    assert "Nothing was assessed" not in html
    assert "holds only details" in html


def test_a_faulty_detail_prints_its_blocks_and_why_it_is_not_assessed():
    [html] = report_parts(assess(load(project(details=[FLOATING])), keep_faulty=True))
    assert "drawing-blocks" in html
    assert "Block 4 floats" in html[html.index("What was not assessed") :]
    assert "verdict-not_assessed" in html


def test_a_failing_detail_is_summarised_and_fails_a_strict_run(tmp_path, capsys):
    (file := tmp_path / "house.json").write_text(json.dumps(project(WALL, details=[COLD_SLAB])))
    with pytest.raises(SystemExit, match="1"):
        call_command("assess", str(file), "--strict")
    assert "ψ 0.704 > 0.20" in capsys.readouterr().out


@pytest.mark.django_db
@pytest.mark.slow("solve")
def test_the_api_solves_3d_in_a_child(monkeypatch):
    monkeypatch.delattr(api_fields, "solve_now")
    [detail] = post(ASSESS, project(details=[slab(2, depth=500)])).json()["details"]
    assert detail["coupling"] == pytest.approx(0.5 / 0.27)


@both_routes
@pytest.mark.django_db
def test_the_api_names_a_detail_that_cannot_be_solved(route):
    response = post(route, project(details=[FLOATING]))
    assert (response.status_code, response.json()["errors"][0]["path"]) == (422, "details.0.blocks.3")


@pytest.mark.parametrize(
    ("limit", "value", "words"), [("MOST_CALCULATIONS", 1, "needs 2"), ("MOST_SECONDS", 0, "took over")]
)
@pytest.mark.django_db
def test_the_api_refuses_fields_beyond_its_limits(monkeypatch, limit, value, words):
    monkeypatch.setattr(api_fields, limit, value)
    response = post(f"{ASSESS}?lang=en", project(details=[slab(1, depth=500), slab(2, depth=500)]))
    assert (response.status_code, words in response.json()["errors"][0]["message"]) == (422, True)


@on_linux
@pytest.mark.parametrize(("language", "words"), [("en", "over 200 MB of memory"), ("cs", "přes 200 MB paměti")])
@pytest.mark.django_db
def test_the_api_refuses_fields_that_need_too_much_memory(monkeypatch, language, words):
    monkeypatch.setattr(api_fields, "MOST_MEGABYTES", 200)
    monkeypatch.setattr(api_fields, "_outcomes", work.hoard)
    response = post(f"{ASSESS}?lang={language}", project(details=[slab(1, depth=500)]))
    assert (response.status_code, words in response.json()["errors"][0]["message"]) == (422, True)


@pytest.mark.django_db
def test_a_busy_solver_asks_to_try_again_but_small_fields_pass():
    with api_fields._admitted, api_fields._admitted:
        response = post(ASSESS, project(details=[slab(2, depth=500)]))
        assert (response.status_code, response["Retry-After"]) == (503, "5")
        assert post(ASSESS, project(details=[COLD_SLAB])).status_code == 200


def test_the_framing_and_a_profile_each_have_a_page_with_their_evidence():
    studs = framed(160, (60, TIMBER), (565, WOOL))
    profile = {"conductivity": 50, "width_mm": 50, "sheet_mm": 0.6, "spacing_mm": 600}
    source = project(assembly(solid(50, WOOL, profile=profile), studs, method="field"))
    [html] = report_parts(assess(load(source)))
    _before, period, metal = html.split('class="field-page"')
    for page in (period, metal):
        assert all(
            words in page
            for words in ("drawing-field", "0.25 m²·K/W", "Nodes", "Heat balance", "Checks of the assembly")
        )
    assert "Condensation inside:" in period
    assert "Mean of the limits" in period
    assert "Profiles in layer 1" in metal
    assert "ISO 10211" in html
    assert "is taken as their mean" not in html
    assert "simplification from university teaching" not in html


def test_an_assembly_without_its_field_is_not_said_to_lack_layers():
    source = project(assembly(framed(160, (60, TIMBER), (565, WOOL)), method="field"))
    [html] = report_parts(assess(load(source), never_solve))
    assert "no layer counts" not in html
    assert "has not been solved" in html[html.index("What was not assessed") :]


def test_air_is_named_in_the_materials_of_a_field():
    layers = solid(15, TIMBER), air(25), framed(40, (60, TIMBER), (540, None)), solid(160, WOOL)
    with translation.override("cs"):
        source = project(assembly(*layers, name="Stěna", method="field"), details=[CORNER | {"wall": "Stěna"}])
        _opening, wall, corner, _closing = report_parts(assess(load(source)))
        assert "Vzduch" in corner
        assert "Vzduch" in wall
        assert translation.gettext("unnamed material") not in wall
