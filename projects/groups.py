"""Walls, roofs, floors and openings: how lists group a project's assemblies."""

from collections.abc import Iterable

from django.utils.translation import pgettext_lazy

from envelope.engine.rules.positions import Position
from envelope.web.live.inputs import Text
from projects.contents import Contents, Entry

HEADINGS: dict[Position, Text] = {
    "wall": pgettext_lazy("group of assemblies", "Walls"),
    "roof": pgettext_lazy("group of assemblies", "Roofs and ceilings"),
    "floor": pgettext_lazy("group of assemblies", "Floors"),
    "opening": pgettext_lazy("group of assemblies", "Windows and doors"),
}


def grouped(contents: Contents, entries: Iterable[Entry] | None = None) -> dict[Position, list[Entry]]:
    """Without empty groups. Each keeps the project's own order."""
    groups: dict[Position, list[Entry]] = {position: [] for position in HEADINGS}
    for entry in contents.assemblies if entries is None else entries:
        groups[contents.position(entry)].append(entry)
    return {position: members for position, members in groups.items() if members}


def in_listed_order(contents: Contents) -> list[Entry]:
    return [entry for members in grouped(contents).values() for entry in members]
