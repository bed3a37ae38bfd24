"""The worked solution, as a textbook would set it out. Each chapter is a module that only reads the result."""

from collections.abc import Callable, Iterable

from envelope.engine import AssemblyResult
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.bridges.worked import metal as bridges
from envelope.wording.heat.worked import (
    corrections,
    ground,
    layers,
    limits,
    opening,
    resistance,
    temperatures,
    transmittance,
)
from envelope.wording.heat.worked import stored_heat as storage
from envelope.wording.moisture.worked import design_day as vapour
from envelope.wording.moisture.worked import surface, year
from envelope.wording.worked.blocks import Block, Chapter, Note
from envelope.wording.worked.pen import Pen

__all__ = ["Chapter", "worked_solution"]

_CHAPTERS: tuple[tuple[str, str, Callable[[AssemblyResult, Pen], Iterable[Block]]], ...] = (
    ("bridges", _("Profiles and fixings"), bridges.write),
    ("layers", _("Resistance of each layer"), layers.write),
    ("resistance", _("Total thermal resistance"), resistance.write),
    ("opening", _("Window or door"), opening.write),
    ("corrections", _("Corrections to U"), corrections.write),
    ("transmittance", _("Thermal transmittance"), transmittance.write),
    ("limits", _("Limits of U"), limits.write),
    ("ground", _("U with the soil"), ground.write),
    ("surface", _("Temperature factor of the inside surface"), surface.write),
    ("temperatures", _("Temperatures through the assembly"), temperatures.write),
    ("vapour", _("Vapour diffusion on the design day"), vapour.write),
    ("year", _("Moisture through the year"), year.write),
    ("summer", _("Response to the summer’s daily wave"), storage.write_summer),
    ("contact", _("Contact temperature drop"), storage.write_contact),
)


def worked_solution(result: AssemblyResult, voice: Voice) -> tuple[Chapter, ...]:
    """A chapter with nothing to say is left out, so an assembly without layers has none."""
    pen = Pen(voice)
    if result.lacks_field:
        reasons = tuple(Note(finding.say(voice)) for finding in result.reasons("u"))
        return (Chapter("transmittance", voice.gettext("Thermal transmittance"), reasons),)
    chapters = (Chapter(key, voice.gettext(title), tuple(write(result, pen))) for key, title, write in _CHAPTERS)
    return tuple(chapter for chapter in chapters if chapter.blocks)
