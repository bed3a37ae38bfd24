"""The pages of a project's junctions and other details."""
