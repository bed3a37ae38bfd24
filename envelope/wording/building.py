"""The whole envelope in words and figures, for the page, the report and the terminal."""

from collections import Counter

from envelope.engine.assembly import AssemblyResult
from envelope.engine.building import Basis, EnvelopeResult, JunctionRow, SurfaceRow, about
from envelope.engine.findings import FindingKind
from envelope.engine.junctions import DetailResult
from envelope.engine.rules import REFERENCE_DELTA_U, Building
from envelope.engine.verdicts import at_most
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.assembly.names import assembly_title
from envelope.wording.figures import MISSING, U_UNIT, celsius, decimals_apart, limit_text, u_text, with_unit
from envelope.wording.junctions.detail import detail_title
from envelope.wording.lines import Fact
from envelope.wording.rules.edition import about_level

TITLE = _("Whole envelope")
NO_CERTIFICATE = _(
    "This is not an energy performance certificate. The mean U is only one of its indicators, "
    "calculated here to decree 264/2020 Sb. as first published."
)
BUILDINGS: dict[Building, str] = {"new": _("New building"), "existing": _("Existing building")}
PSI_UNIT = "W/(m·K)"

_DROPS_MORE = FindingKind(
    "delta_u_dropped",
    _(
        "Surfaces whose own ΔU is left out, though it is greater than the envelope’s: %(layers)s. "
        "Raise the envelope’s ΔU or list the junctions, or the heat loss is too low."
    ),
)
_BASES: dict[Basis, str] = {
    "stated": _("b entered"),
    "outdoors": "",
    "soil": _("b from U with the soil"),
    "temperatures": _("b for %(temperature)s on the far side"),
}


def title_of(source: AssemblyResult | DetailResult | JunctionRow | None, voice: Voice) -> str:
    """Of what a share or a saving comes from."""
    if isinstance(source, AssemblyResult):
        return assembly_title(source, voice)
    if isinstance(source, DetailResult):
        return detail_title(source.detail, voice)
    if source is None:
        return voice.gettext("Allowance for thermal bridges")
    if source.name or not source.result:
        return source.name or voice.say(_("Junction %(number)s"), number=source.index + 1)
    return title_of(source.result, voice)


def surface_title(row: SurfaceRow, voice: Voice) -> str:
    assembly = assembly_title(row.result, voice) if row.result else None
    return " – ".join(filter(None, [assembly, row.surface.name])) or MISSING


def factor_note(row: SurfaceRow, voice: Voice) -> str:
    """Where b comes from, unless it is simply 1 toward outdoors."""
    if row.b == 0:
        return voice.gettext("left out, as b is 0")
    template = _BASES[row.basis if row.surface.b is None else "stated"]
    if not (template and row.result):
        return ""
    return voice.say(template, temperature=celsius(row.result.conditions.outdoor_temperature, voice))


def allowance_note(result: EnvelopeResult, voice: Voice) -> str:
    """Says why a U here is lower than on its assembly's page."""
    if not (result.given.drop_assembly_delta_u and any(row.allowance for row in result.surfaces)):
        return ""
    template = _("ΔU counts once: the envelope’s %(value)s replaces the assemblies’ own, so their U is lower here.")
    return voice.say(template, value=with_unit(voice.plain(result.given.delta_u), U_UNIT))


def remarks(result: EnvelopeResult, voice: Voice) -> list[str]:
    """With a warning where a ΔU that is left out is more than the usual allowance, and than the envelope's."""
    covered = max(result.given.delta_u, REFERENCE_DELTA_U)
    greater = [row for row in result.surfaces if row.allowance > covered and row.b != 0]
    dropped = [about(_DROPS_MORE, greater)] if greater and result.given.drop_assembly_delta_u else []
    return [each.say(voice) for each in (*dropped, *result.remarks)]


def figure(value: float | None, decimals: int, voice: Voice) -> str:
    return MISSING if value is None else voice.fixed(value, decimals)


def share_text(fraction: float, voice: Voice) -> str:
    return with_unit(voice.fixed(100 * fraction, 1), "%")


def u_decimals(result: EnvelopeResult) -> int:
    """Three, and more where three would hide that the reference or a class is missed."""
    u, limits = result.u_mean or 0, (result.u_mean_reference or 0, *result.class_ends.values())
    return decimals_apart(u, (limit for limit in limits if not at_most(u, limit)))


def u_mean_text(result: EnvelopeResult, voice: Voice) -> str:
    return figure(result.u_mean, u_decimals(result), voice)


