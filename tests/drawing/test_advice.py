from xml.etree import ElementTree as ET

import pytest
from django.utils import translation

from envelope import drawing
from envelope.engine import Project
from envelope.engine.heat import u_curve
from envelope.voice import ENGLISH
from envelope.web.language import voice
from tests.builders import BRICK, EPS, assessed, material, solid
from tests.drawing.buildups import BUILDUPS
from tests.drawing.reading import PAPERS, assert_legible, figures, named


def chart(result, speaker=ENGLISH, paper=drawing.WIDE):
    hints, thicknesses = result.thickness_for, range(0, 401, 10)
    values = u_curve(result.assembly, Project.model_construct(), hints.layer, thicknesses)
    curve = list(zip(thicknesses, values, strict=True))
    return drawing.thickness_svg(curve, result, hints.layer, hints, speaker, paper=paper)


@PAPERS
@pytest.mark.parametrize("name", [name for name, result in BUILDUPS.items() if result.thickness_for])
def test_the_words_stay_apart(name, paper):
    with translation.override("cs"):
        assert_legible(ET.fromstring(chart(BUILDUPS[name], voice(), paper)))


def test_the_label_has_the_figures_and_the_present_point_lies_on_the_curve():
    # R = 0.17 + 0.5 + d/0.04, and ΔU = 0.02.
    root = ET.fromstring(chart(assessed(solid(400, BRICK), solid(100, EPS))))
    assert root.get("aria-label") == (
        "U against the thickness of 2. EPS: now 100 mm, U = 0.335 W/(m²·K); "
        "required 0.30: from 120 mm; recommended 0.25: from 150 mm; passive 0.18: from 230 mm"
    )
    dot, line = named(root, "now")[0][0], figures(named(root, "u-curve")[0][1])
    assert (float(dot.get("cx")), float(dot.get("cy"))) in zip(line[::2], line[1::2], strict=True)


def test_the_recommended_limit_is_that_of_the_thickness_reaching_it():
    # Light at 100 mm; heavy from 250 mm, and 1/(0.17 + d/0.08) + 0.02 ≤ 0.25 from 335 mm.
    assert "recommended 0.25: from 340 mm" in chart(assessed(solid(100, material(0.08, density=400))))


def test_a_layer_that_is_not_needed_or_not_enough_is_said_to_be():
    assert "required 0.30: not even with 1000 mm" in chart(assessed(solid(400, BRICK)))
    assert "required 0.30: even without this layer" in chart(assessed(solid(150, EPS), solid(200, EPS)))
