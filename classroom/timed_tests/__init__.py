"""A timed test: setting it, sitting it, collecting it and watching over it."""
