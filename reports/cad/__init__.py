"""Build-ups as a DXF drawing. `plates` lays them out as plain `shapes`, and only `dxf` imports ezdxf."""
