"""Layers pasted from a spreadsheet."""
