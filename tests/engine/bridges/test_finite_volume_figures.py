"""Figures from a separate cell-centred finite-volume solver, with each geometry drawn anew from the docs."""

import pytest
from pytest import approx  # noqa: PT013

from envelope.engine import assess, load
from tests.builders import air, assembly, assessed, codes, framed, material, project, resistance, solid

WOOL, TIMBER = material(0.04), material(0.18)
BOARD = solid(15, material(0.2))
PROFILE = {"conductivity": 50, "width_mm": 50, "sheet_mm": 0.6, "spacing_mm": 600, "adopted": True}


def studs(thickness_mm, **keys):
    return framed(thickness_mm, (60, TIMBER), (540, WOOL), **keys)


def profiled(thickness_mm, **keys):
    return solid(thickness_mm, WOOL, profile=PROFILE | keys)


@pytest.mark.parametrize(
    ("layers", "u", "f_rsi"),
    [
        ([studs(100), studs(100, offset_mm=570)], 0.2443, 0.8863),
        ([framed(50, (40, TIMBER), (360, WOOL), offset_mm=10), studs(160)], 0.2282, 0.8902),
        ([studs(160), air(40, 1200), solid(115, material(0.3))], 0.2811, 0.8701),
        ([resistance(0.4, 0.2), studs(160)], 0.2656, 0.8946),
        ([profiled(150, depth_mm=100, against="outer"), BOARD], 0.2946, 0.9022),
        ([profiled(150), air(40, 2000), BOARD], 0.3882, 0.7607),
        ([profiled(150), air(40, 1490), solid(150, material(0.12))], 0.3861, 0.7621),
        ([profiled(150), air(40, 600), solid(150, material(0.12))], 0.2593, 0.8432),
    ],
)
def test_an_assembly(layers, u, f_rsi):
    result = assessed(BOARD, *layers, method="field", delta_u=0)
    assert result.u == approx(u, rel=0.004)
    assert result.f_rsi == approx(f_rsi, abs=0.002)


@pytest.mark.parametrize(
    ("layers", "u", "f_rsi"),
    [
        ([profiled(100), profiled(100)], 0.3227, 0.7880),
        ([profiled(100), solid(40, WOOL), profiled(100)], 0.2083, 0.8894),
        ([profiled(100), solid(300, material(0.8)), profiled(100)], 0.2706, 0.8357),
        ([profiled(50), studs(160)], 0.2396, 0.8725),
    ],
)
def test_bridges_in_line(layers, u, f_rsi):
    result = assessed(BOARD, *layers, BOARD, method="field", delta_u=0)
    assert result.u_at_worst == approx(u, rel=0.006)
    assert result.f_rsi_at_worst == approx(f_rsi, abs=0.002)


def test_dowels_screwed_into_timber_studs():
    dowels = {"conductivity": 50, "per_m2": 6, "diameter_mm": 5, "adopted": True}
    layers = (BOARD, studs(140), BOARD, solid(100, WOOL, dowels=dowels), solid(5, material(0.8)))
    result = assessed(*layers, method="field", delta_u=0)
    assert result.u < 0.99 * 0.1857
    assert result.u_at_worst == approx(0.1857, rel=0.006)
    assert result.lined_up.f_rsi == approx(0.9150, abs=0.002)


def test_profiles_do_not_pass_on_a_lucky_position():
    # Staggered they have U = 0.240 and fRsi = 0.898, and in line 0.323 and 0.788. This room needs 0.834.
    result = assessed(BOARD, profiled(100), profiled(100), BOARD, delta_u=0, conditions={"indoor_humidity": 60})
    assert result.u < result.u_required
    assert 0.788 < result.f_rsi_required < result.f_rsi
    assert (result.checks.u, result.level, result.checks.f_rsi) == ("not_assessed", None, "not_assessed")
    assert {"bridges_line_up", "bridges_meet"} <= codes(result)


PLASTER, BRICK = solid(15, material(0.9)), solid(300, material(0.8, category="masonry"))
POROUS, CONCRETE = solid(440, material(0.1, category="masonry")), solid(200, material(1.6, category="concrete"))
CLADDING = [air(40, 2000), solid(20, material(0.2))]
WALLS = {
    "etics": [PLASTER, BRICK, solid(160, WOOL), solid(5, material(0.8))],
    "leaf": [PLASTER, POROUS, solid(25, material(0.2))],
    "clad": [PLASTER, BRICK, solid(160, WOOL), *CLADDING],
    "bare etics": [BRICK, solid(160, WOOL)],
    "bare leaf": [POROUS],
    "clad concrete": [CONCRETE, solid(100, material(0.035)), *CLADDING],
}
WINDOW = {"name": "window", "element": "window", "opening": {"u": 0.9}}


@pytest.mark.parametrize(
    ("template", "wall", "keys", "psi", "f_rsi"),
    [
        ("corner", "etics", {}, -0.0826, 0.8870),
        ("corner", "bare etics", {"second_wall": "clad concrete"}, -0.0805, 0.8804),
        ("corner", "bare etics", {"second_wall": "bare leaf"}, 0.1341, 0.6899),
        ("corner", "bare leaf", {"second_wall": "bare etics"}, -0.1177, 0.8928),
        ("ring_beam", "leaf", {}, 0.0491, 0.8916),
        ("slab", "leaf", {"downstand_mm": 150}, 0.0567, 0.9196),
        ("balcony", "etics", {}, 0.1620, 0.9216),
        ("balcony", "clad", {"break_mm": 0}, 0.5606, 0.8405),
        ("reveal", "etics", {"window": "window"}, 0.0452, 0.8695),
        ("reveal", "clad", {"window": "window", "overlap_mm": 0, "setback_mm": 245}, 0.3956, 0.6739),
    ],
)
def test_a_junction(template, wall, keys, psi, f_rsi):
    walls = (assembly(*layers, name=name) for name, layers in WALLS.items())
    [result] = assess(load(project(*walls, WINDOW, details=[{"template": template, "wall": wall, **keys}]))).details
    assert result.psi == approx(psi, abs=0.003)
    assert result.f_rsi == approx(f_rsi, abs=0.002)
