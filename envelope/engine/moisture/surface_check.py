"""The verdict on the inside surface."""

from envelope.engine.findings import Finding, Kind
from envelope.engine.moisture.mould import CRITICAL_HUMIDITY
from envelope.engine.moisture.surface import InsideSurface
from envelope.engine.verdicts import Verdict
from envelope.voice import gettext_noop

NO_HEAT_LOSS = Kind(
    "no_heat_loss",
    gettext_noop("The far side is no colder than the room, so the temperature factor has no meaning."),
    "note",
    ("f_rsi",),
)
NO_COLD_MONTH = Kind(
    "no_cold_month",
    gettext_noop(
        "The rule set takes the required temperature factor from the months, and in none is it 5 K colder outside "
        "than inside."
    ),
    "note",
    ("f_rsi",),
)
TOO_HUMID = Kind(
    "too_humid",
    gettext_noop("The room's design humidity is %(humidity)s %%. From 80 %% no surface is safe from mould."),
    explains=("f_rsi",),
)
COLD_BRIDGE = Kind(
    "cold_bridge",
    gettext_noop(
        "The average surface is warm enough, but the line at a stud or column may not be. "
        "Only a temperature field can settle it."
    ),
    explains=("f_rsi",),
)


def check_surface(surface: InsideSurface, *, outside_method: bool) -> tuple[Verdict, list[Finding]]:
    if surface.required is None:
        return Verdict.NOT_ASSESSED, [NO_HEAT_LOSS()]
    if surface.design_humidity >= CRITICAL_HUMIDITY:
        return Verdict.FAIL, [TOO_HUMID(humidity=float(surface.design_humidity))]
    if surface.limit is None:
        return Verdict.NOT_ASSESSED, [NO_COLD_MONTH()]
    if surface.f_rsi < surface.limit:
        return Verdict.FAIL, []
    if outside_method or (surface.weakest_f_rsi is not None and surface.weakest_f_rsi < surface.limit):
        return Verdict.NOT_ASSESSED, [COLD_BRIDGE()]
    return Verdict.PASS, []
