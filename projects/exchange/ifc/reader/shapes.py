"""Thicknesses measured on the layers' own meshes. Archicad gives a roof's constituents no widths."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from projects.exchange.ifc.reader.parsing import Entity, label

Points = NDArray[np.float64]
_TOLERANCE_M = 1e-5


def measured_widths(element: Entity, names: list[str], metres_per_unit: float) -> list[float] | None:
    """In metres. Only plates of even thickness that lie one on another, in this order, are believed."""
    meshes = _meshes(element)
    if not names or len(set(names)) < len(names) or not all(meshes.get(name) for name in names):
        return None
    normal = max((each for mesh in meshes[names[0]] for each in _normals(mesh)), key=lambda each: each @ each)
    if not normal.any():
        return None
    direction = normal / np.linalg.norm(normal)
    spans = []
    for name in names:
        heights = np.concatenate([_points(mesh) @ direction for mesh in meshes[name]]) * metres_per_unit
        low, high = float(heights.min()), float(heights.max())
        if np.minimum(heights - low, high - heights).max() > _TOLERANCE_M:
            return None
        spans.append((low, high))
    for stack in (spans, spans[::-1]):
        if all(abs(above[0] - below[1]) < _TOLERANCE_M for below, above in pairwise(stack)):
            return [high - low for low, high in spans]
    return None


def _meshes(element: Entity) -> dict[str, list[Entity]]:
    """By the name of the shape aspect, which is its constituent's."""
    meshes: dict[str, list[Entity]] = {}
    for aspect in getattr(element.Representation, "HasShapeAspects", None) or ():
        items = [item for shape in aspect.ShapeRepresentations for item in shape.Items]
        if not all(item.is_a("IfcTessellatedFaceSet") and not getattr(item, "PnIndex", None) for item in items):
            return {}
        meshes.setdefault(label(aspect.Name), []).extend(items)
    return meshes


def _points(mesh: Entity) -> Points:
    return np.array(mesh.Coordinates.CoordList, dtype=float)


def _normals(mesh: Entity) -> list[Points]:
    """Of each face, twice as long as its area."""
    faces = [face.CoordIndex for face in mesh.Faces] if mesh.is_a("IfcPolygonalFaceSet") else mesh.CoordIndex
    points = _points(mesh)
    corners = (points[np.array(face) - 1] for face in faces)
    return [np.cross(each, np.roll(each, -1, axis=0)).sum(axis=0) for each in corners]
