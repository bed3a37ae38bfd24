import pytest
from django.utils import translation

from envelope.engine import assess, load
from envelope.engine.document import FramedLayer, SolidLayer, TaperedLayer, dump
from materials.models import Material, Penalty
from projects.examples import build_ups, example_house, example_wall
from projects.examples.builder import recipes

pytestmark = pytest.mark.django_db


def test_every_assembly_passes_at_the_recommended_level_without_a_warning():
    house = assess(example_house())
    results = house.assemblies
    assert [result.assembly.element for result in results] == [
        *["external_wall"] * 2,
        *["roof"] * 3,
        "heated_to_ground",
        "window",
        "door",
    ]
    for result in results:
        assert result.verdict == "pass", result.name
        assert result.u <= result.u_recommended, result.name
        assert result.remarks == (), result.name
    assert [junction.verdict for junction in house.details] == ["pass", "pass"]
    assert house.whole_envelope.within_reference
    assert house.whole_envelope.remarks == ()


def test_the_etics_wall_agrees_with_a_separate_sum():
    eps = 0.039 * 1.03 * 1.05
    resistance = 0.13 + 0.015 / 0.99 + 0.3 / 0.65 + 0.014 / 0.8 + 0.2 / eps + 0.002 / 0.7 + 0.04
    assert assess(example_house()).assemblies[0].u == pytest.approx(1 / resistance + 0.02)


def test_the_house_shows_framing_settlement_and_tapers():
    _etics, timber, pitched, ventilated, flat, *_rest = example_house().assemblies
    assert {layer.direction for layer in timber.layers if isinstance(layer, FramedLayer)} == {"along", "across"}
    assert any(isinstance(layer, FramedLayer) for layer in pitched.layers)
    assert any(isinstance(layer, SolidLayer) and layer.settlement_percent for layer in ventilated.layers)
    assert any(isinstance(layer, TaperedLayer) for layer in flat.layers)


def test_the_wall_on_the_home_page_is_the_one_that_opens():
    wall, settings = example_wall()
    house = example_house()
    assert (wall.layers, settings.site) == (house.assemblies[0].layers, house.site)


@pytest.mark.parametrize(
    ("language", "wall", "plaster"),
    [("en", "ETICS wall", "Lime-cement plaster"), ("cs", "Stěna s ETICS", "Omítka vápenocementová")],
)
def test_names_follow_the_language(language, wall, plaster):
    with translation.override(language):
        house = example_house()
    assert (house.assemblies[0].name, house.assemblies[0].layers[0].material.name) == (wall, plaster)
    assert [each.mark for each in house.assemblies] == ["S1", "S2", "S3", "S4", "S5", "P1", "O1", "D1"]
    assert house.identification.author is house.identification.client is None
    assert load(dump(house)) == house


def test_an_administrators_edit_reaches_the_examples():
    Material.objects.filter(key="lime-cement-plaster").update(conductivity=0.9)
    assert build_ups(["etics-wall"])[0].layers[0].material.conductivity == 0.9


def test_build_ups_outlive_an_emptied_catalogue():
    before = build_ups(recipes())
    Material.objects.all().delete()
    Penalty.objects.all().delete()
    assert build_ups(recipes()) == before
