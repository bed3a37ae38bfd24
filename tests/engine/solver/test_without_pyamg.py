"""Linux on ARM has no PyAMG."""

import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from benchmarks import field_models as models
from envelope.engine.solver import linear
from envelope.engine.solver.solve import solve


@pytest.fixture(autouse=True)
def _only_our_multigrid(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyamg", None)
    monkeypatch.setattr(linear, "MOST_BANDED_NODES", 0)
    monkeypatch.delattr(linear, "_sparse")


def test_iso_case_2_in_2d():
    assert solve(models.ISO_CASE_2).probes == pytest.approx(models.ISO_CASE_2_PROBES, abs=0.1)


def test_iso_case_4_in_3d():
    field = solve(models.ISO_CASE_4)
    assert field.converged
    assert max(room.heat_flow for room in field.rooms.values()) == pytest.approx(0.540, rel=0.01)


@pytest.mark.parametrize(("machine", "is_needed"), [("aarch64", False), ("x86_64", True)])
def test_pyamg_is_required_only_where_it_has_a_wheel(machine, is_needed):
    listed = tomllib.loads((Path(__file__).parents[3] / "pyproject.toml").read_text())["project"]["dependencies"]
    [pyamg] = [each for each in map(Requirement, listed) if each.name == "pyamg"]
    assert pyamg.marker.evaluate({"sys_platform": "linux", "platform_machine": machine}) == is_needed
