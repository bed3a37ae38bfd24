"""Moisture in words: its two checks, the climate, the site, the year and drying."""
