"""The yearly balance of moisture in words and figures. All of it holds symbols, and none of it users' names."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.assessment.year import WaterLimit, Wettest, Year
from envelope.voice import Voice, rounded
from envelope.voice import gettext_noop as _
from envelope.wording.facts import Fact
from envelope.wording.figures import WATER_UNIT, decimals_apart, percent, with_unit


def water_figures(year: Year, voice: Voice) -> tuple[str, str]:
    """The most water held and its limit. Rounding hides neither a trace of water nor an excess."""
    most = year.max_accumulated
    decimals = decimals_apart(year.limit, [0] if year.within_limit else [0, most])
    is_trace = most and not rounded(most, decimals)
    return voice.significant(most, 2) if is_trace else voice.fixed(most, decimals), voice.fixed(year.limit, decimals)


def year_comparison(year: Year, voice: Voice) -> str:
    most, limit = water_figures(year, voice)
    drying = voice.gettext("dries out every year") if year.dries_out else voice.gettext("does not dry out")
    if year.dries_out != year.within_limit:
        drying = voice.say(_("but %(drying)s"), drying=drying)
    return f"{most} {'≤' if year.within_limit else '>'} {with_unit(limit, WATER_UNIT)}, {drying}"


def limit_origin(limit: WaterLimit, voice: Voice) -> str:
    fixed = with_unit(voice.fixed(limit.fixed, 2), WATER_UNIT)
    if limit.wetted_layer is None:
        return voice.say(_("the fixed limit of %(fixed)s"), fixed=fixed)
    number = limit.wetted_layer.index + 1
    if limit.percent is None:
        return voice.say(
            _("the fixed limit of %(fixed)s, as layer %(number)s has no density"), fixed=fixed, number=number
        )
    template = _("the lower of %(fixed)s and %(share)s of the mass of layer %(number)s")
    return voice.say(template, fixed=fixed, share=percent(limit.percent, voice), number=number)


def year_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    return (*(balance_facts(result.monthly, voice) if result.monthly else ()), *_factor_facts(result, voice))


def balance_facts(year: Year, voice: Voice) -> Iterator[Fact]:
    label = voice.gettext("Most water held M_{a}")
    if year.wettest is None:
        yield Fact(label, with_unit("0", WATER_UNIT), voice.gettext("nothing condenses in any month"))
        return
    most, limit = (with_unit(figure, WATER_UNIT) for figure in water_figures(year, voice))
    yield Fact(
        label,
        most,
        voice.say(_("at the end of the month: %(month)s"), month=voice.gettext(year.wettest.month.conditions.name)),
    )
    yield Fact(voice.gettext("Limit M_{c,N}"), limit, limit_origin(year.water_limit, voice))
    yield from course_facts(year, voice)


def course_facts(year: Year, voice: Voice) -> Iterator[Fact]:
    """When the water dries, and where it collects."""
    if year.wettest is None:
        return
    if dry := year.dry_again:
        yield Fact(
            voice.gettext("Dries out"), voice.gettext(dry.conditions.name), voice.gettext("dries out every year")
        )
    else:
        left = voice.say(_("%(left)s kg/m² is left after a year"), left=voice.significant(year.remaining))
        yield Fact(voice.gettext("Dries out"), voice.gettext("never"), left)
    depth = voice.say(_("%(depth)s mm from the inside surface"), depth=voice.fixed(year.wettest.depth_mm, 1))
    yield Fact(voice.gettext("Where most of it collects"), _place(year.wettest, voice), depth)


def _place(wettest: Wettest, voice: Voice) -> str:
    inner, outer = wettest.inner.index + 1, wettest.outer.index + 1
    if inner == outer:
        return voice.say(_("in layer %(number)s"), number=inner)
    # Not the remedies' message: Czech declines a place and a destination differently.
    return voice.say(_("between layers %(warmer)s and %(colder)s"), warmer=inner, colder=outer)


def _factor_facts(result: AssemblyResult, voice: Voice) -> Iterator[Fact]:
    critical = result.surface.monthly.critical if result.surface and result.surface.monthly else None
    if result.surface is None or critical is None or critical.required is None:
        return
    roles = {True: voice.gettext("decides the check"), False: voice.gettext("for information")}
    by_month = result.surface.by_months
    if result.surface.required is not None:
        label = voice.gettext("Required f_{Rsi} on the design day")
        yield Fact(label, voice.fixed(result.surface.required, 3), roles[not by_month])
    note = f"{voice.gettext(critical.conditions.name)} · {roles[by_month]}"
    yield Fact(voice.gettext("Required f_{Rsi} in the worst month"), voice.fixed(critical.required, 3), note)
