"""The section of an assembly, its framing and tapers, its U and its summer wave."""
