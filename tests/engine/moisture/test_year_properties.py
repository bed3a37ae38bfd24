"""What must hold for the moisture in any assembly. The Hypothesis profile in conftest.py seeds these."""

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

from tests.builders import air, assessed, foil, material, solid

quick = settings(max_examples=100)


def twelve(least, most):
    return st.lists(st.floats(least, most), min_size=12, max_size=12)


materials = st.builds(material, st.sampled_from([0.035, 0.13, 0.8]), mu=st.sampled_from([1, 10, 50, 30_000]))
insulation = st.builds(solid, st.floats(20, 300), st.just(material(0.04, mu=1)))
any_layer = st.builds(solid, st.floats(1, 300), materials) | st.builds(foil, st.floats(0, 200)) | st.just(air(30))
layer_lists = st.lists(insulation | any_layer, min_size=2, max_size=7)
months = st.fixed_dictionaries(
    {},
    optional={
        "outdoor_temperature": twelve(-25, 35),
        "outdoor_humidity": twelve(20, 100),
        "indoor_temperature": twelve(-5, 30),
        "indoor_humidity": twelve(20, 100),
    },
)
years = st.builds(
    lambda layers, element, monthly: assessed(*layers, element=element, conditions={"monthly": monthly}).monthly,
    layer_lists,
    st.sampled_from(["external_wall", "roof"]),
    months,
)


@quick
@given(years)
def test_water_held_is_never_negative(year):
    assert min(year.accumulated) >= 0
    assert all(plane.water >= 0 for month in year.run for plane in month.planes)
    assert year.max_accumulated == max(year.accumulated)


@quick
@given(years)
def test_what_condenses_equals_what_dries_plus_what_remains(year):
    assert year.condensed == approx(year.evaporated + year.remaining, rel=1e-9, abs=1e-12)
    through_the_surfaces = sum(month.vapour_in - month.vapour_out for month in year.run)
    assert through_the_surfaces == approx(year.remaining, rel=1e-6, abs=1e-6)


@quick
@given(layer_lists, st.floats(0.01, 100), st.floats(1, 100), st.floats(20, 95))
def test_a_tighter_barrier_at_the_inside_face_never_raises_the_design_day_rate(layers, sd_m, factor, humidity):
    loose, tight = (
        assessed(foil(each), *layers, conditions={"indoor_humidity": humidity}).condensation.rate
        for each in (sd_m, sd_m * factor)
    )
    assert tight <= loose * (1 + 1e-6) + 1e-18
