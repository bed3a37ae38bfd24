"""Files as people save them open, and broken ones name each fault."""

import io
import json

import pypdf
import pytest

from envelope.engine import InvalidProjectError, load
from envelope.engine.document import dump
from tests.builders import EPS, TIMBER, air, assembly, framed, material, project, solid, tapered

NAME = "Žluťoučký dům, stěna č. 1"
TEXT = json.dumps(project(assembly(solid(100, EPS)), name=NAME), ensure_ascii=False, indent=1)
STUDS = framed(100, (60, TIMBER), (540, EPS))
TAPER = tapered(EPS, (1, [0, 100]))


def refusal(source):
    with pytest.raises(InvalidProjectError) as caught:
        load(json.dumps(source).encode() if isinstance(source, dict) else source)
    str(caught.value).encode()
    return {fault.path: fault.message() for fault in caught.value.faults}


def pdf(attached=None):
    writer, file = pypdf.PdfWriter(), io.BytesIO()
    writer.add_blank_page(10, 10)
    if attached:
        writer.add_attachment("project.envelope.json", attached)
    writer.write(file)
    return file.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1250"])
def test_encodings(encoding):
    assert load(TEXT.replace("\n", "\r\n").encode(encoding)).name == NAME


def test_a_path_and_a_report_open(tmp_path):
    (tmp_path / "house.pdf").write_bytes(pdf(TEXT.encode()))
    assert load(str(tmp_path / "house.pdf")) == load(json.loads(TEXT))


def test_a_path_that_is_no_file(tmp_path):
    assert "There is no file" in refusal(tmp_path / "none.json")[""]
    assert "cannot be read" in refusal(tmp_path)[""]


