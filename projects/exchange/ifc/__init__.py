"""Build-ups from IFC models. Only the child process, and the `reader` package that it runs, import IfcOpenShell."""
