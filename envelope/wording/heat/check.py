"""The check on U as one line."""

from envelope.engine import AssemblyResult
from envelope.engine.verdicts import Verdict
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import celsius, limit_text, u_figure, u_text
from envelope.wording.heat.names import weight_name
from envelope.wording.lines import CheckWording
from envelope.wording.rules.edition import limit_source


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


U_CHECK = CheckWording("u", _("Thermal transmittance"), _u_comparison, _u_basis)
