"""From the field of a profile or fixing to its equivalent penalty."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.bridges import BRIDGE_TITLES, BridgeResult
from envelope.engine.document import Pins, Profile
from envelope.voice import gettext_noop as _
from envelope.wording.bridges.facts import bridge_quantity, way_text
from envelope.wording.bridges.worked.field import mesh_note, write_u
from envelope.wording.figures import R_UNIT, U_UNIT
from envelope.wording.worked.blocks import Block, Heading, Note
from envelope.wording.worked.pen import CONDUCTIVITY_UNIT, Pen, TopicWriter


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    for bridge in result.bridges:
        yield Heading(pen.say(BRIDGE_TITLES[bridge.kind], number=bridge.layer.index + 1), way_text(bridge, pen.voice))
        yield Note(_dimensions(bridge, pen))
        yield from _steps(bridge, pen)
    yield from _in_line(result, pen)


def _in_line(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    lined_up = result.lined_up
    if lined_up.f_rsi is None or result.u_at_worst is None:
        return
    yield Heading(pen.say(_("Metal in line with other metal or with the framing")))
    yield Note(pen.say(_("Their positions are not entered, so one more field puts them all in the worst one.")))
    yield Note(mesh_note(lined_up.solutions[0], pen))
    yield pen.given(_("What lining up adds"), "ΔU_{max}", pen.voice.fixed(lined_up.added_u, 4), U_UNIT)
    yield pen.given(_("U at worst"), "U_{max}", pen.figure(result.u_at_worst, 4), U_UNIT)
    yield pen.given(_("Temperature factor"), "f_{Rsi}", pen.voice.fixed(lined_up.f_rsi, 3), "")


def _dimensions(bridge: BridgeResult, pen: Pen) -> str:
    given = bridge.given
    if isinstance(given, Profile):
        text = _("%(shape)s profile %(width_mm)s × %(depth_mm)s mm of %(sheet_mm)s mm sheet, every %(spacing_mm)s mm")
    elif isinstance(given, Pins):
        text = _("%(per_m2)s per m², %(diameter_mm)s mm in diameter, anchored %(anchor_mm)s mm deep")
    else:
        text = _("%(per_m2)s per m², %(height_mm)s × %(sheet_mm)s mm, on a pad of %(pad_mm)s mm")
    values = given.model_dump(exclude_none=True)
    conductivity = f"λ = {pen.exact(given.conductivity)} {CONDUCTIVITY_UNIT}"
    terms = [pen.say(text, **{"depth_mm": bridge.layer.thickness_mm, **values}), conductivity]
    return "; ".join([*terms, *([pen.say(_("typical dimensions, no source"))] if given.typical else [])]) + "."


def _steps(bridge: BridgeResult, pen: Pen) -> Iterator[Block]:
    steps, given = bridge.layer.main.steps, bridge.given
    if not bridge.cases or steps is None:
        return
    u, plain = pen.figure(bridge.u, 5), pen.r(bridge.r_plain)
    for case in bridge.cases:
        if layer := case.stack.ends_at:
            yield Note(pen.say(_("The same with layer %(number)s well ventilated:"), number=layer.index + 1))
        yield from write_u(case.solution, pen)
    if len(bridge.cases) > 1:
        terms = " + ".join(f"{pen.fraction(case.share)}/{pen.figure(case.solution.u, 5)}" for case in bridge.cases)
        yield pen.step(_("U with slight ventilation"), "U_{f}", "1/Σ(f/U_{f})", f"1/({terms})", u, U_UNIT)
    yield pen.given(_("Total resistance without it"), "R_{T,0}", plain, R_UNIT)
    label, symbol, unit = bridge_quantity(bridge)
    if isinstance(given, Profile):
        formula, numbers = "(U_{f} − 1/R_{T,0}) · l", f"({u} − 1/{plain}) · {pen.metres(given.spacing_mm)}"
    else:
        formula, numbers = "(U_{f} − 1/R_{T,0})/n", f"({u} − 1/{plain})/{pen.exact(given.per_m2)}"
    yield pen.step(label, symbol, formula, numbers, pen.figure(bridge.transmittance, 2), unit)
    if bridge.percent is None or bridge.r_equivalent is None:
        return
    equivalent, numbers = pen.r(bridge.r_equivalent), f"{pen.r(bridge.layer.resistance)} − {plain} + 1/{u}"
    yield pen.step(_("Equivalent R of the layer"), "R_{eq}", "R − R_{T,0} + 1/U_{f}", numbers, equivalent, R_UNIT)
    thickness = pen.metres(bridge.layer.thickness_mm)
    numbers = f"100 · ({thickness}/{equivalent} − {pen.exact(steps.used)})/{pen.exact(steps.design)}"
    before = "λ · (1 + Σp/100)" if steps.penalties else "λ"
    formula, figure = f"100 · (d/R_{{eq}} − {before})/λ", pen.exact(bridge.percent)
    yield pen.step(_("Equivalent penalty on λ"), "p", formula, numbers, figure, "%", rounded=True)


TOPIC = TopicWriter("bridges", _("Profiles and fixings"), write, leads_to=("u",))
