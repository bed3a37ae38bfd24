"""Junctions: a template or a detail of blocks, its ψ and its lowest surface temperature."""
