"""Solve a temperature field. Importing this loads SciPy."""

from envelope.engine.solver.solve import solve, solve_all

__all__ = ["solve", "solve_all"]
