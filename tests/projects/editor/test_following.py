"""What an edit keeps, what follows it, and what it asks first."""

import math
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.urls import reverse
from django.utils import translation

from envelope import wording
from envelope.engine import assess, load
from envelope.engine.assembly import assess_assembly
from envelope.engine.document import Settings
from envelope.voice import ENGLISH
from envelope.wording.heat.worked import layers as worked_layers
from envelope.wording.worked.pen import Pen
from projects import store
from projects.editor.following import follow
from projects.editor.new_layers import UNKNOWN_MATERIAL
from projects.examples.builder import build_ups, recipes
from projects.identifiers import with_ids
from projects.variants.comparison import compare
from reports.content.layer_table import layer_table
from tests.builders import (
    BRICK,
    EPS,
    TIMBER,
    WOOL,
    assembly,
    assessed,
    codes,
    foil,
    framed,
    project,
    resistance,
    solid,
    tapered,
)
from tests.editing import edit, fault, shown_u, stored
from tests.projects.test_pasting import send

pytestmark = pytest.mark.usefixtures("catalogue")

ASKS, AGREED = {"asks": "1"}, {"agreed": "1"}
WINDOW = {"width_mm": 900, "height_mm": 1200, "frame_mm": 110, "u_frame": 1.0, "u_glass": 0.6, "psi_glass": 0.04}


def result_of(part):
    return assess(store.document_of(part.project)).assemblies[0]


def titles(part):
    return [wording.layer_title(layer, ENGLISH) for layer in result_of(part).layers]


def from_library(owner, title, **keys):
    [found] = build_ups([key for key, recipe in recipes().items() if recipe["name"]["en"] == title])
    return stored(owner, found.as_data() | keys)


def path_of(part, text):
    return next(f"layers.{each['id']}" for each, title in zip(part.data["layers"], titles(part)) if text in title)  # noqa: B905


def test_an_even_taper_has_the_u_of_the_layer_that_it_was(owner, owner_client):
    part = from_library(owner, "Inverted roof, 1990s")
    [rained_on] = [layer["id"] for layer in part.data["layers"] if "inverted_roof" in layer]
    stated = {"air_void_level": "1", "fastening": "section", "settlement_percent": "5", "sd_m": "20"}
    edit(owner_client, part, {f"layers.{rained_on}.{key}": text for key, text in stated.items()})
    before = result_of(part)
    edit(owner_client, part, action="make_tapered", path=f"layers.{rained_on}")
    after = result_of(part)
    assert after.transmittance.closed.taper
    assert len(after.transmittance.corrections) == 3
    assert after.u == pytest.approx(before.u, rel=1e-9)
    assert [layer.sd_m for layer in after.layers] == [layer.sd_m for layer in before.layers]


def test_rain_runs_under_the_whole_of_a_taper_that_starts_at_nothing():
    # A rectangle of ISO 6946: R0 = 0.10 + 0.25 + 0.04, and the wedge adds up to 5.
    r_total = 5 / math.log(1 + 5 / 0.39)
    result = assessed(solid(200, BRICK), tapered(EPS, (10, (0, 200)), inverted_roof={}), element="roof", delta_u=0)
    assert result.u == pytest.approx(1 / r_total + 3 * 0.04 * ((r_total - 0.39) / r_total) ** 2)


def test_a_frame_takes_its_corrections_on_the_main_section():
    frame = framed(160, (60, TIMBER), (540, WOOL), air_void_level=2, fasteners={"per_m2": 5, "chi": 0.002}, sd_m=3)
    result = assessed(frame, delta_u=0)
    assert result.delta_u == pytest.approx(0.04 * (4 / 4.17) ** 2 + 0.01)
    assert [part.sd_m for part in result.layers[0].parts] == [24, 3]


def test_fixings_go_only_once_the_user_has_agreed(owner_client, part):
    edit(owner_client, part, action="add_bridge", path="layers.eps", preset="dowels")
    before = part.data
    asked = edit(owner_client, part, action="make_tapered", path="layers.eps", extra=ASKS)
    assert "so these go: dowels" in asked.text
    assert part.data == before
    edit(owner_client, part, action="make_tapered", path="layers.eps", extra=AGREED)
    assert part.data["layers"][1]["kind"] == "tapered"


