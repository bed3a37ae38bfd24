"""Assess one detail: draw it, check it, solve it and judge it."""

from dataclasses import replace

from envelope.engine import solver
from envelope.engine.bridges import FIELD_PENDING
from envelope.engine.document import Block, Conditions, Detail, Fault, Path, Settings
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import MOULD_RESISTANCE, conductivity_steps
from envelope.engine.junctions.checks import check_mould, check_psi, inside_surface, remarks
from envelope.engine.junctions.draft import INSIDE, OUTSIDE, UndrawableError
from envelope.engine.junctions.generate import Finder, generate
from envelope.engine.junctions.result import DetailResult
from envelope.engine.junctions.templates import TEMPLATES
from envelope.engine.moisture import design_conditions
from envelope.engine.rules import ELEMENTS
from envelope.engine.solver import MESSAGES, FieldError, FieldSource, solve_now
from envelope.engine.verdicts import Check
from envelope.voice import gettext_noop

ASSEMBLY_WITHOUT_U = FindingKind(
    "assembly_without_u", gettext_noop("One of its assemblies has no U, as its field cannot be solved.")
)
UNKNOWN_BLOCK = FindingKind("conductivity_unknown", gettext_noop("The λ of block %(number)s is still to be entered."))
_HEATED_FROM = 5  # °C; a cooler “warm” room is the convention of a unit temperature difference
_LEAST_DIFFERENCE_K = 1e-6


def assess_detail(detail: Detail, settings: Settings, find: Finder, fields: FieldSource = solve_now) -> DetailResult:
    """Never raises: what keeps the detail from being solved is the result's `fault` or `obstacle`."""
    return solved(prepared(detail, settings, find), settings, fields)


def prepared(detail: Detail, settings: Settings, find: Finder) -> DetailResult:
    """All that can be known without a field."""
    try:
        junction = generate(TEMPLATES[detail.template], detail, find) if detail.template else None
    except UndrawableError as error:
        return _held_up(DetailResult(detail, settings.edition), error.finding)
    result = DetailResult(detail, settings.edition, junction)
    model = _model(result.drawn)
    result = replace(result, model=model)
    try:
        model.check()
    except FieldError as error:
        return _faulty(result, error)
    for number, block in enumerate(detail.blocks, start=1):
        if block.material and block.material.unknown:
            return _held_up(result, UNKNOWN_BLOCK(number=str(number)))
    used = junction.assemblies.values() if junction else ()
    if any(each.awaits_field for each in used):
        return _held_up(result, FIELD_PENDING())
    if any(each.lacks_field for each in used):
        return _held_up(result, ASSEMBLY_WITHOUT_U())
    if (sides := _sides(result)) is None:
        return result
    warm, cold = (result.drawn.rooms[key] for key in sides)
    own = Conditions(indoor_humidity=detail.indoor_humidity)
    conditions = replace(
        junction.wall.conditions if junction else design_conditions(settings, own, ELEMENTS["external_wall"]),
        indoor_air_temperature=warm.temperature,
        outdoor_temperature=cold.temperature,
    )
    result = replace(result, warm_room=sides[0], cold_room=sides[1], conditions=conditions)
    if not junction and (warm.temperature < _HEATED_FROM or not warm.surface_resistance):
        return result
    resistance = max(MOULD_RESISTANCE, warm.surface_resistance)
    rooms = tuple(
        replace(room, surface_resistance=resistance) if room.key == sides[0] else room for room in model.rooms
    )
    return replace(result, surface_model=replace(model, rooms=rooms))


def solved(result: DetailResult, settings: Settings, fields: FieldSource) -> DetailResult:
    if result.model is None or result.fault or result.obstacle:
        return result
    try:
        found = fields(tuple(dict.fromkeys((result.model, result.surface_model or result.model))))
    except FieldError as error:
        return _faulty(result, error)
    if found is None:
        return _held_up(result, FIELD_PENDING())
    field = found[0]
    result = replace(result, field=field)
    if result.cold_room and (conditions := result.conditions):
        difference = conditions.indoor_air_temperature - conditions.outdoor_temperature
        result = replace(result, coupling=-field.rooms[result.cold_room].heat_flow / difference)
        if result.surface_model:
            surface = inside_surface(result, result.factor_in(found[-1]), conditions, settings)
            result = replace(result, surface_field=found[-1], surface=surface)
    return replace(result, psi_check=check_psi(result), surface_check=check_mould(result), remarks=(*remarks(result),))


def _model(drawn: Detail) -> solver.Model:
    rooms = tuple(solver.Room(key, room.temperature, room.surface_resistance) for key, room in drawn.rooms.items())
    return solver.Model(tuple(map(_block, drawn.blocks)), rooms, drawn.probes_mm)


def _block(block: Block) -> solver.Block:
    if block.material is None:
        return solver.Block(block.spans, room=block.room, label=block.name or "")
    label = block.name or block.material.name or ""
    return solver.Block(block.spans, conductivity_steps(block.material).used, label=label)


def _sides(result: DetailResult) -> tuple[str, str] | None:
    """The warm room and the cold one. The air in front of a window counts as the warm room's."""
    rooms = result.drawn.rooms
    plain = sorted((key for key in rooms if not rooms[key].window), key=lambda key: -rooms[key].temperature)
    if len(plain) != 2:
        return None
    warm, cold = (INSIDE, OUTSIDE) if result.junction else plain
    if any(room.window and room.temperature != rooms[warm].temperature for room in rooms.values()):
        return None
    return (warm, cold) if abs(rooms[warm].temperature - rooms[cold].temperature) > _LEAST_DIFFERENCE_K else None


def _held_up(result: DetailResult, finding: Finding) -> DetailResult:
    check = Check(reasons=(finding,))
    return replace(result, obstacle=finding, psi_check=check, surface_check=check)


def _faulty(result: DetailResult, error: FieldError) -> DetailResult:
    return replace(result, fault=Fault(() if result.junction else _place(error), MESSAGES[error.code], error.values))


def _place(error: FieldError) -> Path:
    if error.block is not None:
        return "blocks", error.block
    if isinstance(probe := error.values.get("probe"), int):
        return "probes_mm", probe - 1
    if room := error.values.get("room"):
        return "rooms", str(room)
    return ("rooms",) if error.code == "no_room" else ("blocks",)
