"""How wide the columns of a table are. They are fixed, so that every word processor lays them out alike."""

from collections.abc import Iterator, Sequence

from lxml.html import HtmlElement

from reports.word.styles import CELL_PADDING_MM, TABLE_POINTS

# Tables that follow one another and should line up. Any other goes by its text.
_SHARES = {
    "steps": (0.3, 0.7),
    "facts": (0.25, 0.75),
    "checks": (0.24, 0.61, 0.15),
    "signature": (0.41, 0.18, 0.41),
    "beside-small": (0.26, 0.74),
    "beside": (0.45, 0.55),
}
_EM_MM = TABLE_POINTS / 72 * 25.4
_NARROW, _WIDE = frozenset("ijlftrIí.,:;·/()[]-* \N{NBSP}"), frozenset("mwMW%✓✗")
_LONGEST_WORD_MM, _LONGEST_LINE_MM = 35, 110
_OWN_LINE = {"br", "small", "div", "p"}


def span_of(cell: HtmlElement) -> int:
    return int(cell.get("colspan", 1))


def column_widths(table: HtmlElement, rows: Sequence[Sequence[HtmlElement]], width_mm: float) -> list[float]:
    count = max(sum(map(span_of, row)) for row in rows)
    for name, shares in _SHARES.items():
        if name in table.classes and len(shares) == count:
            return [share * width_mm for share in shares]
    least, wanted = _needs(rows, count)
    if sum(wanted) <= width_mm:
        return [each + (width_mm - sum(wanted)) / count for each in wanted]
    if sum(least) >= width_mm:
        return [each * width_mm / sum(least) for each in least]
    share = (width_mm - sum(least)) / (sum(wanted) - sum(least))
    return [narrow + (wide - narrow) * share for narrow, wide in zip(least, wanted, strict=True)]


def _needs(rows: Sequence[Sequence[HtmlElement]], count: int) -> tuple[list[float], list[float]]:
    """For each column, the width of its longest word and of its longest line. A heading may wrap."""
    least, wanted = [0.0] * count, [0.0] * count
    for row in rows:
        column = 0
        for cell in row:
            for text in "".join(_pieces(cell)).split("\r") if span_of(cell) == 1 else ():
                words = text.replace("\n", " ").split(" ")
                whole = min(_width(" ".join(filter(None, words))), _LONGEST_LINE_MM)
                word = min(
                    whole if cell.tag == "td" and "number" in cell.classes else max(map(_width, words)),
                    _LONGEST_WORD_MM,
                )
                least[column] = max(least[column], word)
                wanted[column] = max(wanted[column], word if cell.tag == "th" else whole)
            column += span_of(cell)
    return least, wanted


def _pieces(element: HtmlElement) -> Iterator[str]:
    """Its text, with a carriage return wherever a line ends."""
    yield element.text or ""
    for child in element:
        end = "\r" if child.tag in _OWN_LINE else ""
        yield from (end, *_pieces(child), end, child.tail or "")


def _width(words: str) -> float:
    ems = sum(
        0.33 if each in _NARROW else 0.95 if each in _WIDE else 0.72 if each.isupper() else 0.58 for each in words
    )
    return ems * _EM_MM + 2 * CELL_PADDING_MM + 0.5