def test_another_element_asks_only_where_it_drops_something(owner_client, part):
    assert "data-question" not in edit(owner_client, part, {"element": "roof"}, extra=ASKS).text
    edit(owner_client, part, {"conditions.outdoor_temperature": "-18"})
    assert "18" in edit(owner_client, part, {"element": "party_wall"}, extra=ASKS).text.split("data-question")[1][:200]
    assert part.data["element"] == "roof"


@pytest.mark.parametrize(
    ("name", "away", "back"), [("element", "roof", "window"), ("opening_basis", "declared", "parts")]
)
def test_a_window_comes_back_as_it_was(owner, owner_client, name, away, back):
    part = stored(owner, {"element": "window", "opening": WINDOW})
    before = part.data
    edit(owner_client, part, {name: away})
    assert part.data.get("opening") != WINDOW
    edit(owner_client, part, {name: back})
    assert part.data == before


@pytest.mark.parametrize("stored_earlier", [False, True])
def test_a_pasted_sd_follows_the_thickness_and_mu(owner, owner_client, stored_earlier):
    part = stored(owner, assembly(solid(50, {"conductivity": 0.04}, sd_m=1.5)))
    if not stored_earlier:
        send(owner_client, part, "Vrstva\td [mm]\tλ\tsd\nEPS\t50\t0,04\t1,5", apply="", mode="replace")
    layer = f"layers.{part.data['layers'][0]['id']}"
    edit(owner_client, part, {f"{layer}.thickness_mm": "200"})
    assert result_of(part).layers[0].sd_m == pytest.approx(6)
    edit(owner_client, part, {f"{layer}.material.mu": "50"})
    assert result_of(part).layers[0].sd_m == pytest.approx(10)


def test_a_foil_keeps_its_sd_at_any_thickness(owner, owner_client):
    part = stored(owner, assembly(solid(0.2, {"conductivity": 0.3}, sd_m=100, id="pe")))
    edit(owner_client, part, {"layers.pe.thickness_mm": "0.4"})
    assert part.data["layers"][0]["sd_m"] == 100


@pytest.mark.parametrize("thickness", ["", "-", "0", "0,2"])
def test_a_pasted_foil_is_kept(owner_client, part, thickness):
    text = f"Vrstva\td [mm]\tλ\tsd\nParozábrana\t{thickness}\t\t100\nVlna\t200\t0,04\t0,2\nCelkem\t\t\t100,2"
    send(owner_client, part, text, apply="", mode="replace")
    assert [(layer.name, layer.sd_m) for layer in result_of(part).layers] == [("Parozábrana", 100), ("Vlna", 0.2)]


def test_a_pasted_name_goes_with_its_material_and_a_typed_one_stays(owner_client, part):
    send(owner_client, part, "Cihla\t300\t0,8\nEPS 70 F\t160\t0,04", apply="", mode="replace")
    brick, eps = (f"layers.{layer['id']}" for layer in part.data["layers"])
    edit(owner_client, part, {f"{brick}.name": "Nosná stěna"})
    edit(owner_client, part, action="set_material", path=brick, material="reinforced-concrete-2400")
    edit(owner_client, part, action="set_material", path=eps, material="stone-wool-facade-board")
    assert titles(part) == ["Nosná stěna", "Stone wool facade board"]
    assert "EPS 70 F" not in str(part.data)


def test_a_library_name_follows_its_studs(owner, owner_client):
    part = from_library(owner, "Timber frame wall")
    studs = path_of(part, "Studs 60/160")
    edit(owner_client, part, {f"{studs}.thickness_mm": "30", f"{studs}.parts.0.width_mm": "80"})
    assert "Studs 80/30 with mineral wool" in titles(part)
    edit(owner_client, part, {f"{studs}.thickness_mm": "200"})
    edit(owner_client, part, action="set_material", path=f"{studs}.parts.1", material="eps-100")
    assert "Studs 80/200 + EPS 100" in titles(part)


def test_a_library_title_follows_its_wall_and_keeps_its_mark(owner, owner_client):
    part = from_library(owner, "Solid brick 450 mm", name="S1 Solid brick 450 mm")
    brick = path_of(part, "brick")
    edit(owner_client, part, {f"{brick}.thickness_mm": "600"})
    assert part.data["name"] == "S1 Solid brick 600 mm"
    edit(owner_client, part, action="set_material", path=brick, material="reinforced-concrete-2400")
    assert part.data["name"] == "S1 External wall"