@pytest.mark.parametrize(
    ("raw", "words"),
    [
        (b" \n", "empty"),
        (b'{\n"format": }', "line 2, column 11"),
        (b"\x81\x83\x88", "not text"),
        (b"[" * 100_000, "nested too deeply"),
        (b'{"name": "a", "name": "b"}', "“name” stands twice"),
        (b" " * (10 * 1024**2 + 1), "10 MB"),
        (b"%PDF-1.7 and no more", "damaged"),
        (pdf(), "holds no project"),
        (b"[]", "no Envelope project"),
        (b'{"format": "other"}', "no Envelope project"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_project_file(raw, words):
    [message] = refusal(raw).values()
    assert words in message


@pytest.mark.parametrize("version", [2, 1.1, 10**30])
def test_a_newer_version_is_the_only_complaint(version):
    [(path, message)] = refusal(project(version=version, novelty=1)).items()
    assert path == "version"
    assert "newer version" in message


@pytest.mark.parametrize(
    ("layer", "path", "words"),
    [
        (solid(0, EPS), "thickness_mm", "at least 0.001"),
        (solid(5001, EPS), "thickness_mm", "at most 5000"),
        (solid("100", EPS), "thickness_mm", "without quotes"),
        (solid(True, EPS), "thickness_mm", "number"),
        (solid(None, EPS), "thickness_mm", "required"),
        (solid(float("nan"), EPS), "thickness_mm", "finite"),
        (solid(float("inf"), EPS), "thickness_mm", "finite"),
        (solid(10**400, EPS), "thickness_mm", "finite"),
        (solid(1, material(0.0019)), "material.conductivity", "at least 0.002"),
        (solid(1, material(501)), "material.conductivity", "at most 500"),
        (solid(1, {}), "material.conductivity", "design or the declared"),
        (solid(1, material(1, declared_conductivity=1)), "material.declared_conductivity", "not both"),
        (solid(1, material(1, surcharge_percent=3)), "material.surcharge_percent", "no surcharge"),
        (solid(1, material(1, denstiy=1)), "material.denstiy", "“density”"),
        (solid(1, EPS, setlement=1), "setlement", "“settlement_percent”"),
        (solid(1, EPS, name="x" * 201), "name", "200"),
        (solid(1, EPS, name="\u0958" * 200), "name", "200"),  # Doubles when normalised.
        (solid(1, EPS, name="\ud800"), "name", "invalid character"),
        (solid(1, EPS, id=" "), "id", "required"),
        (air(1, opening=1), "opening", "“openings_mm2”"),
        ({"kind": "foam"}, "kind", "solid, framed, air"),
        ({"kind": ["solid"]}, "kind", "solid, framed, air"),
        ({"kind": "\ud800"}, "kind", "solid, framed, air"),
        (framed(1), "parts", "least is 1"),
        (framed(1, *[(1, EPS)] * 9), "parts", "limit is 8"),
        (framed(1, (0, EPS)), "parts.0.width_mm", "at least"),
        (framed(1, (1, material(1, muu=1))), "parts.0.material.muu", "“mu”"),
        (tapered(EPS, (1, [0, 0])), "areas.0.thickness_mm", "needs a thickness"),
        (tapered(EPS, (1, [1, 2, 3, 4])), "areas.0.thickness_mm", "limit is 3"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_layer_gets_its_path(layer, path, words):
    [(found, message)] = refusal(project(assembly(), assembly(air(10), layer))).items()
    assert found == f"assemblies.1.layers.1.{path}"
    assert words in message


@pytest.mark.parametrize(
    ("data", "path", "words"),
    [
        (project(*[assembly()] * 501), "assemblies", "500"),
        (project(assembly(*[air(10)] * 61)), "assemblies.0.layers", "60"),
        (project(assembly(*[STUDS] * 7)), "assemblies.0.layers", "6 framed"),
        (project(assembly(*[air(10, 900)] * 7)), "assemblies.0.layers", "6 slightly"),
        (project(assembly(*[framed(9, *[(n, EPS)] * 8) for n in range(1, 7)])), "assemblies.0.layers", "1000"),
        (project(assembly(TAPER, TAPER)), "assemblies.0.layers.1", "one tapered"),
        (project(assembly(air(10, id="a"), id="a")), "assemblies.0.layers.0.id", "twice"),
        (project(assembly(element="wall")), "assemblies.0.element", "external_wall"),
        (project(assembly(7)), "assemblies.0.layers.0", "object"),
        (project(site={"town": "Atlantis"}), "site.zone", "listed town"),
        (project(condition={}), "condition", "“conditions”"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_project_gets_its_path(data, path, words):
    assert words in refusal(data)[path]


def test_the_limits_themselves_are_allowed():
    layers = [solid(0.001, material(500)), solid(5000, material(0.002)), *[STUDS] * 6, *[air(10)] * 52]
    assert len(load(project(assembly(*layers), *[assembly()] * 499)).assemblies) == 500


def test_all_faults_come_at_once():
    found = refusal(project(assembly(solid(-1, material(0)), delta_u=-1), conditions={"indoor_humidity": 101}))
    assert set(found) == {
        "conditions.indoor_humidity",
        "assemblies.0.delta_u",
        "assemblies.0.layers.0.thickness_mm",
        "assemblies.0.layers.0.material.conductivity",
    }


def test_an_overlong_list_is_refused_before_its_items_are_read():
    assert refusal(project(*[7] * 501)) == {"assemblies": "Too many items: the limit is 500."}
    assert refusal(project(assembly(*[7] * 61))) == {"assemblies.0.layers": "Too many items: the limit is 60."}


def test_faults_stop_at_a_hundred():
    assert len(refusal(project(*[assembly(*[7] * 60)] * 500))) == 100
    unknown = {f"key{number}": 1 for number in range(1000)}
    assert list(refusal(unknown | project())) == list(unknown)[:100]


def test_nesting_just_short_of_the_parsers_limit_is_refused_too():
    text = json.dumps(project(assembly({"kind": "NEST"})))
    for depth in range(800, 1001):
        assert refusal(text.replace('"NEST"', "[" * depth + "]" * depth).encode())


def test_a_key_that_is_no_valid_text_is_refused():
    assert refusal(project(assembly(**{"\ud800": 1})))


def test_names_become_one_normalised_line_and_keep_their_markup():
    loaded = load(project(name=" <b>Ste\u030cna</b>\n\x00A "))
    assert load(dump(loaded)).name == "<b>Stěna</b> A"


def test_a_whole_number_may_be_written_with_a_point():
    wall = assembly(solid(100, EPS, air_void_level=1.0))
    opened = load(project(wall, version=1.0, site={"zone": 2.0, "altitude_m": 300}))
    assert b'"version": 1,' in dump(opened)
    assert (opened.site.zone, opened.assemblies[0].layers[0].air_void_level) == (2, 1)
    assert refusal(project(site={"zone": 2.5, "altitude_m": 300})) == {"site.zone": "Must be a whole number."}
