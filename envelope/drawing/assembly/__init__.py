"""Small pictures of whole assemblies, for lists and comparisons."""