def test_a_library_title_goes_when_other_layers_are_pasted_over_its_own(owner, owner_client):
    part = from_library(owner, "Solid brick 450 mm", name="S1 Solid brick 450 mm")
    send(owner_client, part, "EPS\t160 mm\t0,04", apply="", mode="append")
    assert titles(part)[-1] == "EPS"
    assert part.data["name"] == "S1 Solid brick 450 mm"
    send(owner_client, part, "Concrete\t200 mm\t1,58", apply="", mode="replace")
    assert titles(part) == ["Concrete"]
    assert part.data["name"] == "S1 External wall"


def test_rafters_and_battens_have_titles_of_their_own():
    parts = (100, TIMBER), (900, WOOL)
    result = assessed(framed(80, *parts, direction="across"), framed(180, *parts), element="roof")
    assert [wording.layer_title(each, ENGLISH) for each in result.layers] == [
        "Battens 100/80 + Wool",
        "Rafters 100/180 + Wool",
    ]


@pytest.mark.parametrize(
    ("layer", "code"),
    [
        (solid(300, BRICK | {"name": "POROTHERM 44 Profi"}), "name_states_thickness"),
        (solid(440, BRICK | {"name": "POROTHERM 44 Profi"}), None),
        (solid(300, BRICK, name="HELUZ FAMILY 50 2in1"), "name_states_thickness"),
        (solid(140, BRICK | {"name": "Tvárnice 11,5 cm"}), "name_states_thickness"),
        (solid(115, BRICK | {"name": "Tvárnice 11,5 cm"}), None),
        (solid(120, EPS | {"name": "XPS do 80 mm"}), "name_states_thickness"),
        (solid(120, EPS | {"name": "XPS 100–180 mm"}), None),
        (solid(25, BRICK, name="SDK 2× 12,5 mm"), None),
        (solid(160, WOOL, name="Vlna mezi krokvemi po 900 mm", bridge_penalties=[{"percent": 30}]), None),
        (solid(160, EPS | {"name": "EPS 100"}), None),
        (solid(160, WOOL, name="EPS 70 F"), "name_states_material"),
        (solid(5, BRICK, name="Lepidlo na EPS"), None),
        (framed(30, (60, TIMBER), (565, WOOL), name="Studs 60/160"), "name_states_section"),
        (framed(40, (60, TIMBER), (565, WOOL), name="Latě 40/60"), None),
        (foil(50, name="Parobrzda (sd 5 m)"), "name_states_sd"),
    ],
)
def test_a_name_that_contradicts_its_layer_gets_a_remark(layer, code):
    assert {each for each in codes(assessed(layer)) if each.startswith("name_")} == ({code} if code else set())


def test_nothing_is_assessed_or_shown_until_a_new_material_has_its_lambda(owner_client, part):
    page = edit(owner_client, part, action="add_layer", starter="own", name="Konopný beton")
    result = result_of(part)
    assert (shown_u(page), result.u, result.verdict, result.thickness_for) == ("–", None, "not_assessed", None)
    assert "λ is still to be entered" in page.text
    assert wording.layer_figures(result.layers[2], ENGLISH).conductivity == "?"
    worked = str(list(worked_layers.write(result, Pen(ENGLISH))))
    assert ("0.3/0.8" in worked, "0.1/1" in worked) == (True, False)
    assert owner_client.get(reverse("exchange:workbook", args=[part.project_id])).status_code == 200
    given = f"layers.{part.data['layers'][2]['id']}.material.given"
    assert shown_u(edit(owner_client, part, {given: "1"})) == "0.235"  # 1/4.645 + 0.02


def test_a_frame_shows_its_own_figures():
    [frame] = assessed(framed(160, (60, TIMBER), (540, WOOL))).layers
    # λ = 0.1 · 0.2 + 0.9 · 0.04, and R = 0.16/λ.
    assert wording.layer_figures(frame, ENGLISH) == wording.LayerFigures("0.056", True, "2.857", "1", "0.16")


def test_a_slab_states_its_mass_one_way_at_a_time(owner, owner_client):
    part = stored(owner, assembly(resistance(0.23, 200, id="slab")))
    edit(owner_client, part, {"layers.slab.density": "1200"})
    assert result_of(part).layers[0].areal_mass == 240
    edit(owner_client, part, {"layers.slab.areal_mass": "300"})
    assert result_of(part).layers[0].areal_mass == 300


