"""U of a window or door."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT, u_decimals
from envelope.wording.heat.facts import opening_symbol
from envelope.wording.worked.blocks import Block
from envelope.wording.worked.pen import Pen, TopicWriter, term, total


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if (opening := result.opening) is None:
        return
    label, symbol, given = _("Thermal transmittance"), opening_symbol(result), opening.given
    if (glazing := opening.glazing) is None:
        yield pen.given(label, symbol, pen.exact(opening.u), U_UNIT, note=pen.say(_("as declared; no ΔU is added")))
        return
    width, height, frame = (pen.metres(size or 0) for size in (given.width_mm, given.height_mm, given.frame_mm))
    glass, border, edge = map(pen.exact, (glazing.glass_m2, glazing.frame_m2, glazing.edge_m))
    numbers = f"({width} − 2 · {frame}) · ({height} − 2 · {frame})"
    yield pen.step(_("Area of the glass"), "A_{g}", "(b − 2 · b_{f}) · (h − 2 · b_{f})", numbers, glass, "m²")
    yield pen.step(_("Area of the frame"), "A_{f}", "b · h − A_{g}", f"{width} · {height} − {glass}", border, "m²")
    numbers = f"2 · ({width} + {height} − 4 · {frame})"
    yield pen.step(_("Length of the spacer"), "l_{g}", "2 · (b + h − 4 · b_{f})", numbers, edge, "m")
    parts = ((glass, given.u_glass), (border, given.u_frame), (edge, given.psi_glass))
    losses = total(f"{size} · {term(pen.exact(value or 0))}" for size, value in parts)
    yield pen.step(
        label,
        symbol,
        "(A_{g} · U_{g} + A_{f} · U_{f} + l_{g} · Ψ_{g})/(A_{g} + A_{f})",
        f"({losses})/({glass} + {border})",
        pen.figure(opening.u, 4, max(u_decimals(opening.u, result), 4)),
        U_UNIT,
        note=pen.say(_("ISO 10077-1; no ΔU is added")),
    )


TOPIC = TopicWriter("opening", _("Window or door"), write, leads_to=("u",))