def conclusion(result: EnvelopeResult, voice: Voice) -> str:
    if result.energy_class is None:
        return voice.gettext("The class is not assessed, because something is missing or in doubt:")
    template = {
        True: _("Class %(letter)s. The mean U is within the reference value."),
        False: _("Class %(letter)s. The mean U is above the reference value."),
        None: _("Class %(letter)s. The mean U is too uncertain to compare with the reference value."),
    }[result.within_reference]
    return voice.say(template, letter=result.energy_class)


def class_note(result: EnvelopeResult, voice: Voice) -> str:
    if result.given.building == "new" or result.class_reference is None:
        return ""
    template = _("The class always compares with the reference value of a new building, %(value)s.")
    return voice.say(template, value=with_unit(voice.fixed(result.class_reference, u_decimals(result)), U_UNIT))


def mean_fact(result: EnvelopeResult, voice: Voice) -> Fact:
    return Fact(voice.gettext("Mean U-value U_{em}"), with_unit(u_mean_text(result, voice), U_UNIT), "H_{T}/A")


def facts(result: EnvelopeResult, voice: Voice) -> tuple[Fact, ...]:
    if not (result.sums and result.reference and result.heat_loss):
        return ()
    sums, reference, given, decimals = result.sums, result.reference, result.temperatures, u_decimals(result)
    parts = {key: voice.fixed(getattr(sums, key), 1) for key in ("surfaces", "junctions", "allowance")}
    reduction, factor = voice.fixed(reference.reduction, 1), voice.fixed(reference.factor, 2)
    building = voice.gettext(BUILDINGS[result.given.building])
    return (
        Fact(voice.gettext("Area of the envelope A"), with_unit(voice.fixed(result.area_m2, 1), "m²")),
        Fact(
            voice.gettext("Heat transfer by transmission H_{T}"),
            with_unit(voice.fixed(sums.total, 1), "W/K"),
            voice.say(_("surfaces %(surfaces)s, junctions %(junctions)s, ΔU_{em}·A %(allowance)s"), **parts),
        ),
        mean_fact(result, voice),
        Fact(
            voice.gettext("Reference value U_{em,R}"),
            with_unit(voice.fixed(reference.u_mean, decimals), U_UNIT),
            f"{building}: f_{{R}} = {reduction}; e_{{1}} = {factor}",
        ),
        Fact(
            voice.gettext("Design heat loss by transmission"),
            with_unit(voice.fixed(result.heat_loss / 1000, 2), "kW"),
            voice.say(
                _("%(inside)s inside, %(outside)s outside, without ventilation"),
                inside=celsius(given.inside, voice),
                outside=celsius(given.outside, voice),
            ),
        ),
    )


def share_titles(result: EnvelopeResult, voice: Voice) -> list[str]:
    """A junction's row that is called like something else adds its number."""
    titles = [title_of(each.source, voice) for each in result.shares]
    counts = Counter(titles)
    return [
        voice.say(_("%(junction)s (row %(number)s)"), junction=title, number=each.source.index + 1)
        if counts[title] > 1 and isinstance(each.source, JunctionRow)
        else title
        for each, title in zip(result.shares, titles, strict=True)
    ]


def share_rows(result: EnvelopeResult, voice: Voice, most: int | None = None) -> list[tuple[str, str, str]]:
    """The title, W/K and the share."""
    return [
        (title, voice.fixed(each.heat_transfer, 1), share_text(each.fraction, voice))
        for each, title in zip(result.shares[:most], share_titles(result, voice), strict=False)
    ]


def saving_rows(result: EnvelopeResult, voice: Voice, most: int | None = None) -> list[tuple[str, str, str, str, str]]:
    """The title, the change, and what it saves in W/K, in W and as a share."""
    rows = []
    for each in result.savings[:most]:
        source = each.source
        now = f"U {u_text(source, voice)}" if isinstance(source, AssemblyResult) else f"ψ {voice.fixed(each.now, 3)}"
        saved = voice.fixed(each.heat_transfer, 1), voice.fixed(each.heat_loss, 0), share_text(each.fraction, voice)
        rows.append((title_of(source, voice), f"{now} → {limit_text(each.recommended, voice)}", *saved))
    return rows


def savings_title(result: EnvelopeResult, voice: Voice) -> str:
    usual, named = _("What the recommended values would save"), _("What the level “%(name)s” would save")
    return about_level(result.edition, "recommended", usual, named, voice)


def nothing_to_save(result: EnvelopeResult, voice: Voice) -> str:
    usual = _("No assembly or detail in the envelope is above its recommended value.")
    named = _("Every assembly and detail in the envelope meets the level “%(name)s”.")
    return about_level(result.edition, "recommended", usual, named, voice)
