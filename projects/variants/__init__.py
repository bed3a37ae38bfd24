"""Up to four assemblies of a project side by side."""
