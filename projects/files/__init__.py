"""A project out to its file, and whatever a user opens as a file."""
