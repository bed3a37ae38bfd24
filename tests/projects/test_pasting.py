import pytest
from django.urls import reverse

from envelope.engine import assess
from projects import store
from projects.pasting.matching import suggestions
from projects.pasting.reading import read_layers
from tests.builders import BRICK, assembly, solid
from tests.editing import stored, wall

HEADER = "Č.\tVrstva\td [m]\tλ [W/(m·K)]\n"
TABLE = HEADER + "1\tOmítka\t0,02\t1,0\n2\tCihla\t0,300\t0,8\n3\tEPS 70 F\t0,16\t0,040\n\tCelkem\t0,48\t"
LAYERS = [("Omítka", 20, 1.0), ("Cihla", 300, 0.8), ("EPS 70 F", 160, 0.04)]
BODY = "Omítka\t20\t1,0\nCihla\t300\t0,8\nEPS 70 F\t160\t0,04\n"


def layers(text, unit=""):
    return [(row.name, row.thickness_mm, row.values.get("conductivity")) for row in read_layers(text, unit).rows]


def send(client, part, text, **values):
    address = reverse("projects:paste", args=[part.project_id, part.pk])
    response = client.post(address, {"text": text, "revision": part.revision, **values})
    part.refresh_from_db()
    return response


def thicknesses(part):
    return [layer["thickness_mm"] for layer in part.data.get("layers", [])]


@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        TABLE.encode("utf-16"),
        "Skladba S1\n\n" + TABLE.replace("\t", ";"),
        TABLE.replace("Celkem", ""),
        BODY,
        BODY.replace("\t", " "),
        BODY.replace("\t", "   "),
        BODY + "Total\t480\t",
        BODY + "Celkem\t480\t0,109",
        "Vrstva\tTloušťka\tLambda\n\t[mm]\t[W/(m·K)]\nRsi\t\t\n" + BODY,
        "1.\tOmítka\t20\t1\n2.\tCihla\t300\t0,8\n3.\tEPS 70 F\t160\t0,04",
        "Omítka\t2 cm\t1\nCihla\t0,3 m\t0,8\nEPS 70 F\t160mm\t0,04",
        "Conductivity,Material,Layer thickness (cm)\n1,Omítka,2\n0.8,Cihla,30\n0.04,EPS 70 F,16",
        "Layer\tOmítka\tCihla\tEPS 70 F\nd [mm]\t20\t300\t160\nλ [mW/(m·K)]\t1000\t800\t40",
    ],
)
def test_the_same_layers_however_they_are_written(text):
    assert layers(text) == LAYERS


def test_an_unclear_unit_is_asked_for():
    text = "Omítka\t2\t1\nCihla\t30\t0,8\nEPS 70 F\t16\t0,04"
    assert layers(text) == []
    assert read_layers(text).totals_mm == {"mm": 48, "cm": 480, "m": 48000}
    assert layers(text, "cm") == LAYERS
    assert layers(TABLE, "cm") == LAYERS


def test_every_fault_names_its_row_and_column():
    reading = read_layers("Layer\td [mm]\tλ\nA\tthick\t1\n\nB\t-5\t0\nC\t\t0,04")
    assert reading.rows == []
    places = [fault[:15] for fault in reading.faults]
    assert places == ["Row 2, column 2", "Row 4, column 2", "Row 4, column 3", "Row 5, column 2"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("just words", "No thicknesses"),
        ("A\t100\t1800\t0,8", "which column"),
        ("A\t0,8\t300\nB\t0,04\t160", "which column"),
        ("Layer\td [in]\tλ\nA\t4\t1", "Convert the column"),
        ("Layer,d [mm],λ\nA,12,5,0,22", "no heading"),
        ("A\t100\t1\n" * 61, "at most 60"),
        ("A\t100\t1\n" * 9000, "far more"),
    ],
    ids=range(7),
)
def test_what_cannot_be_read_is_refused_with_the_cause(text, reason):
    assert reason in read_layers(text).faults[0]


def test_a_table_that_starts_outside_is_noticed():
    assert read_layers("Exteriér\t\t\n" + BODY).starts_outside
    assert not read_layers(BODY + "Exteriér\t\t").starts_outside


def test_the_preview_saves_nothing(owner, owner_client):
    part = stored(owner, assembly())
    # RT is 0.17 + 0.02 + 0.375 + 4, and ΔU is 0.02.
    assert send(owner_client, part, TABLE).context["summary"].u == "0.239"
    assert thicknesses(part) == []


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, [300, 160, 20, 300, 160]),
        ({"mode": "replace"}, [20, 300, 160]),
        ({"mode": "replace", "flip": "on"}, [160, 300, 20]),
    ],
)
def test_pasting_is_one_step(owner, owner_client, options, expected):
    part = stored(owner, wall())
    assert send(owner_client, part, TABLE, apply="", **options).url == part.get_absolute_url()
    assert thicknesses(part) == expected
    assert part.project.steps.get().action == "paste"
    assert thicknesses(store.undo(part.project)[0]) == [300, 160]


