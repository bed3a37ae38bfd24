"""What a verdict owes to the site."""

from collections.abc import Iterator

from envelope.engine.document import Assembly, Settings
from envelope.engine.findings import CheckName, Finding, FindingKind
from envelope.engine.moisture.climate import Climate, monthly_climate
from envelope.engine.moisture.conditions import DesignConditions, site_temperature
from envelope.engine.rules.elements import ElementKind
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


def milder_findings(
    settings: Settings, element: ElementKind, conditions: DesignConditions, climate: Climate | None
) -> Iterator[Finding]:
    """What was typed holds, but must not pass for the site's own weather."""
    if settings.site is None or climate is None:
        return
    # An attic may well be milder than the air outside it.
    if element.other_side == "outdoors" and conditions.outdoor_temperature > (of_site := site_temperature(settings)):
        yield MILDER_DAY(stated=float(conditions.outdoor_temperature), site=of_site)
    months_m, site_m = climate.outdoors.altitude_m, settings.site.zone_and_altitude[1]
    if months_m is not None and months_m < site_m:
        yield MILDER_MONTHS(stated=float(months_m), site=float(site_m))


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
