"""A detail in words: its title, its checks, and the conditions and mesh that they rest on."""

from dataclasses import dataclass

from envelope.engine.document import Detail
from envelope.engine.junctions import AT_WINDOW, INSIDE, OUTSIDE, OWN_NAMES, DetailResult, Strips
from envelope.engine.rules import LEVELS, LevelName, levels_up_to, limit_to_reach
from envelope.engine.verdicts import Check, Verdict
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.assembly.names import assembly_title
from envelope.wording.figures import (
    MISSING,
    U_UNIT,
    celsius_to_tenths,
    decimals_apart,
    decimals_beside,
    grouped,
    limit_text,
    percent,
    with_unit,
)
from envelope.wording.junctions.templates import DIMENSIONS, TEMPLATE_NAMES
from envelope.wording.lines import VERDICT_SIGNS, Fact, verdict_word
from envelope.wording.moisture.checks import surface_basis
from envelope.wording.rules.edition import as_entered, level_name, level_reached, source_of

PSI_UNIT, CHI_UNIT = "W/(m·K)", "W/K"

_ROOMS = {INSIDE: _("inside"), OUTSIDE: _("outside"), AT_WINDOW: _("at the window")}
_WALL_ROWS = {
    "wall": (_("Taken as the wall's structure"), _("U of the wall without ΔU")),
    "second_wall": (_("Taken as the second wall's structure"), _("U of the second wall without ΔU")),
}


@dataclass(frozen=True)
class DetailLine:
    """Has the attributes of an assembly's `CheckLine`, so that one template prints both."""

    name: str
    title: str
    verdict: Verdict
    sign: str
    word: str
    comparison: str  # holds symbols
    reasons: tuple[str, ...]  # may hold users' names, and no symbols
    basis: str  # holds symbols


def detail_title(detail: Detail, voice: Voice) -> str:
    return detail.name or voice.gettext(TEMPLATE_NAMES[detail.template])


def room_name(detail: Detail, key: str, voice: Voice) -> str:
    return detail.rooms[key].name or (voice.gettext(_ROOMS[key]) if key in _ROOMS else key)


def own_name(name: str, voice: Voice) -> str:
    """A block's or flanking element's name: translated where a template gave it."""
    return voice.gettext(name) if name in OWN_NAMES else name


def headline(result: DetailResult, voice: Voice) -> Fact:
    """ψ or χ as a bare figure, with its unit as the note."""
    symbol, value, unit = ("χ", result.chi, CHI_UNIT) if result.drawn.is_3d else ("ψ", result.psi, PSI_UNIT)
    if value is None or not result.flanking_coupling:
        return Fact(symbol, MISSING, unit)
    return Fact(
        symbol, voice.fixed(value, decimals_beside(value, () if result.drawn.is_3d else result.psi_limits)), unit
    )


def detail_lines(result: DetailResult, voice: Voice) -> tuple[DetailLine, DetailLine]:
    def line(name: str, title: str, check: Check, comparison: str, basis: str) -> DetailLine:
        reasons = [result.fault.message(voice)] if result.fault else [each.say(voice) for each in check.reasons]
        sign, word = VERDICT_SIGNS[check.verdict], verdict_word(check.verdict, voice)
        return DetailLine(name, voice.gettext(title), check.verdict, sign, word, comparison, tuple(reasons), basis)

    title = _("Point thermal transmittance") if result.drawn.is_3d else _("Linear thermal transmittance")
    return (
        line("psi", title, result.psi_check, _psi_comparison(result, voice), _psi_basis(result, voice)),
        line("f_rsi", _("Inside surface, risk of mould"), result.surface_check, *_surface(result, voice)),
    )


