"""Every template that a project file can name is complete. A new one is tested here without being listed."""

import re
from pathlib import Path
from typing import get_args

import pytest
from django.contrib.staticfiles import finders

from envelope.engine import assess, load
from envelope.engine.document import REFERENCES, TEMPLATE_KEYS, Detail, Template, dimension_range
from envelope.engine.junctions import OWN_NAMES, TEMPLATES
from envelope.engine.solver import never_solve
from envelope.wording.junctions.templates import APPEARANCES, DIMENSIONS
from projects.details.inputs import table_for
from projects.details.starting import new_junction
from tests.builders import BRICK, EPS, assembly, project, solid

every_template = pytest.mark.parametrize("template", get_args(Template))
LAYERS = (solid(300, BRICK), solid(160, EPS))


def source_for(template):
    """A project with an assembly for each of the template's roles."""
    assemblies = []
    for role in TEMPLATES[template].roles:
        made = {"opening": {"u": 0.9}} if role.is_opening else assembly(*LAYERS)
        assemblies.append(made | {"id": role.key, "element": role.usual_element or min(role.elements)})
    return load(project(*assemblies))


@every_template
def test_it_has_a_name_and_an_icon_of_its_own(template):
    own, others = APPEARANCES[template], [each for key, each in APPEARANCES.items() if key != template]
    assert own.name not in {"", *(each.name for each in others)}
    assert own.icon not in {(), *(each.icon for each in others)}
    styles = Path(finders.find("css/details.css")).read_text(encoding="utf-8")
    assert {fill for fill, _path in own.icon} <= set(re.findall(r"\.junction-icon \.(\w+)", styles))


@every_template
def test_each_of_its_keys_is_in_the_file_and_has_an_input(template):
    inputs = table_for(Detail(template=template), source_for(template))
    for key in TEMPLATE_KEYS[template]:
        assert key in Detail.model_fields
        assert str(inputs[key].label)
    assert [role.key for role in TEMPLATES[template].roles] == [k for k in TEMPLATE_KEYS[template] if k in REFERENCES]


@every_template
def test_a_new_one_is_drawn_with_a_default_for_each_dimension_and_names_that_translate(template):
    source = source_for(template)
    source = source.model_copy(update={"details": (new_junction(template, source),)})
    junction = assess(source, never_solve).details[0].junction
    assert set(junction.dimensions) == set(TEMPLATE_KEYS[template]) - set(REFERENCES) <= set(DIMENSIONS)
    for key, default in junction.dimensions.items():
        assert dimension_range(key).least <= default <= dimension_range(key).most
    materials = [block.material for block in junction.drawn.blocks if block.material]
    names = {each.name for each in (*materials, *junction.drawn.flanking)}
    assert names <= OWN_NAMES | {BRICK["name"], EPS["name"]}
