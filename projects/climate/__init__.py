"""The twelve months of a project or of one assembly: their page, and readers of pasted months and weather files."""
