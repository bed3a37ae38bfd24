"""U with the soil."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.heat import FLOOR_RSI, OUTSIDE_RESISTANCE, WALL_RSI, WELL_INSULATED_FACTOR, WithSoil
from envelope.voice import gettext_noop as _
from envelope.wording.figures import R_UNIT, U_UNIT, u_text
from envelope.wording.worked.blocks import Block, Step
from envelope.wording.worked.pen import CONDUCTIVITY_UNIT, Pen, TopicWriter, term

_WITH_SOIL = _("U with the soil")


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if (ground := result.ground) is None or result.r_total is None:
        return
    yield pen.note(
        _("By ISO 13370, for heat losses only. The limit is checked against U without the soil, %(u)s W/(m²·K)."),
        u=u_text(result, pen.voice),
    )
    yield pen.given(_("Conductivity of the soil"), "λ", pen.exact(ground.given.soil_conductivity), CONDUCTIVITY_UNIT)
    numbers = f"{pen.r(result.r_total)} − {pen.r(result.rsi)} − {pen.r(result.rse)}"
    label = _("Resistance of the layers")
    yield pen.step(label, "R", "R_{T} − R_{si} − R_{se}", numbers, pen.r(ground.resistance), R_UNIT)
    yield from _wall(ground, pen) if ground.dimension is None else _floor(ground, ground.dimension, pen)


def _filled(
    label: str, symbol: str, pattern: str, values: dict[str, tuple[str, float]], result: float, unit: str, pen: Pen
) -> Step:
    """The pattern is written once with each value's symbol, and once with its figure."""
    formula = pattern.format(**{key: name for key, (name, _value) in values.items()})
    numbers = pattern.format(**{key: term(pen.voice.plain(value, 5)) for key, (_name, value) in values.items()})
    return pen.step(label, symbol, formula, numbers, pen.figure(result), unit)


def _wall(ground: WithSoil, pen: Pen) -> Iterator[Block]:
    values = {
        "soil": ("λ", ground.given.soil_conductivity),
        "r": ("R", ground.resistance),
        "z": ("z", ground.given.depth_m),
        "d": ("d_{w}", ground.thickness),
    }
    pattern = f"{{soil}} · ({WALL_RSI} + {{r}} + {OUTSIDE_RESISTANCE})"
    yield _filled(_("Equivalent thickness"), "d_{w}", pattern, values, ground.thickness, "m", pen)
    pattern = "2 · {soil}/(π · {z}) · (1 + 0.5 · {d}/({d} + {z})) · ln({z}/{d} + 1)"
    yield _filled(_WITH_SOIL, "U_{bw}", pattern, values, ground.u, U_UNIT, pen)
    yield pen.note(_("The basement’s floor is taken to be as well insulated as the wall."))


def _floor(ground: WithSoil, dimension: float, pen: Pen) -> Iterator[Step]:
    given, edge, strip = ground.given, ground.edge, ground.given.edge_insulation
    plain = ground.u_plain or ground.u
    values = {
        "soil": ("λ", given.soil_conductivity),
        "r": ("R", ground.resistance),
        "z": ("z", given.depth_m),
        "w": ("w", (given.wall_thickness_mm or 0) / 1000),
        "area": ("A", given.area_m2 or 0),
        "perimeter": ("P", given.perimeter_m or 0),
        "b": ("B′", dimension),
        "d": ("d_{t}", ground.thickness),
    }
    yield _filled(_("Characteristic dimension"), "B′", "2 · {area}/{perimeter}", values, dimension, "m", pen)
    pattern = f"{{w}} + {{soil}} · ({FLOOR_RSI} + {{r}} + {OUTSIDE_RESISTANCE})" + (" + {z}/2" if given.depth_m else "")
    yield _filled(_("Equivalent thickness"), "d_{t}", pattern, values, ground.thickness, "m", pen)
    if ground.thickness < dimension:
        pattern = "2 · {soil}/(π · {b} + {d}) · ln(π · {b}/{d} + 1)"
    else:
        pattern = f"{{soil}}/({WELL_INSULATED_FACTOR} · {{b}} + {{d}})"
    if edge is None or strip is None:
        yield _filled(_WITH_SOIL, "U_{fg}", pattern, values, plain, U_UNIT, pen)
        return
    yield _filled(_("Without the edge insulation"), "U_{0}", pattern, values, plain, U_UNIT, pen)
    values |= {
        "dn": ("d_{n}", strip.thickness_mm / 1000),
        "strip": ("λ_{n}", strip.conductivity),
        "added": ("d′", edge.added_thickness),
        "reach": ("D", edge.reach),
        "psi": ("Ψ", edge.psi),
        "plain": ("U_{0}", plain),
    }
    yield _filled(_("Added thickness"), "d′", "{soil} · {dn}/{strip} − {dn}", values, edge.added_thickness, "m", pen)
    note = pen.say(_("The width of a horizontal strip, or twice the depth of a vertical one."))
    yield pen.given(_("Reach of the edge insulation"), "D", pen.exact(edge.reach), "m", note=note)
    pattern = "−{soil}/π · [ln({reach}/{d} + 1) − ln({reach}/({d} + {added}) + 1)]"
    yield _filled(_("Effect of the edge insulation"), "Ψ", pattern, values, edge.psi, CONDUCTIVITY_UNIT, pen)
    yield _filled(_WITH_SOIL, "U_{fg}", "{plain} + 2 · {psi}/{b}", values, ground.u, U_UNIT, pen)


TOPIC = TopicWriter("ground", _("U with the soil"), write, leads_to=(), printed_in="soil")
