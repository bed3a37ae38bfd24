"""The check on a floor's contact temperature as one line."""

from envelope.engine import AssemblyResult
from envelope.engine.rules import FloorClass, FloorNeed, FloorRoom
from envelope.engine.verdicts import Verdict
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import decimals_apart, with_unit
from envelope.wording.heat.facts import FLOOR_CLASSES
from envelope.wording.lines import CheckWording, Fact
from envelope.wording.rules.edition import source_of

FLOOR_ROOMS: dict[FloorRoom, str] = {
    "bedroom": _("Bedroom or child’s room"),
    "living_room": _("Living room, study or kitchen"),
    "bathroom": _("Bathroom or WC"),
    "other": _("Another room"),
}
_NUMERALS: dict[FloorClass, str] = {"very_warm": "I", "warm": "II", "less_warm": "III", "cold": "IV"}


def room_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    """What the floor's room calls for."""
    if (need := result.floor_need) is None:
        return ()
    wanted = ((_("Required class"), need.required), (_("Recommended class"), need.recommended))
    return tuple(
        Fact(voice.gettext(label), voice.gettext(FLOOR_CLASSES[each]), _bound(result, each, voice))
        for label, each in wanted
        if each
    )


def _bound(result: AssemblyResult, floor_class: FloorClass, voice: Voice) -> str:
    limit = result.edition.floors.limit(floor_class)
    return voice.gettext("no limit") if limit is None else f"Δθ_{{10}} ≤ {with_unit(voice.plain(limit), '°C')}"


def _comparison(result: AssemblyResult, voice: Voice) -> str:
    drop, need, limit = result.contact_drop_k, result.floor_need, result.contact_limit_k
    if drop is None:
        return ""
    exceeded = [most for most in result.edition.floors if drop > most]
    figure = f"Δθ_{{10}} {voice.fixed(drop, decimals_apart(drop, exceeded, 2))}"
    if need is None or result.checks.contact is Verdict.NOT_ASSESSED:
        return with_unit(figure, "°C")
    if limit is not None:
        figure += f" {'≤' if result.checks.contact is Verdict.PASS else '>'} {voice.plain(limit)}"
    return f"{with_unit(figure, '°C')}; {_classes(need, voice)}"


def _classes(need: FloorNeed, voice: Voice) -> str:
    return voice.say(
        _("class %(required)s is required, and %(recommended)s recommended")
        if need.recommended
        else _("class %(required)s is required"),
        required=_NUMERALS[need.required],
        recommended=need.recommended and _NUMERALS[need.recommended],
    )


def _basis(result: AssemblyResult, voice: Voice) -> str:
    edition, need, room = result.edition, result.floor_need, result.assembly.floor_room
    if need is None or room is None:
        return ""
    path = f"floors.{need.required}"
    terms = [source_of(edition, voice, path), voice.gettext(FLOOR_ROOMS[room])]
    if "floors" in edition.from_practice and not edition.is_entered(path):
        terms.append(voice.gettext("the classes are known only second-hand"))
    elif "floor_rooms" in edition.from_practice and room != "other":
        terms.append(voice.gettext("the room’s class is known only second-hand"))
    if room == "other":
        terms.append(voice.gettext("the author chose the class"))
    return " · ".join(terms)


CONTACT_CHECK = CheckWording("contact", _("Floor contact temperature"), _comparison, _basis)
