"""What must hold for any assembly. The Hypothesis profile in conftest.py seeds these."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

from envelope.engine import assess, load
from envelope.engine.document import dump, limits
from envelope.engine.rules import ELEMENTS
from tests.builders import EPS, air, assembly, assessed, framed, material, project, resistance, solid, tapered

quick = settings(max_examples=60)


def within(bounds):
    return st.sampled_from(bounds) | st.floats(*bounds)


thicknesses = within(limits.THICKNESS_MM)
materials = st.builds(material, within(limits.CONDUCTIVITY), mu=within(limits.MU), density=within(limits.DENSITY))
solids = st.builds(solid, thicknesses, materials, settlement_percent=within(limits.SETTLEMENT_PERCENT))
frames = st.builds(
    lambda thickness_mm, parts, **keys: framed(thickness_mm, *parts, **keys),
    thicknesses,
    st.lists(st.tuples(st.just(300) | within(limits.WIDTH_MM), st.none() | materials), min_size=1, max_size=3),
    direction=st.sampled_from(["along", "across"]),
    offset_mm=st.floats(-1000, 1000),
)
cavities = st.builds(air, thicknesses, st.sampled_from([0, 900, 1500]))
stated = st.builds(resistance, within(limits.RESISTANCE), sd_m=within(limits.SD_M))
corners = st.lists(st.just(0) | thicknesses, min_size=2, max_size=3).filter(any)
tapers = st.builds(tapered, materials, st.tuples(within(limits.AREA_M2), corners))
layer_lists = st.tuples(
    st.lists(solids | frames | cavities | stated, max_size=4), st.lists(tapers, max_size=1)
).flatmap(lambda lists: st.permutations(lists[0] + lists[1]))
options = st.fixed_dictionaries(
    {"element": st.sampled_from(list(ELEMENTS)), "method": st.sampled_from(["iso", "fokin"])},
    optional={
        "rsi": within(limits.SURFACE_RESISTANCE),
        "rse": within(limits.SURFACE_RESISTANCE),
        "delta_u": within(limits.DELTA_U),
        "conditions": st.fixed_dictionaries(
            dict.fromkeys(
                ["prevailing_temperature", "indoor_temperature", "outdoor_temperature"], within(limits.TEMPERATURE)
            )
            | dict.fromkeys(["indoor_humidity", "outdoor_humidity"], within(limits.HUMIDITY))
        ),
    },
)


@quick
@given(st.floats(1, 5000), materials, st.floats(0.01, 0.99), layer_lists, options)
def test_splitting_a_solid_layer_changes_neither_u_nor_temperatures(thickness_mm, fill, share, rest, keys):
    whole = assessed(solid(thickness_mm, fill), *rest, **keys)
    split = assessed(solid(thickness_mm * share, fill), solid(thickness_mm * (1 - share), fill), *rest, **keys)
    assert split.u == approx(whole.u)
    assert (split.temperatures[0], *split.temperatures[2:]) == approx(whole.temperatures, abs=1e-6)


@quick
@given(st.floats(1, 1000), st.floats(1, 1000), layer_lists, options, st.integers(0, 5))
def test_more_insulation_never_raises_u(thickness_mm, more_mm, rest, keys, position):
    thin, thick = (
        assessed(solid(1, EPS), *rest[:position], solid(each, EPS), *rest[position:], **keys)
        for each in (thickness_mm, thickness_mm + more_mm)
    )
    assert thick.u <= thin.u * (1 + 1e-9)


@quick
@given(frames, layer_lists, options)
def test_the_lower_limit_never_exceeds_the_upper(frame, rest, keys):
    result = assessed(frame, *rest, **keys)
    assert result.r_lower <= result.r_upper * (1 + 1e-9)
    assert sum(section.fraction for section in result.framing.sections) == approx(1)


@quick
@given(
    st.floats(0.2, 10),
    st.floats(1, 300),
    st.lists(st.sampled_from([0, 1e-9, 1e-6, 1e-3, 100]) | st.floats(0, 400), min_size=2, max_size=3),
)
def test_a_tapered_u_equals_numerical_integration(r_rest, base_mm, rises_mm):
    corners_mm = [base_mm + rise for rise in rises_mm]
    a, b, *c = (0.17 + r_rest + corner / 40 for corner in corners_mm)
    nodes, weights = np.polynomial.legendre.leggauss(60)
    s, t = np.meshgrid((nodes + 1) / 2, (nodes + 1) / 2)
    # The unit square is the rectangle, or is folded onto the triangle with the Jacobian 2s.
    integrand = 2 * s / (a + s * (b - a) + s * t * (c[0] - b)) if c else 1 / (a + s * (b - a))
    result = assessed(resistance(r_rest), tapered(EPS, (1, corners_mm)))
    assert result.u_base == approx(weights @ integrand @ weights / 4, rel=1e-8)


@quick
@given(layer_lists, options, st.text(max_size=30))
@pytest.mark.slow("sweep")
def test_a_saved_file_loads_equal(layers, keys, name):
    loaded = load(project(assembly(*layers, **keys), name=name))
    assert load(dump(loaded)) == loaded


@settings(max_examples=200)
@given(layer_lists, options)
def test_results_never_hold_nan_or_infinity(layers, keys):
    data = assess(load(project(assembly(*layers, **keys)))).as_data()
    assert json.loads(json.dumps(data, allow_nan=False)) == data
