"""The drying reserve of timber in words and figures. All of it holds symbols, and none of it users' names."""

from collections.abc import Iterator

from envelope.engine.moisture import Reserve, Year
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import WATER_UNIT, decimals_apart, with_unit
from envelope.wording.lines import Fact


def reserve_figure(reserve: Reserve, voice: Voice) -> str:
    """Rounding never lifts it onto what is required."""
    if reserve.suffices or reserve.amount < reserve.required / 2:
        return voice.significant(reserve.amount)
    return voice.fixed(reserve.amount, decimals_apart(reserve.amount, [reserve.required]))


def reserve_comparison(reserve: Reserve, voice: Voice) -> str:
    required = with_unit(voice.fixed(reserve.required, 2), WATER_UNIT)
    comparison = f"{reserve_figure(reserve, voice)} {'≥' if reserve.suffices else '<'} {required}"
    return voice.say(_("the timber’s drying reserve %(comparison)s"), comparison=comparison)


def reserve_place(reserve: Reserve, voice: Voice) -> str:
    numbers = {"warmer": reserve.inner.index + 1, "colder": reserve.outer.index + 1}
    return voice.say(_("between layers %(warmer)s and %(colder)s"), **numbers)


def reserve_facts(year: Year, voice: Voice) -> Iterator[Fact]:
    if reserve := year.reserve:
        note = voice.say(
            _("in a year, %(place)s; Envelope’s own caution asks for %(required)s"),
            place=reserve_place(reserve, voice),
            required=with_unit(voice.fixed(reserve.required, 2), WATER_UNIT),
        )
        figure = with_unit(reserve_figure(reserve, voice), WATER_UNIT)
        yield Fact(voice.gettext("Drying reserve of the timber"), figure, note)
