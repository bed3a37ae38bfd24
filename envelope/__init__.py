"""Thermal assessment of walls, roofs and floors."""
