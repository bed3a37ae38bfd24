from pytest import approx  # noqa: PT013

from envelope.engine import load
from envelope.engine.document import dump
from tests.builders import BRICK, EPS, air, assembly, assessed, project, solid


def test_corrections_add_up_with_the_stated_allowance():
    corrected = solid(160, EPS, air_void_level=2, fasteners={"per_m2": 6, "chi": 0.002}, inverted_roof={})
    result = assessed(solid(300, BRICK), corrected)
    share = (4 / 4.545) ** 2
    assert [line.delta_u for line in result.transmittance.corrections] == approx([0.04 * share, 0.012, 0.12 * share])
    assert result.u == approx(1 / 4.545 + 0.02 + 0.16 * share + 0.012)


def test_a_layer_that_does_not_count_adds_no_correction():
    assert assessed(solid(300, BRICK), air(40, 2000), solid(50, EPS, air_void_level=2)).delta_u == 0.02


def test_an_empty_inverted_roof_survives_saving():
    saved = dump(load(project(assembly(solid(100, EPS, inverted_roof={})))))
    assert load(saved).assemblies[0].layers[0].inverted_roof
