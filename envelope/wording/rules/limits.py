"""What each of an edition's limits is called, beside the table of U. The Limits page and the report both list these."""

from typing import NamedTuple

from envelope.engine.rules import LEVELS, Edition
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import WATER_UNIT, limit_text
from envelope.wording.rules.edition import level_name

_PSI = "W/(m·K)"
_TO_A_CONSTRUCTION = _("ψ of a wall to another construction, %(level)s")
_TO_A_WINDOW = _("ψ of a wall to a window or door, %(level)s")


class NamedLimit(NamedTuple):
    path: str  # in the edition, and in an own rule set
    label: str  # marked for translation
    unit: str

    def title(self, edition: Edition, voice: Voice) -> str:
        """It may hold the name of a level, which is the user's text."""
        level = next((each for each in LEVELS if self.path.endswith(f".{each}")), None)
        return voice.say(self.label, level=level and level_name(edition, level, voice))

    def figure(self, edition: Edition, voice: Voice) -> str:
        value = edition.value_at(self.path)
        return (
            limit_text(value, voice)
            if self.unit in (_PSI, WATER_UNIT) and "light" not in self.path
            else voice.plain(value)
        )


NAMED_LIMITS = (
    *(NamedLimit(f"psi.construction.{level}", _TO_A_CONSTRUCTION, _PSI) for level in LEVELS),
    *(NamedLimit(f"psi.window.{level}", _TO_A_WINDOW, _PSI) for level in LEVELS),
    NamedLimit("condensate.sensitive.fixed_kg_m2", _("Condensate in a sensitive assembly"), WATER_UNIT),
    NamedLimit(
        "condensate.sensitive.percent", _("Condensate in a sensitive assembly, by the wetted layer’s mass"), "%"
    ),
    NamedLimit(
        "condensate.sensitive.light_percent", _("Condensate in a sensitive assembly, by a light material’s mass"), "%"
    ),
    NamedLimit("condensate.other.fixed_kg_m2", _("Condensate in any other assembly"), WATER_UNIT),
    NamedLimit("condensate.other.percent", _("Condensate in any other assembly, by the wetted layer’s mass"), "%"),
    NamedLimit(
        "condensate.other.light_percent", _("Condensate in any other assembly, by a light material’s mass"), "%"
    ),
    NamedLimit("condensate.light_up_to_kg_m3", _("A wetted material is light up to a density of"), "kg/m³"),
    NamedLimit("mould_from_percent", _("Mould grows from a surface humidity of"), "%"),
    NamedLimit("floors.very_warm", _("Contact temperature drop of a very warm floor"), "°C"),
    NamedLimit("floors.warm", _("Contact temperature drop of a warm floor"), "°C"),
    NamedLimit("floors.less_warm", _("Contact temperature drop of a less warm floor"), "°C"),
    NamedLimit("steep_over_degrees", _("A roof is steep over a slope of"), "°"),
    NamedLimit("light_under_kg_m2", _("An assembly is light under an areal mass of"), "kg/m²"),
    NamedLimit("humid_room_over_percent", _("The table of U holds up to a room humidity of"), "%"),
    NamedLimit("prevailing.coolest", _("The table of U holds from a prevailing temperature of"), "°C"),
    NamedLimit("prevailing.warmest", _("The table of U holds up to a prevailing temperature of"), "°C"),
    NamedLimit("prevailing.least", _("No limit of U applies below a prevailing temperature of"), "°C"),
)
