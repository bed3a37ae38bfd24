"""What the temperature fields of an assembly give, and the evidence for each."""

from envelope.engine import AssemblyResult
from envelope.engine.bridges import BridgeResult, Solution, SolvedField, Way
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import MISSING, U_UNIT, celsius_to_tenths, grouped, percent, with_unit
from envelope.wording.lines import Fact

_WAYS: dict[Way | None, str] = {
    "field": _("counted by its field"),
    "fasteners": _("counted by the correction for fasteners"),
    "penalty": _("counted by the penalty"),
    None: _("not counted yet"),
}


def field_facts(result: AssemblyResult, voice: Voice, solved: SolvedField | None = None) -> tuple[Fact, ...]:
    """Of one of `result.solved_fields`, by default the first."""
    if (solved := solved or next(iter(result.solved_fields), None)) is None:
        return ()
    solution = next(each for each in result.solutions if each.field is solved.field)
    if bridge := next((each for each in result.bridges if each.solution is solution), None):
        lead = bridge_facts(bridge, voice)
    else:
        lead = (Fact(voice.gettext("U from the field"), _u(solution.u, voice), voice.gettext("without ΔU")),)
    surface = _surface_facts(result, solution, solved.mould_temperature, voice)
    if bridge and len(bridge.cases) > 1 and bridge.f_rsi is not None:
        label = f"{voice.gettext('With slight ventilation')} f_{{Rsi}}"
        surface += (Fact(label, voice.fixed(bridge.f_rsi, 3), voice.gettext("the picture shows the cavity closed")),)
    return (*lead, *surface, *mesh_facts(solution, voice))


def limit_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    """The field's U beside the two limits and their mean, all without ΔU and over the whole area."""
    combined = result.field.combined if result.field else result.transmittance
    if combined is None or result.framing is None:
        return ()
    doubt = voice.gettext("does not apply here") if combined.outside_method else ""
    return (
        Fact(voice.gettext("U at best"), _u(combined.u_least - combined.delta_u, voice), "1/R′_{T}"),
        Fact(voice.gettext("Mean of the limits"), _u(combined.u_base, voice), doubt),
        Fact(voice.gettext("U at worst"), _u(combined.u_most - combined.delta_u, voice), "1/R″_{T}"),
        Fact(voice.gettext("U from the field"), _u(result.field.u_base, voice) if result.field else MISSING),
    )


def bridge_facts(bridge: BridgeResult, voice: Voice) -> tuple[Fact, ...]:
    if bridge.solution is None:
        return ()
    label, symbol, unit = bridge_quantity(bridge)
    typical = voice.gettext("typical dimensions, no source") if bridge.given.typical else ""
    figure = with_unit(voice.fixed(bridge.transmittance, 4), unit)
    facts = [Fact(f"{voice.gettext(label)} {symbol}", figure, typical)]
    if bridge.percent is not None:
        added = f"+{percent(bridge.percent, voice)}"
        facts.append(Fact(voice.gettext("Equivalent penalty on λ"), added, way_text(bridge, voice)))
    return tuple(facts)


def bridge_quantity(bridge: BridgeResult) -> tuple[str, str, str]:
    """Its name to translate, its symbol and its unit."""
    if bridge.kind == "profile":
        return _("Linear transmittance"), "ψ", "W/(m·K)"
    return _("Point transmittance"), "χ", "W/K"


def way_text(bridge: BridgeResult, voice: Voice) -> str:
    return voice.gettext(_WAYS[bridge.counted_by])


def mesh_facts(solution: Solution, voice: Voice) -> tuple[Fact, ...]:
    """The worse of the two solves."""
    both = (solution.flow, solution.field)
    change, imbalance = max(each.change for each in both), max(each.imbalance for each in both)
    nodes = grouped(max(each.nodes for each in both))
    return (
        Fact(voice.gettext("Nodes"), nodes, f"{solution.model.dimensions}D"),
        Fact(voice.gettext("Change under refinement"), _share(change, voice), voice.gettext("ISO 10211 allows 1 %")),
        Fact(voice.gettext("Heat balance"), _share(imbalance, voice), voice.gettext("heat in against heat out")),
    )


def _surface_facts(result: AssemblyResult, solution: Solution, mould: float | None, voice: Voice) -> tuple[Fact, ...]:
    factor = Fact(
        f"{voice.gettext('Temperature factor')} f_{{Rsi}}",
        voice.fixed(solution.f_rsi, 3),
        voice.say(
            _("at the coldest point, with R_{si} = %(resistance)s"),
            resistance=solution.model.rooms[0].surface_resistance,
        ),
    )
    if not result.conditions.loses_heat:
        return (factor,)
    note = (
        ""
        if mould is None
        else voice.say(_("mould below %(temperature)s"), temperature=celsius_to_tenths(mould, voice))
    )
    return factor, Fact(voice.gettext("Lowest surface temperature"), celsius_to_tenths(solution.coldest, voice), note)


def _u(u: float, voice: Voice) -> str:
    return with_unit(voice.fixed(u, 3), U_UNIT)


def _share(fraction: float, voice: Voice) -> str:
    return with_unit(f"< {voice.plain(0.01)}" if fraction < 1e-4 else voice.fixed(100 * fraction, 2), "%")
