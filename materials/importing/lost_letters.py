"""Windows-1250 has no Greek and no ³, so a spreadsheet saves the heading "ρ [kg/m³]" as "? [kg/m?]"."""

import re

from envelope import tables
from envelope.tables import Cell, synonyms

_LOST = re.compile(r"(?<![\w?])\?")
_LOST_POWER = re.compile(r"(?<=/m)\?|(?<=/[cd]m)\?")
_ONLY_OF_LAMBDA = re.compile(r"(?<![\w?])\?(?:D|u|ekv|eq)\b")
_LETTERS = {"λ": (synonyms.CONDUCTIVITY, synonyms.DECLARED_CONDUCTIVITY), "ρ": (synonyms.DENSITY,)}


def restored(cell: Cell) -> Cell:
    """With the letter put back where a unit or a subscript tells which it was."""
    if "?" not in cell.text:
        return cell
    text = _LOST_POWER.sub("³", cell.text)
    for letter, quantities in _LETTERS.items():
        heading = tables.recognise(cell._replace(text=_LOST.sub(letter, text)), quantities)
        if heading and (heading.unit or (not heading.remark and _ONLY_OF_LAMBDA.search(text))):
            return heading.cell
    return cell._replace(text=text)


def lacks_its_symbol(cell: Cell) -> bool:
    return restored(cell).text.startswith("?")
