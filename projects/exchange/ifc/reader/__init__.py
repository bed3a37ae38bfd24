"""The part that needs IfcOpenShell. It runs as a process of its own."""