def test_a_row_without_conductivity_waits_for_a_choice(owner, owner_client):
    part, text = stored(owner, assembly()), "Cihla plná\t450\t0,7\nVzduchová mezera\t40\t\nEPS 150\t160\t"
    brick, gap, eps = send(owner_client, part, text, apply="").context["matches"]
    assert (thicknesses(part), eps.materials[0].key) == ([], "eps-150")
    send(
        owner_client,
        part,
        text,
        apply="",
        **{brick.input_name: "solid-fired-brick", gap.input_name: "air", eps.input_name: "eps-150"},
    )
    first, second, third = part.data["layers"]
    assert (first["material"]["conductivity"], first["material"]["density"]) == (0.7, 1800)
    assert "source" not in first["material"]
    assert (second["kind"], third["material"]["declared_conductivity"]) == ("air", 0.035)


def test_further_columns_reach_the_layers(owner, owner_client):
    part = stored(owner, assembly())
    text = "Name\td [mm]\tλD\tρ [kg/m3]\tc\tμ\tR\n<i>Wool\t100\t0,035\t30\t840\t1\t2,86\nSlab\t200\t-\t\t\t20\t0,23"
    assert "<i>Wool" not in send(owner_client, part, text).text
    send(owner_client, part, text, apply="")
    wool, slab = part.data["layers"]
    assert wool["material"] == {
        "name": "<i>Wool",
        "declared_conductivity": 0.035,
        "density": 30,
        "specific_heat": 840,
        "mu": 1,
    }
    assert (slab["kind"], slab["resistance"], slab["sd_m"]) == ("resistance", 0.23, 4)


def test_a_refusal_keeps_the_text(owner, owner_client):
    full, changed = stored(owner, assembly(*[solid(10, BRICK)] * 59)), stored(owner, wall())
    for part, values, reason in [(full, {}, "at most 60 layers"), (changed, {"revision": 99}, "changed meanwhile")]:
        page = send(owner_client, part, TABLE, apply="", **values).text
        assert reason in page
        assert TABLE in page
        assert not part.project.steps.exists()


def test_nobody_else_gets_in(owner, stranger_client, client):
    part = stored(owner, wall())
    for visitor in (stranger_client, client):
        assert visitor.get(reverse("projects:paste", args=[part.project_id, part.pk])).status_code == 404
        assert send(visitor, part, TABLE, apply="").status_code == 404


@pytest.mark.parametrize(
    ("name", "meant"),
    [("Maçonnerie - Béton", "Plain concrete"), ("Wood - Sheathing - plywood", "Plywood"), ("Stahlbeton", "Reinforced")],
)
def test_a_name_from_a_model_is_matched_by_its_parts(catalogue, name, meant):
    assert any(each.name.startswith(meant) for each in suggestions(name, None)[:2])


def test_pasted_layers_know_the_headings_of_a_catalogue():
    header = "Název\ttloušťka [mm]\tλ dekl\tObj. hm. [t/m3]\tDifuzní faktor\tTeplotní vodivost"
    [row] = read_layers(f"{header}\nEPS\t100\t0,04\t0,02\t30\t1,5").rows
    assert row.values == {"declared_conductivity": 0.04, "density": 20, "mu": 30}


@pytest.mark.parametrize("resistance", ["R = d/λ", "d/λ"])
def test_a_column_worked_out_from_others_is_not_taken_for_them(resistance):
    [row] = read_layers(f"Vrstva\td [mm]\t{resistance}\tρ·d [kg/m²]\tμ·d\nEPS\t100\t2,5\t2\t3").rows
    assert row.values == {"resistance": 2.5, "sd_m": 3}


@pytest.mark.parametrize("units", ["mm\tdensity\t", "\tmm\tdensity"])
def test_a_row_of_units_that_contradicts_the_headings_is_refused(units):
    [fault] = read_layers(f"Vrstva\tThickness\tConductivity\n{units}\nEPS\t100\t0,04").faults
    assert "not clear which column" in fault


@pytest.mark.parametrize("deck", ["OSB deska", "Prkenné bednění", "Plywood"])
def test_a_pasted_timber_roof_gets_no_pass_between_two_foils(owner, owner_client, deck):
    part = stored(owner, assembly(element="roof"))
    rows = ("Název;d [mm];λ;μ", "Pás;4;0,21;300000", "Vlna;240;0,04;1", f"{deck};22;0,13;50", "PVC;1,5;0,16;20000")
    send(owner_client, part, "\n".join(rows), apply="")
    [result] = assess(store.document_of(part.project)).assemblies
    assert [layer.material.wood_based for layer in result.assembly.layers] == [None, None, True, None]
    assert result.checks.condensation == "not_assessed"
    assert "no_drying_reserve" in [finding.code for finding in result.findings]