def test_a_board_and_a_penalty_stay_timber_when_they_are_edited(owner_client, part):
    edit(owner_client, part, action="set_material", path="layers.eps", material="plywood-500")
    edit(owner_client, part, action="add_penalty", path="layers.eps", penalty="rafters")
    edit(owner_client, part, {"layers.eps.material.mu": "90", "layers.eps.bridge_penalties.0.name": "K1"})
    layer = result_of(part).assembly.layers[1]
    assert (layer.material.is_timber, layer.bridge_penalties[0].is_timber) == (True, True)
    edit(owner_client, part, {"layers.eps.material.wood_based": "false"})
    assert part.data["layers"][1]["material"]["wood_based"] is False


def test_an_sd_curve_is_typed_as_pairs(owner, owner_client):
    part, name = stored(owner, assembly(foil(5, id="foil"))), "layers.foil.sd_curve"
    page = edit(owner_client, part, {name: "90 0,3; 25 % 30 m"}, view={"open": "foil"})
    assert (part.data["layers"][0]["sd_curve"], part.data["layers"][0]["sd_m"]) == ([[25, 30], [90, 0.3]], 5)
    assert 'value="25 % 30 m; 90 % 0.3 m"' in page.text
    for text, reason in (("25", "no pair"), ("25 1; 25 2", "twice"), ("120 1", "100")):
        assert reason in fault(edit(owner_client, part, {name: text}, view={"open": "foil"}), name)


def test_recency_only_breaks_ties(client):
    def first(**query):
        page = client.get("/picker/", {"q": "beton", "for": "layer", **query}, headers={"Accept-Language": "cs"})
        return page.text.split('data-material="')[1].split('"')[0]

    assert first(recent="cement-screed") == first() != "cement-screed"
    assert first(recent=["cement-screed", "dense-concrete-2300"]) == "dense-concrete-2300"


@pytest.mark.parametrize("language", ["cs", "en"])
def test_every_library_name_is_true_and_outlasts_an_edit_that_leaves_it_so(language):
    with translation.override(language):
        for build_up in map(with_ids, build_ups(recipes())):
            assert not [code for code in codes(assess_assembly(build_up, Settings())) if code.startswith("name_")]
            first = build_up.layers[0].model_copy(update={"counted": True})
            edited = build_up.model_copy(update={"layers": (first, *build_up.layers[1:])})
            assert follow(build_up, edited, Settings().edition).as_data() == edited.as_data()


def test_a_junction_waits_for_the_lambda_of_a_new_block():
    blocks = [
        {"x_mm": [-100, 0], "y_mm": [0, 100], "room": "in"},
        {"x_mm": [0, 100], "y_mm": [0, 100], "material": UNKNOWN_MATERIAL},
        {"x_mm": [100, 200], "y_mm": [0, 100], "room": "out"},
    ]
    rooms = {"in": {"temperature": 20, "surface_resistance": 0.13}, "out": {"temperature": 0, "surface_resistance": 0}}
    [detail] = assess(load(project(details=[{"blocks": blocks, "rooms": rooms}]))).details
    assert (detail.field, detail.obstacle.code) == (None, "conductivity_unknown")


def test_a_name_from_a_model_leaves_every_output_with_its_material(owner, owner_client):
    modelled = solid(160, EPS, name="Basic insulation EPS 70 F", id="eps")  # as an IFC import states a chosen material
    part = stored(owner, assembly(solid(300, BRICK), modelled), assembly(solid(300, BRICK)))
    edit(owner_client, part, action="set_material", path="layers.eps", material="stone-wool-facade-board")
    project = part.project
    book = ZipFile(BytesIO(owner_client.get(reverse("exchange:workbook", args=[project.pk])).getvalue()))
    outputs = (
        owner_client.get(part.get_absolute_url()).text,
        str(compare(assess(store.document_of(project)).assemblies, ENGLISH).variants[0].layers),
        "".join(book.read(name).decode() for name in book.namelist()),
        str([row.title for row in layer_table(result_of(part), ENGLISH).rows]),
    )
    assert [("Stone wool" in text, "EPS 70" in text) for text in outputs] == [(True, False)] * 4
