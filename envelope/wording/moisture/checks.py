"""The checks on the inside surface and on condensation, each as one line."""

from envelope.engine import AssemblyResult
from envelope.engine.moisture import DesignConditions, InsideSurface
from envelope.engine.rules import Edition
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import celsius, decimals_apart, percent
from envelope.wording.lines import CheckWording
from envelope.wording.moisture.drying import reserve_comparison
from envelope.wording.moisture.year import limit_origin, year_comparison
from envelope.wording.rules.edition import condensate_paths, source_of

_MG_PER_HOUR = 1e6 * 3600


def _surface_comparison(result: AssemblyResult, voice: Voice) -> str:
    factor, required = result.f_rsi, result.surface.limit if result.surface else None
    if factor is None or required is None:
        return ""
    decimals = decimals_apart(factor, [required] if factor < required else [])
    sign = "<" if factor < required else "≥"
    return f"f_{{Rsi}} {voice.fixed(factor, decimals)} {sign} {voice.fixed(required, decimals)}"


def surface_basis(surface: InsideSurface, conditions: DesignConditions, edition: Edition, voice: Voice) -> str:
    """Where the required temperature factor comes from, for an assembly or a junction."""
    critical = voice.plain(surface.critical_humidity)
    if not surface.by_months:
        terms = voice.say(
            _(
                "%(critical)s %% humidity at the surface, with θ_{ai} = %(inside)s, φ_{r} = %(humidity)s and "
                "θ_{e} = %(outside)s"
            ),
            critical=critical,
            inside=celsius(conditions.indoor_air_temperature, voice),
            humidity=percent(surface.design_humidity, voice),
            outside=celsius(conditions.outdoor_temperature, voice),
        )
        chosen = (
            ("surface_factor",) if edition.surface_factor != edition.built_in.surface_factor and surface.monthly else ()
        )
        return f"{source_of(edition, voice, 'mould_from_percent', *chosen)} · {terms}"
    paths = "surface_factor", "mould_from_percent"
    if edition.by_user and edition.is_entered(*paths):
        template = _("%(critical)s %% humidity at the surface in the worst month (ISO 13788), as the user chose")
        return voice.say(template, critical=critical)
    terms = voice.say(_("%(critical)s %% humidity at the surface in the worst month (ISO 13788)"), critical=critical)
    return f"{source_of(edition, voice, *paths)} · {terms}"


def _surface_basis(result: AssemblyResult, voice: Voice) -> str:
    surface, by_month = result.surface, result.f_rsi_required_monthly
    if surface is None or (surface.required is None and not surface.by_months):
        return ""
    terms = [surface_basis(surface, result.conditions, result.edition, voice)]
    if surface.by_months and surface.required is not None:
        terms.append(voice.say(_("the design day would require %(factor)s"), factor=voice.fixed(surface.required, 3)))
    elif not surface.by_months and by_month is not None:
        template = _("the design day decides; the worst month needs %(factor)s")
        terms.append(voice.say(template, factor=voice.fixed(by_month, 3)))
    return " · ".join(terms)


def _condensation(result: AssemblyResult, voice: Voice) -> str:
    water, reserve = _water(result, voice), result.monthly.reserve if result.monthly else None
    return f"{water}; {reserve_comparison(reserve, voice)}" if reserve else water


def _water(result: AssemblyResult, voice: Voice) -> str:
    if (day := result.design_day) is None:
        return ""
    if day.wet_surface:
        pressure, saturation = result.conditions.indoor_pressure, float(day.profile.saturation[0])
        decimals = decimals_apart(pressure, [saturation], least=0)
        return f"p_{{i}} {voice.fixed(pressure, decimals)} > p_{{sat}} {voice.fixed(saturation, decimals)} Pa"
    if day.condensation is None:
        return ""
    year = result.monthly
    if year and year.wettest:
        return year_comparison(year, voice)
    if not day.condensation.rate:
        return (
            voice.gettext("none on the design day or in any month") if year else voice.gettext("none on the design day")
        )
    rate = voice.significant(day.condensation.rate * _MG_PER_HOUR)
    if year and not result.assembly.no_condensation:
        return voice.say(_("none in any month; %(rate)s mg/(m²·h) on the design day"), rate=rate)
    return voice.say(_("%(rate)s mg/(m²·h) on the design day"), rate=rate)


def _condensation_basis(result: AssemblyResult, voice: Voice) -> str:
    if "condensation" not in result.applicable_checks:
        return ""
    source = source_of(result.edition, voice, *condensate_paths(result))
    if year := result.monthly:
        if result.assembly.no_condensation:
            terms = [
                voice.gettext("no condensation on the design day or in any month, as it would endanger the assembly")
            ]
        else:
            terms = [voice.gettext("yearly balance by ISO 13788: all water must dry out")]
            terms += [limit_origin(year.water_limit, voice)] if year.wettest else []
        if year.reserve:
            terms.append(voice.gettext("the drying reserve is Envelope’s own caution, and not the standard’s"))
        return " · ".join([source, *terms])
    criterion = voice.gettext("no condensation on the design day, by Glaser’s method")
    return f"{source} · {criterion}"


SURFACE_CHECK = CheckWording("f_rsi", _("Inside surface, risk of mould"), _surface_comparison, _surface_basis)
CONDENSATION_CHECK = CheckWording("condensation", _("Condensation inside"), _condensation, _condensation_basis)
