"""A task as it is set, for the page and for paper: what is given, and nothing that is asked."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.safestring import SafeString

from classroom.answering.build_up import BuildUpRow, rows_of
from classroom.marking import needs
from classroom.marking.steps.choices import penalty_rows
from classroom.marking.steps.house import row_title
from classroom.marking.steps.transmittance import alpha_text
from classroom.tasks.document import Task
from classroom.tasks.figures import HouseRow
from envelope import wording
from envelope.drawing import NARROW, WIDE, opening_svg
from envelope.drawing.assembly.bare import bare_svgs
from envelope.engine.assembly import AssemblyResult, assess_assembly
from envelope.engine.document import PARTS, Opening, TaperedArea, TaperedLayer
from envelope.engine.moisture import site_temperature
from envelope.engine.rules import LEVELS
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording import Fact
from envelope.wording.figures import U_UNIT, celsius, limit_text, percent, with_unit
from envelope.wording.moisture.site import short_site
from envelope.wording.rules.edition import level_name
from envelope.wording.rules.limits import NAMED_LIMITS

_METHODS = {"iso": _("Mean of the limits by ISO 6946"), "fokin": _("Fokin’s mean")}
_OPENING_PARTS = (
    (_("Width"), "mm"),
    (_("Height"), "mm"),
    (_("Frame width"), "mm"),
    ("U_{f}", U_UNIT),
    ("U_{g}", U_UNIT),
    ("Ψ_{g}", "W/(m·K)"),
)


@dataclass(frozen=True)
class Statement:
    task: Task  # for its text and picture
    sides: tuple[str, str]
    rows: tuple[BuildUpRow, ...]
    areas: tuple[TaperedArea, ...]
    shows_mu: bool
    shows_density: bool
    textbook: bool
    drawings: tuple[SafeString, ...]
    conditions: tuple[Fact, ...]  # only their labels hold symbols
    penalties: tuple[tuple[str, str, float], ...] = ()  # the table to choose from: letter, name and per cent
    surfaces: tuple[tuple[str, HouseRow], ...] = ()  # of a house, each with its title

    @property
    def columns(self) -> int:
        return 4 + self.shows_mu + self.shows_density


def statement(task: Task, voice: Voice, *, prefix: str = "g", twins: bool = False) -> dict[str, Statement]:
    """The context of statement.html. `twins` follows each drawing with one for a phone."""
    result = assess_assembly(task.assembly, task.settings)
    textbook, vapour = task.assembly.textbook, needs(task, "vapour")
    papers = (WIDE, NARROW) if twins else (WIDE,)
    sets = [bare_svgs(result, voice, prefix=f"{prefix}{index}", paper=paper) for index, paper in enumerate(papers)]
    if result.opening:
        sets = [(opening_svg(result, voice, prefix=f"{prefix}{at}", paper=paper),) for at, paper in enumerate(papers)]
    penalties = penalty_rows().values() if "penalty" in task.steps else ()
    surfaces = enumerate(task.house.rows if task.house else (), 1)
    given = Statement(
        task=task,
        sides=wording.side_names(result, voice),
        rows=tuple(row for each in result.layers for row in rows_of(task, each, voice, vapour=vapour)),
        areas=tuple(area for each in task.assembly.layers if isinstance(each, TaperedLayer) for area in each.areas),
        shows_mu=vapour,
        shows_density=(_needs_weight(task, result) and _can_be_weighed(result)) or task.formulas_need("density"),
        textbook=textbook,
        drawings=tuple(SafeString("".join(pair)) for pair in zip(*sets, strict=True)),
        conditions=(*_construction(task, result, voice), *_air(task, result, voice)),
        penalties=tuple((row.letter, row.name(voice), row.percent) for row in penalties),
        surfaces=tuple((row_title(number, row, voice), row) for number, row in surfaces),
    )
    return {"statement": given}


def _needs_weight(task: Task, result: AssemblyResult) -> bool:
    differs = result.element.recommended_heavy != result.element.recommended_light
    is_sized_for_it = "thickness" in task.steps and task.thickness_level == "recommended"
    return differs and not result.opening and (is_sized_for_it or "levels" in task.steps)


def _can_be_weighed(result: AssemblyResult) -> bool:
    return result.assembly.weight is None and all(each.areal_mass is not None for each in result.layers)


def _construction(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Fact]:
    if task.house:
        yield _allowance(task.house.delta_u, voice)
        return
    yield Fact(voice.gettext("Construction"), result.element.name(voice.language))
    yield from _opening(task.assembly.opening, voice) if task.assembly.opening else _layered(task, result, voice)
    if needs(task, "limits"):
        yield Fact(voice.gettext("Limits by"), wording.rules_name(task.settings, voice))
        yield from _own_limits(result, voice)


def _allowance(delta_u: float, voice: Voice) -> Fact:
    return Fact(f"{voice.gettext('Allowance for thermal bridges')} ΔU", with_unit(voice.plain(delta_u), U_UNIT))


def _layered(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Fact]:
    assembly = task.assembly
    # Beside a room or the ground, one row of the standard serves walls and floors alike.
    if assembly.heat_flow or not result.element.faces_weather:
        yield Fact(voice.gettext("Heat flow"), wording.heat_flow_name(result.surfaces.heat_flow, voice))
    if _needs_weight(task, result) and not _can_be_weighed(result):
        yield Fact(voice.gettext("Weight"), wording.weight_name(result.weight, voice))
    for label, alpha, own, value in (
        (_("Inside surface resistance R_{si}"), _("Inside heat transfer coefficient α_{i}"), assembly.rsi, result.rsi),
        (
            _("Outside surface resistance R_{se}"),
            _("Outside heat transfer coefficient α_{e}"),
            assembly.rse,
            result.rse,
        ),
    ):
        if task.gives_alphas and value:
            yield Fact(voice.gettext(alpha), with_unit(alpha_text(value, voice), U_UNIT))
        elif own is not None or "surfaces" not in task.steps:
            yield Fact(voice.gettext(label), with_unit(voice.plain(value), "m²·K/W"))
    if result.framing:
        yield Fact(voice.gettext("Framed layers"), voice.gettext(_METHODS[assembly.method]))
    if needs(task, "delta_u") and not assembly.textbook:
        yield _allowance(assembly.delta_u, voice)


def _own_limits(result: AssemblyResult, voice: Voice) -> Iterator[Fact]:
    """A student cannot look an own rule set up, so the task states what it enters for this element."""
    edition, element = result.edition, result.element
    if edition.is_entered(f"limits.{element.key}"):
        recommended = limit_text(element.recommended_light, voice)
        if element.recommended_heavy != element.recommended_light and not result.opening:
            heavy = limit_text(element.recommended_heavy, voice)
            recommended = voice.say(_("%(heavy)s if heavy and %(light)s if light"), heavy=heavy, light=recommended)
        figures = limit_text(element.required, voice), recommended, limit_text(element.passive_max, voice)
        row = "; ".join(
            f"{level_name(edition, level, voice)} {each}" for level, each in zip(LEVELS, figures, strict=True)
        )
        yield Fact(voice.gettext("Its table of U for this construction"), with_unit(row, U_UNIT))
    for each in NAMED_LIMITS:
        if each.path.startswith(("prevailing.", "light_under")) and edition.is_entered(each.path):
            yield Fact(each.title(edition, voice), with_unit(each.figure(edition, voice), each.unit))


def _opening(given: Opening, voice: Voice) -> Iterator[Fact]:
    if given.u is not None:
        yield Fact("U", with_unit(voice.plain(given.u), U_UNIT))
        return
    for key, (label, unit) in zip(PARTS, _OPENING_PARTS, strict=True):
        yield Fact(voice.gettext(label), with_unit(voice.plain(getattr(given, key)), unit))


def _air(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Fact]:
    air = result.conditions
    if needs(task, "limits"):
        yield Fact(voice.gettext("Prevailing indoor temperature θ_{im}"), celsius(air.prevailing_temperature, voice))
    if needs(task, "temperatures"):
        # A temperature dealt to the student is no longer the site's.
        if result.site and result.element.faces_weather and air.outdoor_temperature == site_temperature(task.settings):
            yield Fact(voice.gettext("Site"), short_site(result.site, voice))
        yield Fact(voice.gettext("Indoor air θ_{ai}"), celsius(air.indoor_air_temperature, voice))
        far = _("Outdoor air θ_{e}") if result.element.other_side == "outdoors" else _("On the other side θ_{e}")
        yield Fact(voice.gettext(far), celsius(air.outdoor_temperature, voice))
    if "f_rsi_required" in task.steps:
        if not result.element.faces_weather:
            yield Fact(voice.gettext("Outdoor air θ_{ae}"), celsius(air.weather_temperature, voice))
        critical = percent(result.edition.mould_from_percent, voice)
        yield Fact(voice.gettext("Critical humidity at the surface φ_{si,cr}"), critical)
    if needs(task, "humidity") or needs(task, "vapour"):
        humidity = percent(air.indoor_humidity, voice)
        if air.humidity_margin:
            humidity += f" + {percent(air.humidity_margin, voice)} ({voice.gettext('safety margin')})"
        yield Fact(voice.gettext("Indoor humidity φ_{i}"), humidity)
    if needs(task, "vapour"):
        yield Fact(voice.gettext("Humidity on the other side φ_{e}"), percent(round(air.outdoor_humidity, 1), voice))
