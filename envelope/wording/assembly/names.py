"""What an assembly, its sides and its conditions are called."""

from envelope.engine import AssemblyResult
from envelope.engine.document import Assembly, Settings
from envelope.engine.rules.elements import ELEMENTS, HeatFlow, OtherSide, Weight
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import celsius, percent
from envelope.wording.moisture.site import short_site

STANDARD = "ČSN 73 0540-2:2011 + Z1:2012"

_HEAT_FLOWS: dict[HeatFlow, str] = {
    "up": _("upward heat flow"),
    "horizontal": _("horizontal heat flow"),
    "down": _("downward heat flow"),
}
_WEIGHTS: dict[Weight, str] = {"light": _("light construction"), "heavy": _("heavy construction")}
_PLAIN_TITLES = {"roof": _("Roof"), "window": _("Window"), "roof_window": _("Roof window"), "door": _("Door")}
_FAR_SIDES: dict[OtherSide, str] = {
    "outdoors": _("outside"),
    "attic": _("attic"),
    "ground": _("ground"),
    "room": _("other room"),
}
_FAR_TEMPERATURES: dict[OtherSide, str] = {
    "outdoors": _("%(temperature)s outside"),
    "attic": _("%(temperature)s in the attic"),
    "ground": _("%(temperature)s in the ground"),
    "room": _("%(temperature)s in the other room"),
}


def assembly_title(subject: AssemblyResult | Assembly, voice: Voice) -> str:
    assembly = subject.assembly if isinstance(subject, AssemblyResult) else subject
    return assembly.name or default_title(assembly.element, voice)


def default_title(element: str, voice: Voice) -> str:
    """The element's name, or a plain word where the standard takes a whole line for it."""
    return voice.gettext(_PLAIN_TITLES[element]) if element in _PLAIN_TITLES else ELEMENTS[element].name(voice.language)


def side_names(result: AssemblyResult, voice: Voice) -> tuple[str, str]:
    """The inside and the far side, in lower case."""
    return voice.gettext("inside"), voice.gettext(_FAR_SIDES[result.element.other_side])


def heat_flow_name(flow: HeatFlow, voice: Voice) -> str:
    return voice.gettext(_HEAT_FLOWS[flow])


def weight_name(weight: Weight, voice: Voice) -> str:
    return voice.gettext(_WEIGHTS[weight])


def conditions_line(result: AssemblyResult, voice: Voice) -> str:
    given = result.conditions
    if result.opening:  # neither side's air enters its U, and only this temperature its limits
        return voice.say(
            _("prevailing %(temperature)s inside"), temperature=celsius(given.prevailing_temperature, voice)
        )
    inside = voice.say(
        _("%(temperature)s, %(humidity)s inside"),
        temperature=celsius(given.indoor_air_temperature, voice),
        humidity=percent(given.indoor_humidity, voice),
    )
    far = voice.say(_FAR_TEMPERATURES[result.element.other_side], temperature=celsius(given.outdoor_temperature, voice))
    site = f" ({short_site(result.site, voice)})" if result.site and result.element.faces_weather else ""
    return f"{inside} · {far}{site}"


def rules_name(settings: Settings, voice: Voice) -> str:
    """A standard's designation reads the same in every language."""
    if own := settings.own_rules:
        return own.name or voice.gettext("Own rule set")
    return STANDARD
