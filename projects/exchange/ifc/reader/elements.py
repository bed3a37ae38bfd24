"""A model's walls, roofs and slabs, gathered into distinct build-ups."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ifcopenshell.util.element import get_aggregate, get_material, get_parts

from envelope.engine import InvalidProjectError
from envelope.engine.document import limits
from envelope.voice import gettext_noop
from projects.exchange.ifc.contents import BuildUp, Contents, Layer, Reason, Unread
from projects.exchange.ifc.reader.layers import LayerReader, UnreadableError
from projects.exchange.ifc.reader.measures import Facts, Units
from projects.exchange.ifc.reader.parsing import Entity, damaged, label, open_model, refuse_if_damaged

_PARSED = 0.4  # of the progress
_PITCH_NOISE_DEGREES = 0.001  # models round their radians


class _Kind(NamedTuple):
    element: str
    external: bool | None
    layers: tuple[Layer, ...]


def read(path: Path, scratch: Path, steep_over_degrees: float, report: Callable[[float], None]) -> Contents:
    report(0.1)
    model = open_model(path, scratch)
    try:
        return _contents(model, steep_over_degrees, report)
    except InvalidProjectError:  # a ValueError too, but one that already names its cause
        raise
    except (AttributeError, IndexError, RuntimeError, TypeError, ValueError) as error:  # it breaks its schema
        refuse_if_damaged(model)
        raise damaged(str(error)) from error


def _contents(model: Entity, steep_over_degrees: float, report: Callable[[float], None]) -> Contents:
    report(_PARSED)
    project = next(iter(model.by_type("IfcProject")), None)
    survey = _Survey(model, Units(project), steep_over_degrees)
    elements = [each for kind in ("IfcWall", "IfcRoof", "IfcSlab") for each in model.by_type(kind)]
    for done, element in enumerate(elements):
        if done % 100 == 0:
            report(_PARSED + (1 - _PARSED) * done / len(elements))
        if _counts(element):
            survey.add(element)
    refuse_if_damaged(model)
    if not survey.areas and not survey.unread:
        raise InvalidProjectError.because(gettext_noop("The model has no walls, roofs or slabs."))
    unread = [Unread(name=name, reason=reason, count=count) for (name, reason), count in survey.unread.items()]
    return Contents(name=label(project and project.Name), build_ups=survey.build_ups(), unread=tuple(unread))


class _Survey:
    def __init__(self, model: Entity, units: Units, steep_over_degrees: float) -> None:
        self._steep_from = math.radians(steep_over_degrees + _PITCH_NOISE_DEGREES)
        self._units, self._layers = units, LayerReader(model, units)
        self._names: dict[_Kind, str] = {}
        self.areas: dict[_Kind, list[float | None]] = defaultdict(list)
        self.unread: Counter[tuple[str, Reason]] = Counter()

    def add(self, element: Entity) -> None:
        facts, material = Facts(element), _material(element)
        set_name = None if material is None or material.is_a("IfcMaterial") else _set_name(material)
        name = label(set_name, facts.type and facts.type.Name, element.ObjectType, element.Name, element.is_a())
        try:
            kind = _Kind(*self._place(element, facts), self._layers.read(material, facts))
        except UnreadableError as error:
            self.unread[name, error.reason] += 1
            return
        self._names.setdefault(kind, name)
        self.areas[kind].append(self._area(element, facts))
        if len(self.areas) > limits.ASSEMBLIES:
            message = gettext_noop("The model has more than %(limit)s distinct build-ups. Export a part of it.")
            raise InvalidProjectError.because(message, limit=limits.ASSEMBLIES)

    def build_ups(self) -> tuple[BuildUp, ...]:
        seen: Counter[str] = Counter()
        found = []
        for kind, areas in sorted(self.areas.items(), key=lambda item: item[0].external is False):
            name = self._names[kind]
            seen[name] += 1
            if seen[name] > 1:
                name = f"{name[: limits.NAME_LENGTH - 6]} ({seen[name]})"
            stated = [area for area in areas if area and limits.AREA_M2.least <= area <= limits.AREA_M2.most]
            sizes = {"count": len(areas), "measured": len(stated), "area_m2": round(sum(stated), 3)}
            found.append(BuildUp.model_validate({"name": name, **kind._asdict(), **sizes}))
        return tuple(found)

    def _place(self, element: Entity, facts: Facts) -> tuple[str, bool | None]:
        """Where the model is silent, the kind with the stricter limit."""
        stated = facts.common.get("IsExternal")
        external = stated if isinstance(stated, bool) else None
        if element.is_a("IfcWall"):
            return "wall_5k" if external is False else "external_wall", external
        roles = {getattr(each, "PredefinedType", None) for each in (element, facts.type)}
        # Exporters leave IsExternal false on many a roof and ground slab.
        if element.is_a("IfcRoof") or "ROOF" in roles or _roof_of(element):
            pitch = self._units.in_si(facts.common.get("PitchAngle"), "PLANEANGLEUNIT") or 0
            return "steep_roof" if pitch > self._steep_from else "roof", True
        if "BASESLAB" in roles:
            return "heated_to_ground", True
        return "ceiling_5k" if external is False else "floor_over_outdoors", external

    def _area(self, element: Entity, facts: Facts) -> float | None:
        names = ("NetSideArea", "GrossSideArea") if element.is_a("IfcWall") else ("NetArea", "GrossArea")
        area = self._units.quantity(facts.own_quantities, "Area", *names)
        if area is None and (roof := _roof_of(element)):
            # Slabs of one build-up may share the area that only their roof states.
            slabs = _slabs(roof)
            alike = len({_material(slab) for slab in slabs}) == 1
            if alike and not any(self._units.quantity(Facts(slab).own_quantities, "Area", *names) for slab in slabs):
                return (self._units.quantity(Facts(roof).own_quantities, "Area", *names) or 0) / len(slabs)
        return area


def _counts(element: Entity) -> bool:
    """A roof made of slabs counts through them, unless only the roof has a material."""
    if element.is_a("IfcRoof"):
        return not any(map(_material, _slabs(element)))
    if roof := _roof_of(element):
        return not _counts(roof)
    return getattr(element, "PredefinedType", None) != "LANDING"


def _roof_of(element: Entity) -> Entity:
    whole = get_aggregate(element) if element.is_a("IfcSlab") else None
    return whole if whole and whole.is_a("IfcRoof") else None


def _slabs(roof: Entity) -> list[Entity]:
    return [part for part in get_parts(roof) if part.is_a("IfcSlab")]


def _material(element: Entity) -> Entity:
    return get_material(element, should_skip_usage=True)


def _set_name(material: Entity) -> object:
    return getattr(material, "LayerSetName", None) or getattr(material, "Name", None)
