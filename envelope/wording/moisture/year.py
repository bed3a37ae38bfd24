"""The yearly balance of moisture in words and figures. All of it holds symbols, and none of it users' names."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.moisture import Month, WaterLimit, Wettest, Year
from envelope.engine.rules import IN_MONTH
from envelope.voice import Voice, rounded
from envelope.voice import gettext_noop as _
from envelope.wording.figures import WATER_UNIT, decimals_apart, limit_text, percent, with_unit
from envelope.wording.lines import Fact
from envelope.wording.moisture.drying import reserve_facts


def water_figures(year: Year, voice: Voice) -> tuple[str, str]:
    """The most water held and its limit. Rounding hides neither a trace of water nor an excess."""
    most = year.max_accumulated
    if not year.limit:
        return voice.significant(most, 2) if most else "0", "0"
    decimals = decimals_apart(year.limit, [0] if year.within_limit else [0, most])
    is_trace = most and not rounded(most, decimals)
    return voice.significant(most, 2) if is_trace else voice.fixed(most, decimals), voice.fixed(year.limit, decimals)


def year_comparison(year: Year, voice: Voice) -> str:
    most, limit = water_figures(year, voice)
    if year.water_limit.condensate_class == "none":
        return f"M_{{c,a}} {with_unit(most, WATER_UNIT)} {'=' if year.within_limit else '>'} 0"
    drying = voice.gettext("dries out every year") if year.dries_out else voice.gettext("does not dry out")
    if year.dries_out != year.within_limit:
        drying = voice.say(_("but %(drying)s"), drying=drying)
    return f"{most} {'≤' if year.within_limit else '>'} {with_unit(limit, WATER_UNIT)}, {drying}"


def limit_origin(limit: WaterLimit, voice: Voice) -> str:
    if limit.condensate_class == "none":
        return voice.gettext("no condensate is allowed, as it would endanger the assembly")
    fixed = with_unit(limit_text(limit.fixed, voice), WATER_UNIT)
    if not limit.wetted:
        return voice.say(_("the fixed limit of %(fixed)s"), fixed=fixed)
    number, last = limit.wetted[0].index + 1, limit.wetted[-1].index + 1
    if limit.percent is None:
        return voice.say(
            _("the fixed limit of %(fixed)s, as layer %(number)s has no density"), fixed=fixed, number=number
        )
    share = percent(limit.percent, voice)
    if number == last:
        template = _("the lower of %(fixed)s and %(share)s of the mass of layer %(number)s")
        return voice.say(template, fixed=fixed, share=share, number=number)
    template = _("the lower of %(fixed)s and %(share)s of the mass of layers %(first)s to %(last)s")
    return voice.say(template, fixed=fixed, share=share, first=number, last=last)


def year_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    year = result.monthly
    balance = (*balance_facts(year, voice), *reserve_facts(year, voice)) if year else ()
    return (*balance, *_factor_facts(result, voice))


def balance_facts(year: Year, voice: Voice) -> Iterator[Fact]:
    label = voice.gettext("Condensate in a year M_{c,a}")
    if year.wettest is None:
        yield Fact(label, with_unit("0", WATER_UNIT), voice.gettext("nothing condenses in any month"))
        return
    most, limit = (with_unit(figure, WATER_UNIT) for figure in water_figures(year, voice))
    yield Fact(label, most, voice.say(_("the most is held %(when)s"), when=_in_month(year.wettest.month, voice)))
    yield Fact(voice.gettext("Limit M_{c,N}"), limit, limit_origin(year.water_limit, voice))
    yield from course_facts(year, voice)


def course_facts(year: Year, voice: Voice) -> Iterator[Fact]:
    """When the water dries, and where it collects."""
    if year.wettest is None:
        return
    if dry := year.dry_again:
        yield Fact(voice.gettext("Dries out"), _in_month(dry, voice), voice.gettext("dries out every year"))
    else:
        left = voice.say(_("%(left)s kg/m² is left after a year"), left=voice.significant(year.remaining))
        yield Fact(voice.gettext("Dries out"), voice.gettext("never"), left)
    depth = voice.say(_("%(depth)s mm from the inside surface"), depth=voice.fixed(year.wettest.depth_mm, 1))
    yield Fact(voice.gettext("Where most of it collects"), _place(year.wettest, voice), depth)


def _in_month(month: Month, voice: Voice) -> str:
    return voice.gettext(IN_MONTH[month.conditions.index])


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
