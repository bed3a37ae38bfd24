"""The verdicts on a solved detail."""

from collections.abc import Iterator

from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import Conditions, Settings
from envelope.engine.findings import Finding, FindingKind, doubt
from envelope.engine.heat import temperature_factor
from envelope.engine.junctions.generate import Junction
from envelope.engine.junctions.result import DetailResult
from envelope.engine.junctions.strips import Strips
from envelope.engine.moisture import DesignConditions, InsideSurface, check_surface, monthly_climate, surface_at
from envelope.engine.rules import ELEMENTS
from envelope.engine.verdicts import Check, Verdict
from envelope.voice import gettext_noop

NOT_TWO_ROOMS = FindingKind(
    "not_two_rooms", gettext_noop("ψ and the temperature factor need exactly two rooms, at different temperatures.")
)
NO_FLANKING = FindingKind(
    "no_flanking", gettext_noop("List the flanking elements: each with its U, and its length in 2D or its area in 3D.")
)
NO_CHI_LIMIT = FindingKind("no_chi_limit", gettext_noop("χ is stated, but not compared with a limit."), "note")
UNSETTLED = FindingKind(
    "field_unsettled", gettext_noop("The results still change when the mesh is refined, so no verdict rests on them.")
)
NO_HEATED_ROOM = FindingKind(
    "no_heated_room",
    gettext_noop("Mould is judged only in a heated room whose surface resistance is above zero."),
    "note",
)
WALL_IN_DOUBT = FindingKind(
    "wall_in_doubt",
    gettext_noop(
        "The junction does not show the wall's framing, profiles or fixings, which may change this verdict. "
        "Convert it to blocks and draw them."
    ),
)
SMOOTHED = FindingKind(
    "framing_smoothed",
    gettext_noop(
        "Framed layers have their equivalent λ. To add the posts or plates at this junction, convert it to blocks."
    ),
    "note",
)
BRIDGES_NOT_DRAWN = FindingKind(
    "bridges_not_drawn",
    gettext_noop("Profiles and point fixings are not drawn at this junction. To add them, convert it to blocks."),
    "note",
)
MILD_OUTSIDE = FindingKind(
    "mild_cold_room",
    gettext_noop(
        "The cold room has %(stated)s °C and the project's outdoor air %(weather)s °C. "
        "The required temperature factor follows the room."
    ),
)


def inside_surface(
    result: DetailResult, f_rsi: float, conditions: DesignConditions, settings: Settings
) -> InsideSurface:
    if result.junction:
        climate = result.junction.wall.climate
    else:
        room = Conditions(
            indoor_air_temperature=conditions.indoor_air_temperature, indoor_humidity=conditions.indoor_humidity
        )
        climate = monthly_climate(settings, room, ELEMENTS["external_wall"])
    return surface_at(f_rsi, conditions, climate, result.edition)


def check_psi(result: DetailResult) -> Check:
    if result.coupling is None:
        return Check(reasons=(NOT_TWO_ROOMS(),))
    if not result.flanking_coupling:
        return Check(reasons=(NO_FLANKING(),))
    if not (result.field and result.field.converged):
        return Check(reasons=(UNSETTLED(),))
    if result.psi is None:
        return Check(reasons=(NO_CHI_LIMIT(),))
    check = Check(result.psi <= result.psi_limits.required)
    in_doubt = check.meets_limit and result.junction and result.junction.u_in_doubt
    return check.adding(doubt(WALL_IN_DOUBT())) if in_doubt else check


def check_mould(result: DetailResult) -> Check:
    if result.coupling is None:
        return Check(reasons=(NOT_TWO_ROOMS(),))
    if result.surface is None or result.surface_field is None:
        return Check(reasons=(NO_HEATED_ROOM(),))
    if not result.surface_field.converged:
        return Check(reasons=(UNSETTLED(),))
    check = check_surface(result.surface)
    in_doubt = check.meets_limit and result.junction and _framing_may_fail(result.junction, result.surface)
    return check.adding(doubt(WALL_IN_DOUBT())) if in_doubt else check


def _framing_may_fail(junction: Junction, surface: InsideSurface) -> bool:
    return any(_may_tip(junction.assemblies[key], strips, surface) for key, strips in junction.walls.items())


def _may_tip(wall: AssemblyResult, strips: Strips, surface: InsideSurface) -> bool:
    """Whether a stud or metal could fail the junction, by cooling it as much as it cools the plain wall."""
    if not (wall.surface and (wall.framing or wall.bridges)):
        return False
    smooth = temperature_factor(1 / strips.u - strips.rsi)
    known = (smooth, wall.surface.field_f_rsi, wall.surface.weakest_f_rsi, wall.f_rsi_at_worst)
    # A generous penalty lowers the smooth factor, and would hide a bridge's dip.
    dip = max([smooth - min(each for each in known if each is not None), *(each.dip for each in wall.bridges)])
    return wall.checks.f_rsi is not Verdict.PASS or surface.f_rsi - dip < (surface.limit or 0)


def remarks(result: DetailResult) -> Iterator[Finding]:
    if result.junction:
        assemblies = result.junction.assemblies.values()
        if any(each.framing for each in assemblies):
            yield SMOOTHED()
        if any(each.bridges for each in assemblies):
            yield BRIDGES_NOT_DRAWN()
    elif result.surface and (given := result.conditions) and given.outdoor_temperature > given.weather_temperature:
        yield MILD_OUTSIDE(stated=float(given.outdoor_temperature), weather=float(given.weather_temperature))
