"""The worked solution as paper needs it: every step, and nothing that the report states elsewhere."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from envelope.drawing.heat.words import short_months
from envelope.voice import Voice
from envelope.wording.worked.blocks import Block, Heading, Outcome, Step, Table


def condensed(blocks: Iterable[Block]) -> Iterator[Block]:
    """Verdicts are left to the table of checks, and a heading over a single step becomes its label."""
    for group in _under_headings(block for block in blocks if not isinstance(block, Outcome)):
        match group:
            case [Heading(text=text, detail=""), Step() as step]:
                yield replace(step, label=text)
            case _:
                yield from group


def months_across(table: Table, voice: Voice) -> Table:
    """A table of twelve months turned on its side, under their short names."""
    names, *quantities = zip(table.columns, *table.rows, strict=True)
    return replace(table, columns=(names[0], *short_months(voice)), rows=tuple(quantities))


def _under_headings(blocks: Iterable[Block]) -> list[list[Block]]:
    groups: list[list[Block]] = [[]]
    for block in blocks:
        if isinstance(block, Heading):
            groups.append([])
        groups[-1].append(block)
    return groups
