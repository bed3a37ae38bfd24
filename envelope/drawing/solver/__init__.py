"""Pictures of a temperature field and its blocks."""
