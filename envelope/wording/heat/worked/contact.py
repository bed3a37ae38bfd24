"""How cold a floor feels."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.heat import CONTACT_S, FOOT_EFFUSIVITY, FOOT_TEMPERATURE
from envelope.voice import gettext_noop as _
from envelope.wording.heat.contact_check import CONTACT_CHECK, room_facts
from envelope.wording.heat.facts import EFFUSIVITY_UNIT, contact_facts
from envelope.wording.lines import Fact
from envelope.wording.worked.blocks import Block, Note
from envelope.wording.worked.pen import Pen, TopicWriter, outcome, term


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    yield from _drop(result, pen)
    if result.checks.contact and result.transmittance:
        yield from (_noted(fact) for fact in room_facts(result, pen.voice))
        yield outcome(CONTACT_CHECK.line(result, pen.voice))


def _noted(fact: Fact) -> Note:
    return Note(f"{fact.label}: {fact.value} ({fact.note}).")


def _drop(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if (contact := result.contact) is None or result.surface is None:
        return
    yield pen.note(
        _(
            "The lowest layer has B = √(λ·ρ·c). Each layer j above it makes that B_{j} · (1 + 2 · Σhⁿ·exp(−n²·y)), "
            "with h = (B − B_{j})/(B + B_{j}) and y = d²·ρ·c/(%(seconds)s·λ)."
        ),
        seconds=CONTACT_S,
    )
    effusivity = pen.figure(contact.effusivity, 4, 1)
    yield pen.given(_("Thermal effusivity at the top"), "B", effusivity, EFFUSIVITY_UNIT)
    pattern = f"({FOOT_TEMPERATURE} − {{0}}) · {{1}}/({FOOT_EFFUSIVITY} + {{1}})"
    yield pen.step(
        _("Contact temperature drop"),
        "Δθ_{10}",
        pattern.format("θ_{si}", "B"),
        pattern.format(term(pen.voice.fixed(result.surface.temperature, 2)), effusivity),
        pen.voice.fixed(contact.drop_k, 2),
        "°C",
    )
    _figure, grade, _effusivity = contact_facts(result, pen.voice)
    yield _noted(grade)


TOPIC = TopicWriter("contact", _("Contact temperature drop"), write, leads_to=(), printed_in="contact")
