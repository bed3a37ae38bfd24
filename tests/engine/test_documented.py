"""The reference names every key of the file, every key of the result and every finding code."""

import re
from pathlib import Path

from envelope import engine
from envelope.engine import assess, load
from envelope.engine.document import Node
from tests.builders import BRICK, CONCRETE, EPS, assembly, project, solid

DOCS = Path(__file__).parents[2] / "docs"


def named_in(*pages):
    """The words that these pages set as code, outside their examples."""
    text = "\n".join((DOCS / page).read_text(encoding="utf-8") for page in pages)
    text = re.sub(r"```.*?```", "", text, flags=re.DOTALL)
    return {word for span in re.findall(r"`([^`]+)`", text) for word in re.findall(r"\w+", span)}


def models_below(model):
    return {found for each in model.__subclasses__() for found in (each, *models_below(each))}


def keys_in(data):
    if isinstance(data, dict):
        return set(data) | keys_in([list(value.values()) if key == "rooms" else value for key, value in data.items()])
    return {key for each in data for key in keys_in(each)} if isinstance(data, list) else set()


def test_every_key_of_the_file_is_documented():
    models = [model for model in models_below(Node) if model.__module__.startswith(engine.__name__)]
    keys = {field.alias or key for model in models for key, field in model.model_fields.items()}
    elements = {key for model in models if model.__name__ == "LimitTable" for key in model.model_fields}
    assert {"thickness_mm", "probes_mm", "spacing_mm"} <= keys
    assert keys - elements - named_in("file-format.md", "junctions.md") == set()
    assert elements - named_in("methods.md") == set()


def test_every_key_of_the_result_is_documented():
    stored = {"specific_heat": 1000}
    profile = {"conductivity": 50, "width_mm": 50, "sheet_mm": 0.6, "spacing_mm": 600, "adopted": True}
    wall = assembly(solid(300, BRICK | stored), solid(160, EPS | stored, profile=profile), name="Wall", method="field")
    ground = {"area_m2": 80, "perimeter_m": 36, "wall_thickness_mm": 400}
    floor = assembly(solid(100, CONCRETE), element="heated_to_ground", ground=ground)
    envelope = {"surfaces": [{"assembly": "Wall", "area_m2": 100}], "junctions": [{"psi": 0.1, "length_m": 10}]}
    source = project(wall, floor, details=[{"template": "corner", "wall": "Wall"}], whole_envelope=envelope)
    keys = keys_in(assess(load(source)).as_data())
    assert {"counted_by", "dries_out", "coldest", "u_mean", "recommended"} <= keys
    assert keys - named_in("file-format.md") == set()


def test_every_finding_code_is_documented():
    sources = (path.read_text(encoding="utf-8") for path in Path(engine.__file__).parent.rglob("*.py"))
    codes = {code for source in sources for code in re.findall(r'\bFindingKind\(\s*"(\w+)"', source)}
    assert {"cold_bridge", "no_surfaces", "assembly_missing"} <= codes
    assert codes - named_in("file-format.md") == set()
