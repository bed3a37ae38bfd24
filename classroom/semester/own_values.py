"""Values that a student has typed and that can make a check pass. Many are right, so the teacher judges them."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from django.utils.translation import gettext

from envelope import wording
from envelope.engine.assembly import AssemblyResult
from envelope.engine.building import EnvelopeResult
from envelope.engine.document import Assembly, Conditions, Material, Project, Settings, Site, WholeEnvelope
from envelope.engine.heat import LayerResult
from envelope.engine.junctions import DetailResult
from envelope.engine.moisture import DesignConditions, design_conditions
from envelope.engine.rules import ELEMENTS, ElementKind
from envelope.engine.slips import plausibility_findings
from envelope.voice import gettext_noop as _
from envelope.web.language import voice
from materials.catalogue import find_materials

Subject = Literal["heat", "moisture", "both"]

# Each is milder when it is lower, but for the last.
_CONDITIONS = {
    "indoor_temperature": _("The room is at %(own)s °C instead of %(usual)s °C"),
    "indoor_air_temperature": _("The indoor air is at %(own)s °C instead of %(usual)s °C"),
    "indoor_humidity": _("The indoor humidity is %(own)s %% instead of %(usual)s %%"),
    "humidity_margin": _("The margin on humidity is %(own)s %% instead of %(usual)s %%"),
    "outdoor_humidity": _("The humidity on the cold side is %(own)s %% instead of %(usual)s %%"),
    "outdoor_temperature": _("The cold side is at %(own)s °C instead of %(usual)s °C"),
}
# A window's values are always typed, so only those below a typical very good one are named.
_GOOD_WINDOW = {
    "u_glass": (0.5, _("The glass has an unusually low U of %(own)s W/(m²·K)")),
    "u_frame": (0.7, _("The frame has an unusually low U of %(own)s W/(m²·K)")),
    "psi_glass": (0.02, _("The spacer has an unusually low ψ of %(own)s W/(m·K)")),
}
_CONDUCTIVITY = {"conductivity", "declared_conductivity", "surcharge_percent"}
_DIFFUSION = {"mu", "foil_sd_m"}
_OWN_CONDUCTIVITIES = ("concrete_conductivity", "insulation_conductivity", "break_conductivity")
_USUAL = Assembly()


class OwnValue(NamedTuple):
    subject: Subject  # of the checks that it can sway
    text: str


class Inspector:
    """For one project as it is judged. `sited` says that the site is the teacher's."""

    def __init__(self, project: Project, *, sited: bool) -> None:
        self._project = project
        self._usual = Settings(site=project.site if sited else _as_listed(project.site))
        keys = {each.catalogue_key for assembly in project.assemblies for each in _materials(assembly)}
        found = find_materials(None, filter(None, keys))
        self._catalogue: Mapping[str | None, Material] = {key: each.as_document() for key, each in found.items()}

    def of_assembly(self, result: AssemblyResult) -> list[OwnValue]:
        found = [*_limits(result), *_method(result)]
        if result.opening:
            return found
        found += self._conditions(result.conditions, result.assembly.conditions, result.element)
        found += [each for layer in result.layers for each in self._layer(layer)]
        slips = plausibility_findings(result.assembly, result.element, result.layers)
        found += [OwnValue("both", each.say(voice())) for each in slips if each.kind.severity == "warning"]
        return list(dict.fromkeys(found))

    def of_detail(self, result: DetailResult) -> list[OwnValue]:
        if result.detail.blocks:
            return [OwnValue("both", gettext("It is drawn of blocks, with own materials, rooms and flanking U"))]
        typed = [value for key in _OWN_CONDUCTIVITIES if (value := getattr(result.detail, key))]
        found = [_said("both", _("The junction has an own λ of %(own)s W/(m·K)"), value) for value in typed]
        if result.conditions:
            found += self._conditions(result.conditions, Conditions(), ELEMENTS["external_wall"])
        for each in result.junction.assemblies.values() if result.junction else ():
            found += [value for value in self.of_assembly(each) if value.subject == "both"]
        return list(dict.fromkeys(found))

    def _conditions(self, used: DesignConditions, stated: Conditions, element: ElementKind) -> Iterator[OwnValue]:
        usual = design_conditions(self._usual, Conditions(), element)
        # The indoor air and the outdoor humidity follow the temperatures, unless they are typed too.
        shared = self._project.conditions
        follows = ("indoor_air_temperature", "outdoor_humidity")
        for key, sentence in _CONDITIONS.items():
            own, default = getattr(used, key), getattr(usual, key)
            is_typed = key not in follows or (getattr(stated, key), getattr(shared, key)) != (None, None)
            if is_typed and (own > default if key == "outdoor_temperature" else own < default):
                yield _said("moisture", sentence, own, default)
        if not element.faces_weather:
            return
        if not stated.monthly == shared.monthly == Conditions().monthly:
            yield OwnValue("moisture", gettext("The monthly climate is the student’s own"))
        site, listed = self._project.site, self._usual.site
        if site and listed and (own := site.zone_and_altitude[1]) < (default := listed.zone_and_altitude[1]):
            yield _said("moisture", _("The site lies at %(own)s m instead of %(usual)s m"), own, default)

    def _layer(self, result: LayerResult) -> Iterator[OwnValue]:
        layer, name = result.layer, {"layer": wording.layer_title(result, voice())}
        if layer.kind == "resistance":
            yield OwnValue("both", gettext("%(layer)s: R is entered directly") % name)
        if layer.counted is not None:
            yield OwnValue("both", gettext("%(layer)s: whether it counts was set by hand") % name)
        for material in filter(None, (part.material for part in result.parts)):
            listed = self._catalogue.get(material.catalogue_key)
            values = name | {"own": voice().plain(material.given_conductivity)}
            if listed is None or _differ(material, listed, _CONDUCTIVITY):
                yield OwnValue("both", gettext("%(layer)s: own λ of %(own)s W/(m·K)") % values)
            elif _differ(material, listed, _DIFFUSION) or _states_sd(result, listed):
                yield OwnValue("moisture", gettext("%(layer)s: own μ or sd") % name)


