"""The page of a project's assemblies, and what its buttons do to one."""