def psi_level_line(result: DetailResult, voice: Voice) -> str:
    """The best level that ψ reaches. Empty where it is not assessed."""
    if (level := result.level) is None:
        return ""
    aim: LevelName = "required" if level == "none" else level
    limit = limit_to_reach(result.psi_limits, aim)
    line = level_reached(result.edition, None if level == "none" else level, limit_text(limit, voice), voice)
    paths = (_psi_path(result, each) for each in levels_up_to(aim) if getattr(result.psi_limits, each) == limit)
    is_entered = result.edition.is_entered(*paths)
    return as_entered(line, result.edition, voice) if is_entered else line


def _psi_path(result: DetailResult, level: LevelName) -> str:
    return f"psi.{'window' if result.is_at_window else 'construction'}.{level}"


def result_facts(result: DetailResult, voice: Voice) -> tuple[Fact, ...]:
    facts = []
    figure, flanking = headline(result, voice), result.flanking_coupling
    coupling, product = ("L_{3D}", "U·A") if result.drawn.is_3d else ("L_{2D}", "U·l")
    if result.coupling is not None and result.field and not result.field.unbounded:
        label = f"{voice.gettext('Thermal coupling')} {coupling}"
        facts.append(Fact(label, with_unit(voice.fixed(result.coupling, 4), figure.note)))
    if result.coupling is not None and flanking:
        terms = (
            f"{voice.fixed(each.u, 4)} · {voice.plain(each.area_m2 or (each.length_mm or 0) / 1000, 6)}"
            for each in result.drawn.flanking
        )
        label = f"{voice.gettext('Flanking elements')} Σ {product}"
        facts.append(Fact(label, with_unit(voice.fixed(flanking, 4), figure.note), " + ".join(terms)))
        facts.append(Fact(f"{figure.label} = {coupling} − Σ {product}", with_unit(figure.value, figure.note)))
    if (surface := result.surface) and result.surface_model:
        [warm] = [room for room in result.surface_model.rooms if room.key == result.warm_room]
        note = voice.say(_("with R_{si} = %(resistance)s"), resistance=warm.surface_resistance)
        if surface.required_temperature is not None and not surface.by_months:
            note += "; " + voice.say(
                _("mould below %(limit)s"), limit=celsius_to_tenths(surface.required_temperature, voice)
            )
        facts.append(
            Fact(voice.gettext("Lowest surface temperature"), celsius_to_tenths(surface.temperature, voice), note)
        )
    return tuple(facts)


def mesh_facts(result: DetailResult, voice: Voice) -> tuple[Fact, ...]:
    """Of the two solves, the less favourable figure."""
    fields = [field for field in (result.field, result.surface_field) if field]
    if not fields:
        return ()
    change, imbalance = max(each.change for each in fields), max(each.imbalance for each in fields)
    balance = f"< {percent(0.001, voice)}" if imbalance < 1e-5 else percent(round(100 * imbalance, 3), voice)
    return (
        Fact(voice.gettext("Nodes"), grouped(min(each.nodes for each in fields))),
        Fact(voice.gettext("Change of heat flow on doubling the mesh"), with_unit(voice.fixed(100 * change, 2), "%")),
        Fact(voice.gettext("Heat in minus heat out"), balance),
    )


def structure_name(wall: Strips) -> str:
    layer = wall.structure.layer
    return f"{layer.index + 1} {layer.name or ''}".strip()


def structure_rows(result: DetailResult, voice: Voice) -> list[tuple[str, str]]:
    walls = result.junction.walls if result.junction else {}
    return [(voice.gettext(_WALL_ROWS[key][0]), structure_name(strips)) for key, strips in walls.items()]


def input_rows(result: DetailResult, voice: Voice) -> list[tuple[str, str]]:
    """What a generated junction was drawn from, as label and value. They hold users' names, and no symbols."""
    if (junction := result.junction) is None:
        return []
    labels = {role.key: role.label for role in junction.template.roles}
    rows = [(voice.gettext(labels[key]), assembly_title(used, voice)) for key, used in junction.assemblies.items()]
    for key, strips in junction.walls.items():
        structure, u = map(voice.gettext, _WALL_ROWS[key])
        rows.append((structure, structure_name(strips)))
        rows.append((u, with_unit(voice.fixed(strips.u, 3), U_UNIT)))
    for key, value in junction.dimensions.items():
        label, unit = DIMENSIONS[key]
        text = with_unit(voice.plain(value, 4), unit)
        if _is_typical(result, key):
            text = voice.say(_("%(value)s (typical)"), value=text)
        rows.append((voice.gettext(label), text))
    return rows


