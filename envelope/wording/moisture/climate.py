"""The twelve months that the year was calculated for, and where they come from."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.moisture import Indoors, Outdoors
from envelope.engine.rules import MONTH_NAMES
from envelope.voice import Voice
from envelope.voice import gettext_noop as _


def month_names(voice: Voice) -> tuple[str, ...]:
    return tuple(voice.gettext(name) for name in MONTH_NAMES)


def climate_source(result: AssemblyResult, voice: Voice) -> str:
    """May hold users' text, and no symbols. Empty where there is no year."""
    if (climate := result.climate) is None:
        return ""
    outside, inside = "; ".join(_outdoors(climate.outdoors, voice)), "; ".join(_indoors(climate.indoors, voice))
    return voice.say(_("Outside: %(outside)s. Inside: %(inside)s."), outside=outside, inside=inside)


def _outdoors(outdoors: Outdoors, voice: Voice) -> Iterator[str]:
    cited = f" ({outdoors.source})" if outdoors.source else ""
    if preset := outdoors.preset:
        yield f"{voice.gettext(preset.name)} ({voice.gettext(preset.source)})"
        if outdoors.shift_k:
            shift = f"{'+' if outdoors.shift_k > 0 else ''}{voice.plain(outdoors.shift_k, 3)}"
            yield voice.say(_("shifted by %(shift)s K to %(altitude)s m"), shift=shift, altitude=outdoors.altitude_m)
        if outdoors.humidity_from == "stated":
            yield voice.gettext("humidities entered by the user") + cited
    elif outdoors.humidity_from == "stated":
        yield voice.gettext("temperatures and humidities entered by the user") + cited
    else:
        yield voice.gettext("temperatures entered by the user") + cited
        yield voice.gettext("humidities calculated from the temperatures")


def _indoors(indoors: Indoors, voice: Voice) -> Iterator[str]:
    if indoors.temperature_from == "stated":
        yield voice.gettext("temperatures entered by the user")
    else:
        yield voice.gettext("the design temperature of the air, or the outdoor one where that is higher")
    if indoors.humidity_from == "stated":
        yield voice.gettext("humidities entered by the user")
    elif indoors.humidity_from == "humid_room":
        yield voice.gettext("the design humidity with its margin all year, as in any humid room")
    elif number := indoors.humidity_class:
        template = _("humidity class %(number)s of ISO 13788, a vapour surplus of %(surplus)s Pa")
        yield voice.say(template, number=number, surplus=indoors.vapour_surplus_pa)
    else:
        yield voice.say(_("a vapour surplus of %(surplus)s Pa"), surplus=indoors.vapour_surplus_pa)
