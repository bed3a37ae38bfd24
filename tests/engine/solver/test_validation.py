"""Against ISO 10211's validation cases, closed forms, and values from a separate implementation."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from benchmarks import field_models as models
from envelope.engine.solver import Block, Field, FieldError, Model, Room, linear
from envelope.engine.solver import solve as solver
from envelope.engine.solver.solve import solve, solve_all


def test_iso_case_1_follows_the_fourier_series_and_admits_that_its_heat_flow_is_unbounded():
    field = solve(models.ISO_CASE_1)

    n = np.arange(1, 100, 2) * np.pi
    exact = [
        (80 / n * np.sin(n * x / 800) * np.sinh(n * y / 800) / np.sinh(n)).sum() for x, y in models.ISO_CASE_1.probes
    ]
    assert field.probes == approx(exact, abs=0.03)
    assert (field.converged, field.unbounded) == (False, True)
    assert (field.rooms["warm"].coldest, field.rooms["cold"].warmest) == (20, 0)
    assert field.imbalance < 1e-9


def test_iso_case_2():
    field = solve(models.ISO_CASE_2)

    assert field.probes == approx(models.ISO_CASE_2_PROBES, abs=0.1)
    assert field.rooms["inside"].heat_flow == approx(models.ISO_CASE_2_FLOW, abs=0.1)
    assert field.rooms["inside"].coldest_at == (0, 0)
    assert field.converged


def test_iso_case_4():
    field = solve(models.ISO_CASE_4)

    assert field.rooms["inside"].heat_flow == approx(0.54, rel=0.01)
    assert field.rooms["outside"].warmest == approx(0.805, abs=0.005)
    assert field.rooms["outside"].warmest_at == approx((500, 0, 500), abs=10)
    assert field.converged


@pytest.mark.parametrize(
    ("wall", "area", "u", "f_rsi"),
    [
        (models.timber_studs, 0.625, 0.273, 0.862),
        (models.steel_studs, 0.6, 0.2654, 0.826),
        (models.crossed_studs, 0.625**2, 0.193, 0.9),
    ],
)
def test_framed_walls(wall, area, u, f_rsi):
    shares = []
    for_u, for_surface = solve_all([wall(0.13), wall(0.25)], shares.append)

    assert for_u.rooms["inside"].heat_flow / area == approx(u, rel=0.005)
    assert for_surface.rooms["inside"].coldest == approx(f_rsi, abs=0.002)
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-1] == 1


def test_a_chequerboard_conducts_as_the_geometric_mean():
    """Keller and Dykhne's exact result, and the hardest kind of corner for a mesh."""
    blocks = (
        Block(((-1, 0), (0, 200)), room="warm"),
        Block(((200, 201), (0, 200)), room="cold"),
        Block(((0, 200), (0, 200)), 0.04),
        Block(((0, 100), (0, 100)), 0.25),
        Block(((100, 200), (100, 200)), 0.25),
    )
    field = solve(Model(blocks, (Room("warm", 1, 0), Room("cold", 0, 0))))

    assert field.rooms["warm"].heat_flow == approx((0.04 * 0.25) ** 0.5, rel=0.005)


def test_a_mesh_that_starts_too_coarse_refines_itself(monkeypatch):
    monkeypatch.setitem(solver.FIRST_DENSITY, 2, 0.01)
    field = solve(models.ISO_CASE_2)

    assert field.converged
    assert field.probes == approx(models.ISO_CASE_2_PROBES, abs=0.1)


@pytest.mark.parametrize("iterations", [linear.MOST_ITERATIONS, 1], ids=["multigrid", "multigrid fails"])
def test_the_solvers_for_large_meshes_agree(monkeypatch, iterations):
    monkeypatch.setattr(linear, "MOST_BANDED_NODES", 0)
    monkeypatch.setattr(linear, "MOST_ITERATIONS", iterations)

    assert solve(models.ISO_CASE_2).probes == approx(models.ISO_CASE_2_PROBES, abs=0.1)


def test_an_iteration_that_fails_gives_no_result(monkeypatch):
    monkeypatch.setattr(linear, "MOST_ITERATIONS", 1)

    with pytest.raises(FieldError, match="cannot be solved"):
        solve(models.ISO_CASE_4)


def test_refinement_stops_at_the_node_limit_and_says_so(monkeypatch):
    monkeypatch.setitem(solver.MOST_NODES, 2, 150)
    field = solve(models.ISO_CASE_2)

    assert field.temperatures.size <= 150
    assert (field.converged, field.unbounded) == (False, False)


def test_the_picture_data_survive_the_cache():
    notched = (*models.ISO_CASE_2.blocks, Block(((300, 400), (20, 50)), room="outside"))
    field = solve(Model(notched, models.ISO_CASE_2.rooms, ((0, 0),)))
    copy = Field.from_bytes(field.to_bytes())

    for name, value in vars(field).items():
        np.testing.assert_equal(getattr(copy, name), value)
    x, y = copy.lines
    assert (x[0], x[-1], y[0], y[-1]) == (0, 500, 0, 47.5)
    in_the_notch = np.outer((x > 300) & (x < 400), y > 20)
    assert (np.isnan(copy.temperatures) == in_the_notch).all()
    assert copy.nodes == (~in_the_notch).sum()
    assert [copy.owners[x.searchsorted(at) - 1, y.searchsorted(30) - 1] for at in (1, 100, 350)] == [6, 2, 8]
