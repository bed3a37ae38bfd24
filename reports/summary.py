"""A result as plain text, for a terminal."""

from collections.abc import Iterable, Iterator

from envelope import wording
from envelope.engine import AssemblyResult, ProjectResult
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.building import share_rows
from envelope.wording.figures import MISSING
from envelope.wording.junctions.detail import DetailLine
from envelope.wording.moisture.site import site_line
from envelope.wording.outcomes import result_outcome
from envelope.wording.rules.edition import rules_line
from envelope.wording.titles import with_titles
from reports.content.details import DetailChapter
from reports.content.whole_envelope import EnvelopeChapter

_FACTS = {
    _("Windows and doors"): wording.opening_facts,
    _("Corrections to U"): wording.delta_u_facts,
    _("Moisture over the year"): wording.year_facts,
    _("Summer behaviour"): wording.summer_facts,
    _("Floor contact temperature"): wording.contact_facts,
    _("U with the soil"): wording.ground_facts,
}


def summary(result: ProjectResult, voice: Voice) -> str:
    result = with_titles(result, voice)
    site = site_line(result.project.site, voice) if result.project.site else ""
    heading = filter(None, [result.project.name, site, rules_line(result.project, voice)])
    blocks = ["\n".join(_assembly(assembly, voice)) for assembly in result.assemblies]
    blocks += ["\n".join(_detail(DetailChapter(detail, voice))) for detail in result.details]
    if result.whole_envelope:
        blocks.append("\n".join(_envelope(EnvelopeChapter(result.whole_envelope, voice))))
    if outcome := result_outcome(result, voice):
        blocks.append("\n".join(outcome.lines))
    return "\n\n".join([" · ".join(heading), *(blocks or [voice.gettext("The project has no assemblies.")])])


def _assembly(result: AssemblyResult, voice: Voice) -> Iterator[str]:
    title = wording.assembly_title(result, voice)
    yield from (title, "=" * len(title))
    element = result.element.name(voice.language)
    yield element if result.opening else f"{element} · {wording.conditions_line(result, voice)}"
    if result.layers and not result.opening:
        yield from ("", *_layers(result, voice))
    yield from (*_facts(result, voice), "")
    if result.transmittance and result.r_total is not None:
        r_total = voice.fixed(result.r_total, 3)
        yield f"RT = {r_total} m²·K/W, U = {wording.u_text(result, voice)} W/(m²·K)"
    if result.u is not None:
        yield wording.level_line(result, voice)
    yield from _checks(wording.check_lines(result, voice))
    yield from (f"! {finding.say(voice)}" for finding in result.remarks)
    yield wording.conclusion(result, voice)


def _detail(chapter: DetailChapter) -> Iterator[str]:
    yield from (chapter.title, "=" * len(chapter.title), " · ".join(chapter.traits), "")
    unit = "W" if chapter.result.drawn.is_3d else "W/m"
    for name, air, resistance, flow, coldest, warmest in chapter.rooms:
        yield f"    {name}: {air} °C, Rs {resistance} m²·K/W, Φ {flow} {unit}, θs {coldest} … {warmest} °C"
    yield from (f"    [{place}] mm: {temperature}" for place, temperature in chapter.probes)
    yield from (*map(_fact, chapter.facts), "")
    if chapter.level:
        yield chapter.level
    yield from _checks(chapter.listed_checks)
    yield from (f"! {remark}" for remark in chapter.remarks)
    yield chapter.conclusion


def _envelope(chapter: EnvelopeChapter) -> Iterator[str]:
    result, voice = chapter.result, chapter.voice
    yield from (chapter.title, "=" * len(chapter.title), wording.plain_symbols(" · ".join(chapter.traits)), "")
    yield from map(_fact, chapter.facts)
    if result.shares:
        yield from ("", voice.gettext("Where the heat goes"))
        yield from (f"{flow:>10} W/K{share:>9}  {title}" for title, flow, share in share_rows(result, voice))
    if result.savings:
        yield from ("", chapter.savings.caption)
    for title, change, flow, _loss, share in chapter.savings.rows:
        yield f"{flow:>10} W/K{share:>9}  {title}: {change}"
    yield from ("", *(f"! {remark}" for remark in chapter.remarks), chapter.conclusion)


def _checks(checks: Iterable[wording.CheckLine | DetailLine]) -> Iterator[str]:
    for check in checks:
        comparison = f" ({wording.plain_symbols(check.comparison)})" if check.comparison else ""
        yield f"{check.sign} {check.title}: {check.word}{comparison}"
        yield from (f"    {reason}" for reason in check.reasons)


def _fact(fact: wording.Fact) -> str:
    return wording.plain_symbols(f"    {fact.label}: {fact.value}" + (f" ({fact.note})" if fact.note else ""))


def _facts(result: AssemblyResult, voice: Voice) -> Iterator[str]:
    for title, tell in _FACTS.items():
        if facts := tell(result, voice):
            yield from ("", voice.gettext(title))
        yield from map(_fact, facts)
        if tell is wording.year_facts and facts:
            yield f"    {wording.climate_source(result, voice)}"
    for solved in result.solved_fields:
        yield from ("", solved.title(voice), *map(_fact, wording.field_facts(result, voice, solved)))


def _layers(result: AssemblyResult, voice: Voice) -> Iterator[str]:
    def row(number: object, thickness: str, conductivity: str, resistance: str, name: str) -> str:
        return f"{number:>3}{thickness:>9}{conductivity:>12}{resistance:>11}  {name}"

    inside, outside = wording.side_names(result, voice)
    yield row("", "d mm", "λ W/(m·K)", "R m²·K/W", f"{inside} → {outside}")
    for layer in result.layers:
        title = wording.layer_title(layer, voice)
        yield row(
            layer.index + 1,
            voice.plain(layer.thickness_mm, 6),
            MISSING if layer.own_conductivity is None else voice.significant(layer.own_conductivity),
            wording.layer_figures(layer, voice).resistance,
            title if layer.counted else voice.say(_("%(layer)s (not counted)"), layer=title),
        )
