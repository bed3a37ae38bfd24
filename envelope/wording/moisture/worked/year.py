"""The yearly balance of moisture against its limit."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.moisture import AIR_PERMEABILITY, DAY_S, Reserve, Year
from envelope.voice import gettext_noop as _
from envelope.wording.figures import WATER_UNIT
from envelope.wording.moisture.checks import CONDENSATION_CHECK
from envelope.wording.moisture.drying import reserve_figure, reserve_place
from envelope.wording.moisture.months import year_table
from envelope.wording.moisture.year import limit_origin, water_figures, year_comparison
from envelope.wording.worked.blocks import Block, Step
from envelope.wording.worked.pen import Pen, TopicWriter, outcome, power_of_ten, term


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if (year := result.monthly) is None:
        return
    yield pen.note(
        _(
            "By ISO 13788, the method of the design day is repeated for each month’s mean air. A wet plane stays at "
            "p_{sat} until it is dry, and gains (g_{in} − g_{out}) · t."
        )
    )
    if year.sky_cooling_k:
        template = _("For its loss to the night sky, the outside is taken %(cooling)s K colder, at the same p_{e}.")
        yield pen.note(template, cooling=year.sky_cooling_k)
    if table := year_table(result, pen.voice):
        yield table
        yield from _totals(year, pen)
    else:
        yield pen.note(_("The pressure stays below saturation in every month, so no water collects."))
    if pierced := result.pierced_year:
        template = _("With a tenth of the sd of the foils inside the main insulation: %(comparison)s.")
        yield pen.note(template, comparison=year_comparison(pierced, pen.voice))
    if year.reserve:
        yield from _reserve(year.reserve, pen)
    yield outcome(CONDENSATION_CHECK.line(result, pen.voice))


def _totals(year: Year, pen: Pen) -> Iterator[Step]:
    gained, lost = pen.figure(year.condensed), pen.figure(year.evaporated)
    yield pen.given(_("Condenses over all months"), "ΣM_{c}", gained, WATER_UNIT)
    yield pen.given(_("Evaporates in a year"), "M_{ev,a}", lost, WATER_UNIT)
    left = pen.figure(year.remaining, 3) if year.remaining else "0"
    yield pen.step(_("Left after a year"), "M_{r}", "ΣM_{c} − M_{ev,a}", "", left, WATER_UNIT)
    most, allowed = water_figures(year, pen.voice)
    yield pen.given(_("Condensate in a year, the most that is held"), "M_{c,a}", most, WATER_UNIT)
    limit = year.water_limit
    formula = numbers = ""
    if limit.areal_mass and limit.percent:
        bounds = f"{pen.exact(limit.fixed)}; {pen.exact(limit.percent / 100)}"
        formula, numbers = f"min({bounds} · ρ · d)", f"min({bounds} · {pen.exact(limit.areal_mass)})"
    note = limit_origin(limit, pen.voice)
    yield pen.step(_("Limit of the water held"), "M_{c,N}", formula, numbers, allowed, WATER_UNIT, note=note)


def _reserve(reserve: Reserve, pen: Pen) -> Iterator[Block]:
    yield pen.note(
        _(
            "Timber must be able to dry after a leak. Each face that touches it is held at p_{sat} all year, and the "
            "face %(place)s sheds the least; n is a month’s days. This is Envelope’s own caution."
        ),
        place=reserve_place(reserve, pen.voice),
    )
    sides = (
        (_("Dries inward in a year"), "i", reserve.inward_pa_s, reserve.sd_inside_m, reserve.inward),
        (_("Dries outward in a year"), "e", reserve.outward_pa_s, reserve.sd_outside_m, reserve.outward),
    )
    for label, side, pa_s, sd_m, amount in sides:
        formula = f"δ_{{0}} · Σ[(p_{{sat}} − p_{{{side}}}) · n] · {DAY_S}/s_{{d,{side}}}"
        pa_days = term(pen.figure(pa_s / DAY_S, 4, 0))
        numbers = f"{power_of_ten(AIR_PERMEABILITY)} · {pa_days} · {DAY_S}/{pen.voice.plain(sd_m, 5)}"
        yield pen.step(label, f"M_{{{side}}}", formula, numbers, pen.figure(amount, 3, 3), WATER_UNIT)
    numbers = f"{pen.figure(reserve.inward, 3, 3)} + {term(pen.figure(reserve.outward, 3, 3))}"
    figure = reserve_figure(reserve, pen.voice)
    yield pen.step(_("Drying reserve of the timber"), "M_{res}", "M_{i} + M_{e}", numbers, figure, WATER_UNIT)


TOPIC = TopicWriter("year", _("Moisture through the year"), write, leads_to=(), printed_in="year")
