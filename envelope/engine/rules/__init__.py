"""Limits and tabulated conditions as data, and the verdicts that follow from them."""
