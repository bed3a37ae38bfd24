"""The yearly balance of moisture against its limit."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.assessment.year import Year
from envelope.voice import gettext_noop as _
from envelope.wording.checks import check_line
from envelope.wording.figures import WATER_UNIT
from envelope.wording.worked.blocks import Block, Step
from envelope.wording.worked.months import year_table
from envelope.wording.worked.pen import Pen, outcome
from envelope.wording.year import limit_origin, water_figures, year_comparison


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
    yield outcome(check_line(result, "condensation", pen.voice))


def _totals(year: Year, pen: Pen) -> Iterator[Step]:
    gained, lost = pen.figure(year.condensed), pen.figure(year.evaporated)
    yield pen.given(_("Condenses in a year"), "M_{c}", gained, WATER_UNIT)
    yield pen.given(_("Evaporates in a year"), "M_{ev}", lost, WATER_UNIT)
    left = pen.figure(year.remaining, 3) if year.remaining else "0"
    yield pen.step(_("Left after a year"), "M_{r}", "M_{c} − M_{ev}", "", left, WATER_UNIT)
    most, allowed = water_figures(year, pen.voice)
    yield pen.given(_("Most water held"), "M_{a}", most, WATER_UNIT)
    limit, layer = year.water_limit, year.water_limit.wetted_layer
    formula = numbers = ""
    if layer and layer.areal_mass and limit.percent:
        bounds = f"{pen.exact(limit.fixed)}; {pen.exact(limit.percent / 100)}"
        formula, numbers = f"min({bounds} · ρ · d)", f"min({bounds} · {pen.exact(layer.areal_mass)})"
    note = limit_origin(limit, pen.voice)
    yield pen.step(_("Limit of the water held"), "M_{c,N}", formula, numbers, allowed, WATER_UNIT, note=note)
