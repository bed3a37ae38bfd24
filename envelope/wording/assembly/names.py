"""What an assembly and its conditions are called."""

from envelope.engine import AssemblyResult
from envelope.engine.document import Assembly, with_mark, without_mark
from envelope.engine.rules import ELEMENTS, Edition, OtherSide
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import celsius, percent
from envelope.wording.moisture.site import short_site

_PLAIN_TITLES = {
    "roof": _("Roof"),
    "window": _("Window"),
    "roof_window": _("Roof window"),
    "door": _("Door"),
}
_FAR_TEMPERATURES: dict[OtherSide, str] = {
    "outdoors": _("%(temperature)s outside"),
    "attic": _("%(temperature)s in the attic"),
    "ground": _("%(temperature)s in the ground"),
    "room": _("%(temperature)s in the other room"),
}


def assembly_title(subject: AssemblyResult | Assembly, voice: Voice, edition: Edition | None = None) -> str:
    """Its mark, and then its name. A result brings its own edition."""
    if isinstance(subject, AssemblyResult):
        return assembly_title(subject.assembly, voice, subject.edition)
    return with_mark(subject.name or default_title(subject.element, voice, edition), subject.mark)


def unmarked_title(subject: AssemblyResult | Assembly, voice: Voice, edition: Edition | None = None) -> str:
    """For a table that has a column of marks."""
    if isinstance(subject, AssemblyResult):
        return unmarked_title(subject.assembly, voice, subject.edition)
    return without_mark(subject.name or "", subject.mark) or default_title(subject.element, voice, edition)


def default_title(element: str, voice: Voice, edition: Edition | None = None) -> str:
    """The element's name, or a plain word where that takes a whole line. Without an edition it quotes no slope."""
    if element in _PLAIN_TITLES:
        return voice.gettext(_PLAIN_TITLES[element])
    if edition:
        return edition.elements[element].name(voice.language)
    return voice.gettext("Steep roof") if element == "steep_roof" else ELEMENTS[element].name(voice.language)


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
