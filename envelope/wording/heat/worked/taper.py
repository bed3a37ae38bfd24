"""A tapered layer: each area by the formula of its shape, and their mean."""

from collections.abc import Iterator

from envelope.engine.document import TaperedLayer
from envelope.engine.heat import AreaResult, Shape, Stack, Taper
from envelope.voice import gettext_noop as _
from envelope.wording.figures import R_UNIT, U_UNIT, decimals_apart
from envelope.wording.worked.blocks import Block, Heading, Step
from envelope.wording.worked.pen import Pen, decimals_for, total

_SHAPES: dict[Shape, tuple[str, str]] = {
    "rectangle": (_("rectangle"), "ln(1 + {2}/{0})/{2}"),
    "thick_corner": (_("triangle with one thick corner"), "(2/{2}) · [(1 + {0}/{2}) · ln(1 + {2}/{0}) − 1]"),
    "thin_corner": (_("triangle with one thin corner"), "(2/{2}) · [1 − ({0}/{2}) · ln(1 + {2}/{0})]"),
    "three_thicknesses": (
        _("triangle with three thicknesses"),
        (
            "2 · [{0} · {1} · ln(1 + {2}/{0}) − {0} · {2} · ln(1 + {1}/{0}) + {1} · {2} · ln(({0} + {2})/({0} + {1}))]"
            " / [{1} · {2} · ({2} − {1})]"
        ),
    ),
}
_NEARLY_FLAT = 1e-4  # below this R2/R0 a calculator loses the formulas' digits, and U is 1/R0 to all that are printed
_NEARLY_EQUAL = 1e-5  # likewise for two corners of a triangle, as a share of R2


def write(stack: Stack, taper: Taper, symbol: str, pen: Pen) -> Iterator[Block]:
    assert isinstance(taper.layer.layer, TaperedLayer)
    yield pen.note(_("In the formulas for tapered areas, R_{0}, R_{1} and R_{2} belong to corners, not to layers."))
    for number, (stated, area) in enumerate(zip(taper.layer.layer.areas, taper.areas, strict=True), start=1):
        title = pen.say(_("Tapered area %(number)s"), number=number)
        corners = " / ".join(map(pen.exact, area.thickness_mm))
        detail = f"{pen.say(_SHAPES[area.shape][0])} · {pen.exact(area.area_m2)} m² · {corners} mm"
        yield Heading(f"{title}: {stated.name}" if stated.name else title, detail)
        yield from _area(stack, taper, area, number, pen)
    yield Heading(pen.say(_("All tapered areas together")))
    mean = pen.figure(taper.u_mean, 5)
    products = total(f"{pen.exact(area.area_m2)} · {pen.figure(area.u, 5)}" for area in taper.areas)
    numbers = f"({products})/{pen.exact(taper.area_m2)}"
    yield pen.step(_("Mean by area"), "U_{m}", "Σ(A_{k} · U_{k})/ΣA_{k}", numbers, mean, U_UNIT)
    yield pen.step(_("Total thermal resistance"), symbol, "1/U_{m}", f"1/{mean}", pen.r(taper.r_total), R_UNIT)


def _area(stack: Stack, taper: Taper, area: AreaResult, number: int, pen: Pen) -> Iterator[Step]:
    conductivity = pen.exact(taper.layer.conductivity or 0)
    # In full, or nearly equal corners would print alike.
    thinnest, middle, thickest = (pen.voice.plain(area.thickness_mm[corner] / 1000) for corner in (0, 1, -1))
    shape = _printable_shape(area)
    decimals = decimals_for(area.r2, 4, 4)
    if shape == "three_thicknesses":
        decimals = decimals_apart(area.r1 or 0, (0, area.r2), decimals)
    r0, r1, r2 = pen.r(area.r0), pen.voice.fixed(area.r1 or 0, decimals), pen.voice.fixed(area.r2, decimals)

    label = _("Total at its thinnest corner")
    if area.thickness_mm[0] == taper.layer.thickness_mm:
        yield pen.step(label, "R_{0}", "R_{T,min}", "", r0, R_UNIT)
    elif stack.framing:
        note = pen.say(
            _("The mean of the limits as above, with the tapered layer %(thickness)s m thick."), thickness=thinnest
        )
        yield pen.given(label, "R_{0}", r0, R_UNIT, note=note)
    else:
        numbers = f"{pen.r(stack.r_thinnest)} + ({thinnest} − {pen.metres(taper.layer.thickness_mm)})/{conductivity}"
        yield pen.step(label, "R_{0}", "R_{T,min} + (d_{0} − d)/λ", numbers, r0, R_UNIT)
    if shape == "three_thicknesses":
        numbers = f"({middle} − {thinnest})/{conductivity}"
        yield pen.step(_("Added at the middle corner"), "R_{1}", "(d_{1} − d_{0})/λ", numbers, r1, R_UNIT)
    numbers = f"({thickest} − {thinnest})/{conductivity}"
    yield pen.step(_("Added at the thickest corner"), "R_{2}", "(d_{2} − d_{0})/λ", numbers, r2, R_UNIT)
    pattern = _SHAPES[shape][1] if shape else "1/{0}"
    formula, numbers = pattern.format("R_{0}", "R_{1}", "R_{2}"), pattern.format(r0, r1, r2)
    yield pen.step(_("U of the area"), f"U_{{{number}}}", formula, numbers, pen.figure(area.u, 5), U_UNIT)


def _printable_shape(area: AreaResult) -> Shape | None:
    """The shape whose formula a calculator can evaluate; None for an area that is as good as flat."""
    if area.r2 < _NEARLY_FLAT * area.r0:
        return None
    if area.r1 is not None and area.r1 < _NEARLY_EQUAL * area.r2:
        return "thick_corner"
    if area.r1 is not None and area.r2 - area.r1 < _NEARLY_EQUAL * area.r2:
        return "thin_corner"
    return area.shape
