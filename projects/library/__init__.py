"""Typical build-ups and the ones that a user keeps, ready to add to a project."""