def typical_inputs(result: DetailResult, voice: Voice) -> list[str]:
    """The labels of those of a generated junction's inputs that are only typical."""
    keys = result.junction.dimensions if result.junction else ()
    return [voice.gettext(DIMENSIONS[key][0]) for key in keys if _is_typical(result, key)]


def _is_typical(result: DetailResult, key: str) -> bool:
    return key.endswith("conductivity") and getattr(result.detail, key) is None


def room_rows(result: DetailResult, voice: Voice) -> list[tuple[str, ...]]:
    """Name, air in °C, surface resistance, heat flow, and coldest and warmest surface, with the stated resistances."""
    rows: list[tuple[str, ...]] = []
    for key, room in result.drawn.rooms.items():
        found = result.field.rooms.get(key) if result.field else None
        figures = [voice.fixed(each, 2) for each in (found.heat_flow, found.coldest, found.warmest)] if found else []
        if figures and result.field and result.field.unbounded:
            figures[0] = MISSING
        given = voice.plain(round(room.temperature, 6)), voice.plain(room.surface_resistance)
        rows.append((room_name(result.drawn, key, voice), *given, *(figures or [MISSING] * 3)))
    return rows


def probe_rows(result: DetailResult, voice: Voice) -> list[tuple[str, str]]:
    """Each probe's place in mm, and its temperature."""
    if result.field is None:
        return []
    probes = zip(result.drawn.probes_mm, result.field.probes, strict=True)
    return [
        ("; ".join(map(voice.plain, point)), celsius_to_tenths(temperature, voice)) for point, temperature in probes
    ]


def _psi_comparison(result: DetailResult, voice: Voice) -> str:
    figure = headline(result, voice)
    if figure.value == MISSING:
        return ""
    if result.level is None:
        return f"{figure.label} {figure.value}"
    return f"ψ {figure.value} {'>' if result.level == 'none' else '≤'} {limit_text(result.psi_limits.required, voice)}"


def _psi_basis(result: DetailResult, voice: Voice) -> str:
    if result.drawn.is_3d:
        return ""
    joint = _("wall to a window or door") if result.is_at_window else _("wall to another construction")
    limits = {key: limit_text(limit, voice) for key, limit in result.psi_limits._asdict().items()}
    levels = voice.say(_("required %(required)s, recommended %(recommended)s, passive %(passive)s"), **limits)
    if any(result.edition.level_names):
        levels = ", ".join(f"{level_name(result.edition, level, voice)} {limits[level]}" for level in LEVELS)
    source = source_of(result.edition, voice, *(_psi_path(result, level) for level in LEVELS))
    return " · ".join((source, voice.gettext(joint), levels, voice.gettext("on external dimensions")))


def _surface(result: DetailResult, voice: Voice) -> tuple[str, str]:
    """The comparison and its basis."""
    surface, conditions = result.surface, result.conditions
    if surface is None or surface.limit is None or conditions is None:
        return "", ""
    too_cold = surface.f_rsi < surface.limit
    decimals = decimals_apart(surface.f_rsi, [surface.limit] if too_cold else [])
    figures = voice.fixed(surface.f_rsi, decimals), "<" if too_cold else "≥", voice.fixed(surface.limit, decimals)
    basis = surface_basis(surface, conditions, result.edition, voice)
    if result.is_at_window:
        basis += " · " + voice.gettext("the window's frame and glass are not judged")
    return " ".join(("f_{Rsi}", *figures)), basis
