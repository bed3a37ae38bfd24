"""Word's numbering for bulleted and numbered lists."""

from typing import Any

from docx.document import Document

from reports.word.ooxml import element, twips

LEVELS = 9  # all that Word has
INDENT_MM = 6


class Numbering:
    def __init__(self, document: Document) -> None:
        self._definitions = document.part.numbering_part.element
        first = 1 + max(map(int, self._definitions.xpath("w:abstractNum/@w:abstractNumId")), default=0)
        self._kinds = {False: first, True: first + 1}
        for is_numbered, kind in self._kinds.items():
            levels = (_level(level, is_numbered) for level in range(LEVELS))
            self._definitions.insert(0, element("abstractNum", *levels, abstractNumId=kind))

    def new_list(self, level: int, start: int | None) -> int:
        """The id of a list that counts from `start`, or has bullets."""
        numbers = self._definitions.add_num(self._kinds[start is not None])
        if start is not None:
            numbers.add_lvlOverride(level).add_startOverride(start)
        return int(numbers.numId)


def _level(level: int, is_numbered: bool) -> Any:
    return element(
        "lvl",
        element("start", val=1),
        element("numFmt", val="decimal" if is_numbered else "bullet"),
        element("lvlText", val=f"%{level + 1}." if is_numbered else "•–"[level % 2]),
        element("lvlJc", val="left"),
        element("pPr", element("ind", left=twips(INDENT_MM * (level + 1)), hanging=twips(INDENT_MM))),
        ilvl=level,
    )
