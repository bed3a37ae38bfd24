"""Charts of vapour pressure and of the year."""
