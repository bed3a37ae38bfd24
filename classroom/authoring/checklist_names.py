"""The items of a checklist in words."""

from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from classroom.tasks.checklist import Item, ItemKind
from envelope.engine.rules import Edition, LevelName
from envelope.voice import gettext_noop
from envelope.web.language import voice
from envelope.web.live.inputs import Choice, Text
from envelope.wording.rules.edition import about_level

# As the teacher chooses them, with the count, level or class in an input after the name.
KIND_NAMES: dict[ItemKind, Text] = {
    "walls": _("Different walls, at least"),
    "roofs": _("Different roofs or ceilings, at least"),
    "floors": _("Different floors, at least"),
    "openings": _("Different windows or doors, at least"),
    "u": _("Every assembly reaches a level of U"),
    "surface": _("The inside surface of every assembly passes"),
    "condensation": _("Condensation passes in every assembly"),
    "junctions": _("Different solved junctions, at least"),
    "junctions_pass": _("Every junction passes"),
    "envelope": _("The whole envelope has walls, a roof, a floor and windows"),
    "mean_u": _("The mean U meets the reference value"),
    "energy_class": _("The mean U reaches a class"),
    "site": _("The site is chosen"),
    "identification": _("The building, address and author are filled in"),
}
_LEVELS: dict[LevelName, str] = {
    "required": gettext_noop("the required U"),
    "recommended": gettext_noop("the recommended U"),
    "passive": gettext_noop("the U for passive buildings"),
}


def level_name(level: LevelName, edition: Edition) -> str:
    return about_level(edition, level, _LEVELS[level], gettext_noop("the level “%(name)s”"), voice())


def level_choices(edition: Edition) -> list[Choice]:
    return [Choice(level, level_name(level, edition)) for level in _LEVELS]


def item_name(item: Item, edition: Edition) -> str:
    n = item.count
    names = {
        "walls": ngettext("At least %(count)s wall", "At least %(count)s different walls", n),
        "roofs": ngettext("At least %(count)s roof or ceiling", "At least %(count)s different roofs or ceilings", n),
        "floors": ngettext("At least %(count)s floor", "At least %(count)s different floors", n),
        "openings": ngettext("At least %(count)s window or door", "At least %(count)s different windows or doors", n),
        "junctions": ngettext("At least %(count)s solved junction", "At least %(count)s different solved junctions", n),
        "u": gettext("Every assembly reaches: %(level)s"),
        "energy_class": gettext("The mean U is in class %(class)s or better"),
    }
    values = {"count": n, "level": level_name(item.level, edition), "class": item.energy_class}
    return names[item.kind] % values if item.kind in names else str(KIND_NAMES[item.kind])
