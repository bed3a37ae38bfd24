"""Projects to and from other programs: workbooks out, IFC models in."""
