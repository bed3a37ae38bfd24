"""Steady temperature fields in rectangular blocks (ISO 10211).

Describe one with `model`, and read it through `result`. Only `solve` loads SciPy, so import it where it is called.
"""
