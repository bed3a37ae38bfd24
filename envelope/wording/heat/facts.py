"""Results that are stated rather than checked: ΔU, summer, floors and openings. Empty where they do not apply."""

from envelope.engine import AssemblyResult
from envelope.engine.heat import Correction
from envelope.engine.rules import FloorClass
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT, decimals_apart, u_text, with_unit
from envelope.wording.lines import Fact
from envelope.wording.rules.edition import as_entered

EFFUSIVITY_UNIT = "W·√s/(m²·K)"

_CORRECTIONS = {
    "air_voids": ("ΔU_{g}", _("Air voids in layer %(number)s")),
    "fasteners": ("ΔU_{f}", _("Fasteners through layer %(number)s")),
    "inverted_roof": ("ΔU_{r}", _("Rain under layer %(number)s of an inverted roof")),
}
FLOOR_CLASSES: dict[FloorClass, str] = {
    "very_warm": _("I, very warm"),
    "warm": _("II, warm"),
    "less_warm": _("III, less warm"),
    "cold": _("IV, cold"),
}


def correction_name(correction: Correction, voice: Voice) -> tuple[str, str]:
    """Its symbol and its label."""
    symbol, label = _CORRECTIONS[correction.kind]
    return symbol, voice.say(label, number=correction.layer.index + 1)


def delta_u_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    if (transmittance := result.transmittance) is None or not transmittance.corrections:
        return ()
    lines = [
        (voice.gettext("Allowance for thermal bridges"), transmittance.allowance),
        *((correction_name(each, voice)[1], each.delta_u) for each in transmittance.corrections),
        (voice.gettext("ΔU in all"), transmittance.delta_u),
    ]
    return tuple(Fact(label, with_unit(voice.fixed(value, 4), U_UNIT)) for label, value in lines)


def summer_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    if (dynamic := result.dynamic) is None:
        return ()
    return (
        Fact(
            voice.gettext("Decrement factor f"),
            voice.fixed(dynamic.decrement_factor, 3),
            voice.gettext("the daily wave of heat that gets in, against an assembly of the same R without mass"),
        ),
        Fact(
            voice.gettext("Time shift Δt"),
            with_unit(voice.fixed(dynamic.time_shift_h, 1), "h"),
            voice.gettext("how much later the day’s peak arrives inside"),
        ),
        Fact(
            voice.gettext("Inside areal heat capacity κ_{1}"),
            with_unit(voice.fixed(dynamic.heat_capacity_inside, 1), "kJ/(m²·K)"),
            voice.gettext("the heat that the room can store in the assembly over a day"),
        ),
        Fact(
            voice.gettext("Periodic transmittance Y_{12}"),
            with_unit(voice.fixed(dynamic.periodic_transmittance, 3), U_UNIT),
            voice.gettext("ISO 13786, for 24 hours; no limit applies"),
        ),
    )


def contact_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    if (contact := result.contact) is None:
        return ()
    drops = result.edition.floors
    exceeded = [most for most in drops if contact.drop_k > most]
    most = drops.limit(contact.floor_class)
    bound = f"> {voice.plain(max(exceeded))}" if most is None else f"≤ {voice.plain(most)}"
    bound = as_entered(f"{bound} °C", result.edition, voice) if result.edition.is_entered("floors") else f"{bound} °C"
    return (
        Fact(
            voice.gettext("Contact temperature drop Δθ_{10}"),
            with_unit(voice.fixed(contact.drop_k, decimals_apart(contact.drop_k, exceeded, 2)), "°C"),
            voice.gettext("how much a bare foot cools in ten minutes"),
        ),
        Fact(
            voice.gettext("Class of the floor"), voice.gettext(FLOOR_CLASSES[contact.floor_class]), f"Δθ_{{10}} {bound}"
        ),
        Fact(voice.gettext("Thermal effusivity B"), with_unit(voice.fixed(contact.effusivity, 0), EFFUSIVITY_UNIT)),
    )


def ground_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    if (ground := result.ground) is None:
        return ()
    facts = [
        Fact(
            voice.gettext("U without the soil"),
            with_unit(u_text(result, voice), U_UNIT),
            voice.gettext("this is the U that is checked against the limit"),
        ),
        Fact(
            voice.gettext("U with the soil"),
            with_unit(voice.fixed(ground.u, 3), U_UNIT),
            voice.gettext("ISO 13370, without ΔU; for heat losses only, never compared with the limit"),
        ),
    ]
    if ground.dimension is not None:
        facts.append(
            Fact(voice.gettext("Characteristic dimension B′"), with_unit(voice.fixed(ground.dimension, 2), "m"))
        )
    if ground.edge:
        psi = with_unit(voice.fixed(ground.edge.psi, 3), "W/(m·K)")
        facts.append(Fact(voice.gettext("Edge insulation Ψ"), psi, voice.gettext("included in U with the soil")))
    return tuple(facts)


def opening_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    if (opening := result.opening) is None:
        return ()
    label = f"{voice.gettext('Thermal transmittance')} {opening_symbol(result)}"
    u, given = with_unit(u_text(result, voice), U_UNIT), opening.given
    if (glazing := opening.glazing) is None:
        return (Fact(label, u, voice.gettext("as declared; no ΔU is added")),)
    parts = (
        (_("Glass"), "U_{g}", given.u_glass, U_UNIT, "A_{g}", glazing.glass_m2, "m²"),
        (_("Frame"), "U_{f}", given.u_frame, U_UNIT, "A_{f}", glazing.frame_m2, "m²"),
        (_("Spacer"), "Ψ_{g}", given.psi_glass, "W/(m·K)", "l_{g}", glazing.edge_m, "m"),
    )
    return (
        *(
            Fact(
                f"{voice.gettext(name)} {symbol}",
                with_unit(voice.plain(value or 0), unit),
                f"{size_symbol} = {with_unit(voice.fixed(size, 3), size_unit)}",
            )
            for name, symbol, value, unit, size_symbol, size, size_unit in parts
        ),
        Fact(label, u, voice.gettext("ISO 10077-1; no ΔU is added")),
    )


def opening_symbol(result: AssemblyResult) -> str:
    return "U_{D}" if result.element.key == "door" else "U_{w}"
