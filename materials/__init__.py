"""The catalogue: built-in and users' own materials and thermal bridge penalties."""
