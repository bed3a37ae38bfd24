"""Each check as one line: the verdict, the two numbers compared, and where the limit comes from."""

from collections.abc import Callable
from dataclasses import dataclass

from envelope.engine import AssemblyResult
from envelope.engine.findings import CheckName
from envelope.engine.verdicts import Verdict
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.assembly.conclusion import VERDICT_SIGNS, verdict_word
from envelope.wording.assembly.names import STANDARD, weight_name
from envelope.wording.figures import celsius, decimals_apart, limit_text, percent, u_figure, u_text
from envelope.wording.moisture.drying import reserve_comparison
from envelope.wording.moisture.year import limit_origin, year_comparison
from envelope.wording.rules import limit_source

_MG_PER_HOUR = 1e6 * 3600


@dataclass(frozen=True)
class CheckLine:
    name: CheckName
    title: str
    verdict: Verdict
    sign: str
    word: str
    comparison: str  # holds symbols; empty where there is nothing to compare
    reasons: tuple[str, ...]  # may hold users' names, and no symbols
    basis: str  # holds symbols; empty where there is no limit


def check_lines(result: AssemblyResult, voice: Voice) -> tuple[CheckLine, ...]:
    return tuple(check_line(result, name, voice) for name in _CHECKS)


def check_titles(voice: Voice) -> dict[CheckName, str]:
    return {name: voice.gettext(title) for name, (title, _comparison, _basis) in _CHECKS.items()}


def check_line(result: AssemblyResult, name: CheckName, voice: Voice) -> CheckLine:
    title, comparison, basis = _CHECKS[name]
    verdict = getattr(result.checks, name)
    return CheckLine(
        name=name,
        title=voice.gettext(title),
        verdict=verdict,
        sign=VERDICT_SIGNS[verdict],
        word=verdict_word(verdict, voice),
        comparison=comparison(result, voice),
        reasons=tuple(finding.say(voice) for finding in result.reasons(name)),
        basis=basis(result, voice),
    )


def _u_comparison(result: AssemblyResult, voice: Voice) -> str:
    if result.u is None:
        return ""
    if result.limits is None or (result.u_withheld and result.checks.u is Verdict.NOT_ASSESSED):
        return f"U {u_text(result, voice)}"
    limit, verdict = limit_text(result.u_required, voice), result.checks.u
    transmittance = result.transmittance
    if transmittance is None or not transmittance.outside_method:
        return f"U {u_text(result, voice)} {'≤' if verdict is Verdict.PASS else '>'} {limit}"
    least, most = (u_figure(u, result, voice) for u in (transmittance.u_least, transmittance.u_most))
    return {
        Verdict.PASS: f"U_{{max}} {most} ≤ {limit}",
        Verdict.FAIL: f"U_{{min}} {least} > {limit}",
        Verdict.NOT_ASSESSED: f"U_{{min}} {least} ≤ {limit} < U_{{max}} {most}",
    }[verdict]


def _u_basis(result: AssemblyResult, voice: Voice) -> str:
    if result.limits is None:
        return ""
    element = result.element
    terms = [limit_source(result, "required", voice), element.name(voice.language)]
    if result.opening is None and element.recommended_light != element.recommended_heavy:
        terms.append(weight_name(result.weight, voice))
    if result.limits.factor != 1:
        terms.append(
            voice.say(
                _("%(limit)s times e_{1} = %(factor)s for a prevailing %(temperature)s"),
                limit=limit_text(result.limits.tabulated_required, voice),
                factor=voice.fixed(result.limits.factor, 3),
                temperature=celsius(result.conditions.prevailing_temperature, voice),
            )
        )
    return " · ".join(terms)


def _surface_comparison(result: AssemblyResult, voice: Voice) -> str:
    factor, required = result.f_rsi, result.surface.limit if result.surface else None
    if factor is None or required is None:
        return ""
    decimals = decimals_apart(factor, [required] if factor < required else [])
    sign = "<" if factor < required else "≥"
    return f"f_{{Rsi}} {voice.fixed(factor, decimals)} {sign} {voice.fixed(required, decimals)}"


def _surface_basis(result: AssemblyResult, voice: Voice) -> str:
    if result.surface is None:
        return ""
    by_day, by_month = result.surface.required, result.f_rsi_required_monthly
    if result.surface.by_months:
        terms = [voice.say(_("80 %% humidity at the surface in the worst month (ISO 13788), as the user chose"))]
        if by_day is not None:
            terms.append(voice.say(_("the design day would require %(factor)s"), factor=voice.fixed(by_day, 3)))
        return " · ".join(terms)
    if by_day is None:
        return ""
    conditions = voice.say(
        _("80 %% humidity at the surface, with θ_{ai} = %(inside)s, φ_{r} = %(humidity)s and θ_{e} = %(outside)s"),
        inside=celsius(result.conditions.indoor_air_temperature, voice),
        humidity=percent(result.surface.design_humidity, voice),
        outside=celsius(result.conditions.outdoor_temperature, voice),
    )
    if by_month is None:
        return f"{STANDARD} · {conditions}"
    monthly = voice.say(_("the design day decides; the worst month needs %(factor)s"), factor=voice.fixed(by_month, 3))
    return f"{STANDARD} · {conditions} · {monthly}"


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
        return " · ".join([STANDARD, *terms])
    criterion = voice.gettext("no condensation on the design day, by Glaser’s method")
    return f"{STANDARD} · {criterion}"


_Phrase = Callable[[AssemblyResult, Voice], str]
_CHECKS: dict[CheckName, tuple[str, _Phrase, _Phrase]] = {
    "u": (_("Thermal transmittance"), _u_comparison, _u_basis),
    "f_rsi": (_("Inside surface, risk of mould"), _surface_comparison, _surface_basis),
    "condensation": (_("Condensation inside"), _condensation, _condensation_basis),
}
