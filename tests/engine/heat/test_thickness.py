import random

import pytest

from envelope.engine import load
from envelope.engine.advice import thickness_for
from envelope.engine.assembly import assess_assembly
from envelope.engine.heat import ThicknessFor, u_curve
from tests.builders import (
    BRICK,
    EPS,
    STEEL,
    TIMBER,
    WOOL,
    air,
    assembly,
    assessed,
    framed,
    material,
    project,
    resistance,
    solid,
    tapered,
)

LEVELS = ("none", "required", "recommended", "passive")


def loaded(*layers, settings=None, **keys):
    found = load(project(assembly(*layers, **keys), **(settings or {})))
    return found.assemblies[0], found


def own_rules(**limits):
    return {"rules": {"limits": {"external_wall": limits}}}


def with_thickness(wall, index, mm):
    layers = list(wall.layers)
    layers[index : index + 1] = [layers[index].model_copy(update={"thickness_mm": mm})] if mm else []
    return wall.model_copy(update={"layers": tuple(layers)})


def random_layer(rng):
    fill = material(rng.choice([0.022, 0.04, 0.1, 0.2, 0.8]), density=rng.choice([20, 150, 400, 1800]))
    thickness_mm, settled = rng.choice([15, 60, 200]), {"settlement_percent": rng.choice([0, 15])}
    if rng.random() < 0.35:
        stud = rng.choice([TIMBER, BRICK, material(2.0), STEEL, None])
        return framed(thickness_mm, (rng.choice([1, 60]), stud), (565, fill), **settled)
    fasteners = [None, {"per_m2": 6, "chi": 0.004}, {"per_m2": 10, "conductivity": 50, "area_mm2": 80}]
    corrections = {"fasteners": rng.choice(fasteners), "inverted_roof": rng.choice([None, None, {}])}
    return solid(thickness_mm, fill, air_void_level=rng.randrange(3), **corrections, **settled)


@pytest.mark.parametrize("seed", range(40))
def test_the_search_finds_what_a_scan_of_whole_assessments_does(seed):
    rng = random.Random(seed)
    layers = [random_layer(rng) for _ in range(rng.randint(1, 3))]
    index = rng.randrange(len(layers))
    layers += rng.choice([[], [air(30, 900), solid(50, EPS)], [tapered(EPS, (10, (0, 80)))], [resistance(1)]])
    rules = rng.choice([{}, own_rules(required=0.6, recommended_heavy=0.15, recommended_light=0.45, passive_max=0.3)])
    wall, settings = loaded(*layers, settings=rules, method=rng.choice(["iso", "fokin"]))

    scan = {mm: assess_assembly(with_thickness(wall, index, mm), settings) for mm in range(0, 1001, 10)}
    ranks = {mm: LEVELS.index(result.level or "none") for mm, result in scan.items()}
    smallest = [next((mm for mm, rank in ranks.items() if rank >= wanted), None) for wanted in (1, 2, 3)]

    assert thickness_for(wall, settings, index) == ThicknessFor(index, *smallest)
    assert u_curve(wall, settings, index, [10, 500]) == tuple(scan[mm].transmittance.u_safe for mm in (10, 500))


def test_a_level_that_a_thicker_layer_loses_again_is_still_found():
    # 1/(0.17 + d/0.1) ≤ 0.5 from 183 mm. At 250 mm the wall turns heavy, and 1000 mm gives only 0.098.
    rules = own_rules(required=0.6, recommended_light=0.5, recommended_heavy=0.05)
    result = assessed(solid(400, material(0.1, density=400)), delta_u=0, settings=rules)
    assert (result.level, result.thickness_for.recommended) == ("required", 190)


def test_the_thickness_is_the_one_before_settlement():
    # (1/0.28 − 0.17) · 0.04 = 136 mm, which is 80 % of 170.07 mm.
    assert assessed(solid(100, WOOL, settlement_percent=20)).thickness_for.required == 180


def test_only_a_counted_solid_or_framed_layer_is_sized():
    wall, settings = loaded(resistance(5), solid(100, BRICK), air(40, 2000), solid(200, EPS))
    assert thickness_for(wall, settings).layer == 1
    assert [thickness_for(wall, settings, index) for index in (0, 2, 3, 4, -1)] == [None] * 5
    assert assessed(resistance(5)).thickness_for is None
    with pytest.raises(ValueError, match="Layer 3 is not"):
        u_curve(wall, settings, 3, [100])


def test_a_level_without_a_limit_has_no_thickness():
    cold = assessed(solid(100, EPS), conditions={"prevailing_temperature": 4})
    assert cold.thickness_for == ThicknessFor(0, None, None, None)
    assert assessed(solid(100, EPS), element="wall_5k").thickness_for == ThicknessFor(0, 10, 20, None)


def test_the_curve_of_a_lone_layer_starts_at_the_bare_surfaces():
    assert u_curve(*loaded(solid(100, EPS)), 0, [0, 200]) == pytest.approx((1 / 0.17 + 0.02, 1 / 5.17 + 0.02), rel=1e-3)
