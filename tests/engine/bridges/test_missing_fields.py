"""No verdict is better while a field is missing than it could be with it."""

import pytest

from envelope.engine import assess, load
from envelope.engine.solver import FieldError, solve_now
from tests.builders import WOOL, assembly, assessed, framed, material, project, solid

BOARD = solid(15, material(0.2, mu=500))
PROFILE = {"shape": "U", "conductivity": 50, "width_mm": 50, "sheet_mm": 0.6, "spacing_mm": 600}
DOWELS = {"conductivity": 50, "per_m2": 6, "diameter_mm": 5}
LOW_PENALTY = {"profile": PROFILE, "bridge_penalties": [{"percent": 5, "stands_for": "profile"}]}


def building(layers, fields=solve_now):
    source = project(
        assembly(BOARD, *layers, BOARD, name="Wall"),
        details=[{"template": "corner", "wall": "Wall"}],
        whole_envelope={"surfaces": [{"assembly": "Wall", "area_m2": 100}]},
    )
    return assess(load(source), fields)


def without_metal(*, refuses, least_sheets=1):
    """Solves every model but those with this many blocks of metal."""

    def fields(models):
        if sum((block.conductivity or 0) >= 50 for block in models[0].blocks) < least_sheets:
            return solve_now(models)
        if refuses:
            raise FieldError("too_many_nodes", values={"nodes": 9, "limit": 5})
        return None

    return fields


@pytest.mark.parametrize(("refuses", "code"), [(False, "field_pending"), (True, "field_unsolvable")])
@pytest.mark.parametrize(
    ("layers", "least_sheets"),
    [
        ([solid(200, WOOL, **LOW_PENALTY)], 1),
        ([solid(200, WOOL, dowels=DOWELS, fasteners={"per_m2": 6, "chi": 0.001})], 1),
        ([solid(200, WOOL, profile=PROFILE | {"adopted": True})] * 2, 4),
    ],
    ids=["penalty", "fasteners", "only the lined-up field"],
)
def test_nothing_passes_without_its_field(layers, least_sheets, refuses, code):
    result = building(layers, without_metal(refuses=refuses, least_sheets=least_sheets))
    [wall], [corner] = result.assemblies, result.details
    assert wall.u < wall.u_required
    assert (wall.checks.u, wall.checks.f_rsi, wall.level) == ("not_assessed", "not_assessed", None)
    assert [each.code for each in wall.reasons("u")] == [code]
    assert (corner.psi_check.verdict, corner.surface_check.verdict) == ("not_assessed",) * 2
    assert corner.is_pending != refuses
    assert (result.whole_envelope.energy_class, result.whole_envelope.within_reference) == (None, None)
    assert [each.code for each in result.whole_envelope.reasons] == ["u_in_doubt" if refuses else code]


def test_a_failure_needs_no_field():
    [wall] = building([solid(60, WOOL, **LOW_PENALTY)], without_metal(refuses=False)).assemblies
    assert (wall.checks.u, wall.level) == ("fail", "none")


def test_a_penalty_gives_no_level_and_no_class_that_the_field_refutes():
    # The penalty gives U = 1/(0.32 + 0.3/0.042) + 0.02 = 0.154, which is passive. Webs with ψ over 0.03 pass 0.20.
    result = building([solid(300, WOOL, **LOW_PENALTY)])
    [wall] = result.assemblies
    assert wall.u == pytest.approx(0.154, abs=0.001)
    assert (wall.checks.u, wall.level) == ("pass", "required")
    assert [each.code for each in wall.reasons("u")] == ["bridge_lowers_level"]
    assert result.whole_envelope.energy_class is None


def test_a_generous_penalty_keeps_its_own_level():
    # U = 1/(0.32 + 0.3/0.088) + 0.02 = 0.288. The web alone is 0.001 · 50 = 125 % of λ, and the boards throttle it.
    penalty = [{"percent": 120, "stands_for": "profile"}]
    result = assessed(BOARD, solid(300, WOOL, profile=PROFILE, bridge_penalties=penalty), BOARD)
    assert (result.checks.u, result.level, result.u_in_doubt) == ("pass", "required", False)


def test_a_junction_in_doubt_withholds_the_class():
    steel = framed(160, (1, material(50)), (624, WOOL))
    source = project(
        assembly(solid(200, WOOL), name="Plain"),
        assembly(steel, BOARD, name="Steel"),
        details=[{"name": "Corner", "template": "corner", "wall": "Steel"}],
        whole_envelope={
            "surfaces": [{"assembly": "Plain", "area_m2": 100}],
            "junctions": [{"detail": "Corner", "length_m": 10}],
        },
    )
    result = assess(load(source)).whole_envelope
    assert (result.energy_class, [each.code for each in result.reasons]) == (None, ["wall_in_doubt"])
