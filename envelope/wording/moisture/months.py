"""Tables with a row for each month."""

from envelope.engine import AssemblyResult
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import MISSING, decimals_apart
from envelope.wording.worked.blocks import Table


def climate_table(result: AssemblyResult, voice: Voice) -> Table | None:
    if result.surface is None or result.surface.monthly is None:
        return None
    rows = []
    for month in result.surface.monthly.months:
        air = month.conditions
        outdoors = (air.outdoor_temperature, 1), (air.outdoor_humidity, 1), (air.outdoor_pressure, 0)
        indoors = (air.indoor_temperature, 1), (air.indoor_humidity, 1), (air.indoor_pressure, 0)
        required = MISSING if month.required is None else voice.fixed(month.required, 3)
        rows.append((voice.gettext(air.name), *(voice.fixed(*each) for each in (*outdoors, *indoors)), required))
    air_columns = (
        f"{symbol}_{{{side}}}, {unit}" for side in "ei" for symbol, unit in (("θ", "°C"), ("φ", "%"), ("p", "Pa"))
    )
    caption = voice.gettext("The air outside (e) and inside (i), and the temperature factor that each month requires.")
    return Table(caption, (voice.gettext("Month"), *air_columns, "f_{Rsi,min}"), tuple(rows))


def year_table(result: AssemblyResult, voice: Voice) -> Table | None:
    """None for a dry year too, whose table would be all zeros."""
    year = result.monthly
    if year is None or year.wettest is None:
        return None
    decimals = decimals_apart(year.max_accumulated / 100, [0], 4)
    rows = []
    for month in year.run:
        depths = list(dict.fromkeys(voice.fixed(plane.depth_mm, 0) for plane in month.planes))
        places = "; ".join(depths) if len(depths) < 4 else f"{depths[0]} … {depths[-1]}"
        amounts = (month.condensed, month.evaporated, month.accumulated)
        figures = (voice.fixed(amount, decimals) if amount else "0" for amount in amounts)
        rows.append((voice.gettext(month.conditions.name), places or MISSING, *figures))
    columns = (_("Month"), _("Planes, mm"), _("Condenses"), _("Evaporates"), _("Held at the end"))
    caption = _(
        "Water in kg/m², from the month in which the balance starts. Planes are measured from the inside surface."
    )
    return Table(voice.gettext(caption), tuple(map(voice.gettext, columns)), tuple(rows))
