"""What a verdict owes to the site."""

from collections.abc import Iterator
from typing import NamedTuple

from envelope.engine.document import Assembly, Settings
from envelope.engine.findings import CheckName, Finding, FindingKind
from envelope.engine.moisture.climate import Climate, Outdoors, monthly_climate
from envelope.engine.moisture.conditions import DesignConditions, site_temperature
from envelope.engine.rules import ElementKind
from envelope.engine.verdicts import Verdict
from envelope.voice import gettext_noop

_DECIDES = {
    Verdict.PASS: gettext_noop(
        "The months are those of the site’s altitude, %(site)s m. With the unshifted ones for %(preset)s m, this "
        "check would pass."
    ),
    Verdict.FAIL: gettext_noop(
        "The months are those of the site’s altitude, %(site)s m. With the unshifted ones for %(preset)s m, this "
        "check would fail."
    ),
    Verdict.NOT_ASSESSED: gettext_noop(
        "The months are those of the site’s altitude, %(site)s m. With the unshifted ones for %(preset)s m, this "
        "check would not be assessed."
    ),
}
MILDER_DAY = FindingKind(
    "milder_than_site",
    gettext_noop("The outdoor temperature is entered as %(stated)s °C, but the site would give a colder %(site)s °C."),
    "note",
)
MILDER_MONTHS = FindingKind(
    "milder_than_site",
    gettext_noop("The months are set to an altitude of %(stated)s m, but the site lies higher, at %(site)s m."),
)


class Milder(NamedTuple):
    stated: float
    of_site: float


def milder_day(settings: Settings, temperature: float | None) -> Milder | None:
    """The two outdoor temperatures, where the one that was typed is milder than the site's."""
    if settings.site is None or temperature is None or temperature <= (of_site := site_temperature(settings)):
        return None
    return Milder(float(temperature), of_site)


def milder_months(settings: Settings, outdoors: Outdoors) -> Milder | None:
    """The two altitudes, where the months are those of a lower one than the site's."""
    if settings.site is None or outdoors.altitude_m is None:
        return None
    site_m = settings.site.zone_and_altitude[1]
    return Milder(float(outdoors.altitude_m), float(site_m)) if outdoors.altitude_m < site_m else None


def milder_findings(
    settings: Settings, element: ElementKind, conditions: DesignConditions, climate: Climate | None
) -> Iterator[Finding]:
    """What was typed holds, but must not pass for the site's own weather."""
    if climate is None:
        return
    # An attic may well be milder than the air outside it.
    if element.other_side == "outdoors" and (day := milder_day(settings, conditions.outdoor_temperature)):
        yield MILDER_DAY(stated=day.stated, site=day.of_site)
    if months := milder_months(settings, climate.outdoors):
        yield MILDER_MONTHS(stated=months.stated, site=months.of_site)


def unshifted_climate(
    settings: Settings, assembly: Assembly, element: ElementKind, climate: Climate | None
) -> Climate | None:
    """The months without the site's altitude, or None where that makes no difference."""
    if climate is None or not (climate.outdoors.follows_site and climate.outdoors.shift_k):
        return None
    return monthly_climate(settings.model_copy(update={"site": None}), assembly.conditions, element)


def altitude_findings(name: CheckName, climate: Climate, verdict: Verdict, unshifted: Verdict) -> Iterator[Finding]:
    """Says so where the site's altitude decides a check, as a reader may know the assembly from elsewhere."""
    outdoors = climate.outdoors
    if unshifted is not verdict and outdoors.preset and outdoors.altitude_m is not None:
        kind = FindingKind("altitude_decides", _DECIDES[unshifted], "note", (name,))
        yield kind(site=float(outdoors.altitude_m), preset=outdoors.preset.altitude_m)
