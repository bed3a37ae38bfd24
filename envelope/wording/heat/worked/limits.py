"""Light or heavy, the limits of U for this building, and the verdict."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.heat import Weighing
from envelope.engine.rules import E1_DIVIDEND_K, E1_FROM_C, E1_ROUNDING, LevelName, TableTemperatures, ULimits
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT, celsius, decimals_apart, limit_text
from envelope.wording.heat.check import U_CHECK
from envelope.wording.heat.names import weight_name
from envelope.wording.rules.edition import about_level, limit_source
from envelope.wording.worked.blocks import Block, Step
from envelope.wording.worked.pen import Pen, TopicWriter, layer_mark, outcome, total


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if result.u is None:
        return
    if result.limits:
        row = result.element.name(pen.voice.language)
        if result.edition.is_own:
            yield pen.note(_("The limits are those of an own rule set, in the row “%(row)s”."), row=row)
        else:
            template = _("The limits are those of %(standard)s, in the row “%(row)s”.")
            yield pen.note(template, standard=result.edition.designation, row=row)
        if result.opening is None:
            yield _weight(result.weighing, pen)
        yield _factor(result.conditions.prevailing_temperature, result.edition.prevailing, result.limits, pen)
        yield from _limits(result, result.limits, pen)
    yield outcome(U_CHECK.line(result, pen.voice))


def _weight(weighing: Weighing, pen: Pen) -> Block:
    weight = weight_name(weighing.weight, pen.voice)
    if weighing.overridden:
        return pen.note(_("The author classes the assembly as a %(weight)s."), weight=weight)
    if weighing.assumed_heavy:
        template = _("Layer %(number)s states no mass, but is taken for a slab or masonry. So it is a %(weight)s.")
        return pen.note(template, number=layer_mark(weighing.assumed_heavy[0]), weight=weight)
    terms = total(
        f"{pen.exact(layer.density)} · {pen.metres(layer.thickness_mm)}" for layer in weighing.layers if layer.density
    )
    is_light = weighing.weight == "light"
    mass = pen.voice.fixed(weighing.mass, decimals_apart(weighing.mass, [weighing.light_under] if is_light else [], 1))
    note = pen.say(
        _(
            "Summed up to and including layer %(number)s, where the material with the largest R ends. "
            "As %(comparison)s kg/m², it is a %(weight)s."
        ),
        number=layer_mark(weighing.layers[-1]),
        comparison=f"m {'<' if is_light else '≥'} {pen.exact(weighing.light_under)}",
        weight=weight,
    )
    if unknown := ", ".join(layer_mark(layer) for layer in weighing.layers if layer.areal_mass is None):
        note += " " + pen.say(_("Layers without a density count as zero: %(layers)s."), layers=unknown)
    return pen.step(_("Areal mass from the inside"), "m", "Σ(ρ · d)", terms, mass, "kg/m²", note=note)


def _factor(prevailing: float, table: TableTemperatures, limits: ULimits, pen: Pen) -> Step:
    label, temperature = _("Factor for the prevailing indoor temperature"), celsius(prevailing, pen.voice)
    if limits.factor != 1:
        formula, numbers = (f"{E1_DIVIDEND_K}/({each} − {E1_FROM_C})" for each in ("θ_{im}", pen.exact(prevailing)))
        (low, fine), (high, middle), (_rest, coarse) = E1_ROUNDING
        note = pen.say(
            _("The limits are rounded to %(fine)s below %(low)s, to %(mid)s below %(high)s, and to %(coarse)s above."),
            fine=1 / fine,
            low=low,
            mid=1 / middle,
            high=pen.voice.fixed(high, 1),
            coarse=1 / coarse,
        )
        return pen.step(label, "e_{1}", formula, numbers, pen.figure(limits.factor), note=note)
    if table.limit_factor(prevailing) == 1:
        why = _(
            "θ_{im} = %(temperature)s lies between %(coolest)s and %(warmest)s °C, where the table applies as it is."
        )
    else:
        why = _("The limits for tempered rooms are not relaxed further for θ_{im} = %(temperature)s.")
    note = pen.say(why, temperature=temperature, coolest=pen.exact(table.coolest), warmest=pen.exact(table.warmest))
    return pen.given(label, "e_{1}", "1", note=note)


def _limits(result: AssemblyResult, limits: ULimits, pen: Pen) -> Iterator[Step]:
    element = result.element
    recommended = element.recommended_light if result.weight == "light" else element.recommended_heavy
    rows: tuple[tuple[LevelName, str, str, float | None, float | None], ...] = (
        ("required", _("Required value"), "N", limits.tabulated_required, limits.required),
        ("recommended", _("Recommended value"), "rec", recommended, limits.recommended),
        ("passive", _("Value for a passive house"), "pas", element.passive_max, limits.passive),
    )
    for name, usual, mark, tabulated, limit in rows:
        if limit is None:
            continue
        label = about_level(result.edition, name, usual, _("Level “%(name)s”"), pen.voice)
        note = limit_source(result, name, pen.voice) if result.edition.is_own else ""
        symbol, figure = f"U_{{{mark}}}", limit_text(limit, pen.voice)
        if limits.factor == 1:
            yield Step(label, symbol, "", "", figure, U_UNIT, note)
        else:
            numbers = f"{limit_text(tabulated, pen.voice)} · {pen.figure(limits.factor)}"
            yield Step(label, symbol, f"U_{{{mark},20}} · e_{{1}}", numbers, figure, U_UNIT, note, rounded=True)


TOPIC = TopicWriter("limits", _("Limits of U"), write, leads_to=("u",))
