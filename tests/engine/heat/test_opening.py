import pytest
from pytest import approx  # noqa: PT013

from envelope.engine import InvalidProjectError, load
from tests.builders import EPS, assessed, project, solid

WINDOW = {"width_mm": 1000, "height_mm": 1200, "frame_mm": 100, "u_frame": 1, "u_glass": 0.6, "psi_glass": 0.04}


def fault_paths(*assemblies, **keys):
    with pytest.raises(InvalidProjectError) as refusal:
        load(project(*assemblies, **keys))
    return [fault.path for fault in refusal.value.faults]


def test_a_window_from_its_parts():
    result = assessed(element="window", opening=WINDOW, delta_u=0.1)
    assert result.u == approx((0.8 * 0.6 + 0.4 * 1 + 3.6 * 0.04) / 1.2)
    assert (result.level, result.verdict, result.checks.f_rsi) == ("recommended", "pass", "not_assessed")


@pytest.mark.parametrize(("element", "verdict"), [("door", "pass"), ("window", "fail"), ("roof_window", "fail")])
def test_each_opening_has_its_own_limit(element, verdict):
    assert assessed(element=element, opening={"u": 1.6}).checks.u == verdict


@pytest.mark.parametrize(
    ("keys", "path"),
    [
        ({"opening": {"u": 1}}, "element"),
        ({"element": "door", "opening": WINDOW | {"frame_mm": 500}}, "opening.frame_mm"),
        ({"element": "door", "opening": WINDOW | {"u": 1}}, "opening.width_mm"),
        ({"element": "door", "opening": {"u": 1}, "layers": [solid(1, EPS)]}, "opening"),
        ({"layers": [solid(1, EPS, fasteners={"per_m2": 4})]}, "layers.0.fasteners.chi"),
        ({"ground": {"edge_insulation": {"thickness_mm": 1, "conductivity": 1}}}, "ground.edge_insulation.depth_m"),
    ],
)
def test_contradictions_are_refused(keys, path):
    assert fault_paths(keys) == [f"assemblies.0.{path}"]
