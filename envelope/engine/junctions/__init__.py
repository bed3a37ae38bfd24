"""The blocks of the usual junctions, drawn from assessed assemblies."""
