"""Profiles, fixings and an assembly's field in words."""