def of_envelope(result: EnvelopeResult) -> list[OwnValue]:
    """Without those of its assemblies and details."""
    given, usual = result.given, WholeEnvelope.model_validate({})
    found = []
    if given.delta_u < usual.delta_u:
        found.append(_said("heat", _("ΔU is %(own)s instead of %(usual)s W/(m²·K)"), given.delta_u, usual.delta_u))
    if given.building != usual.building:
        found.append(OwnValue("heat", gettext("It is judged as an existing building, whose reference U is higher")))
    if any(row.b is not None for row in given.surfaces) or any(row.b < 1 for row in given.junctions):
        found.append(OwnValue("heat", gettext("Some factors b are entered directly")))
    if any((row.psi, row.chi) != (None, None) for row in given.junctions):
        found.append(OwnValue("heat", gettext("Some ψ or χ are entered directly")))
    return found


def _limits(result: AssemblyResult) -> Iterator[OwnValue]:
    assembly, element = result.assembly, result.element
    if element.other_side == "room" or element.key.startswith("tempered"):
        message = gettext("It has the milder limits of: %(element)s")
        yield OwnValue("both", message % {"element": element.name(voice().language)})
    if result.limits and result.limits.factor > 1:
        sentence = _("A prevailing temperature of %(own)s °C raises the limits of U")
        yield _said("heat", sentence, result.conditions.prevailing_temperature)
    if assembly.weight == "heavy":
        yield OwnValue("heat", gettext("It was declared heavy by hand"))
    if not assembly.moisture_sensitive:
        yield OwnValue("moisture", gettext("It was declared insensitive to moisture, which allows more condensate"))


def _method(result: AssemblyResult) -> Iterator[OwnValue]:
    assembly = result.assembly
    if opening := assembly.opening:
        if opening.u is not None:
            yield _said("heat", _("U is entered directly, as %(own)s W/(m²·K)"), opening.u)
        for key, (least, sentence) in _GOOD_WINDOW.items():
            if (typed := getattr(opening, key)) is not None and typed < least:
                yield _said("heat", sentence, typed)
        return
    if assembly.textbook:
        yield OwnValue("both", gettext("Textbook calculation"))
    elif assembly.delta_u < _USUAL.delta_u:
        yield _said("heat", _("ΔU is %(own)s instead of %(usual)s W/(m²·K)"), assembly.delta_u, _USUAL.delta_u)
    if (assembly.rsi, assembly.rse) != (None, None):
        yield OwnValue("both", gettext("Rsi or Rse is entered directly"))
    if assembly.sky_cooling_k is not None:
        yield _said("moisture", _("Cooling by the sky is entered as %(own)s K"), assembly.sky_cooling_k)


def _said(subject: Subject, sentence: str, own: float, usual: float = 0) -> OwnValue:
    return OwnValue(subject, gettext(sentence) % {"own": voice().plain(own), "usual": voice().plain(usual)})


def _as_listed(site: Site | None) -> Site | None:
    """Without the student's zone and altitude, where the register knows the place's."""
    if site and site.place and site.place.altitude_m is not None:
        return Site(municipality=site.municipality, town=site.town)
    return site


def _materials(assembly: Assembly) -> Iterator[Material]:
    holders = (holder for layer in assembly.layers for holder in getattr(layer, "parts", [layer]))
    return filter(None, (getattr(holder, "material", None) for holder in holders))


def _differ(one: Material, other: Material, keys: set[str]) -> bool:
    return one.model_dump(include=keys) != other.model_dump(include=keys)


def _states_sd(result: LayerResult, listed: Material) -> bool:
    stated, usual = getattr(result.layer, "sd_m", None), listed.sd_at(result.thickness_mm)
    is_other = stated is not None and (usual is None or abs(stated - usual) > usual / 100)
    return is_other or bool(getattr(result.layer, "sd_curve", None))
