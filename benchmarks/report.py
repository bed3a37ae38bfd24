"""Warm reports: one wall against WeasyPrint's blank page, and 20 walls after an edit against their first report.

Run with `python -m benchmarks.report`.
"""

import os
import sys
from copy import deepcopy
from functools import partial
from itertools import count
from typing import Any

import django

from benchmarks.timing import fastest, holds, seconds
from benchmarks.wall import INSULATION, PROJECT, WALL

TIMES_A_BLANK_PAGE = {"brief": 45, "full": 106}  # the full report took 106 before it was PDF/A
WALLS, SHARE_AFTER_AN_EDIT = 20, 0.25

_houses = count(1)


def _unseen(project: dict[str, Any]) -> dict[str, Any]:
    """The name heads every page, so no part of the report has been laid out before."""
    return project | {"name": f"House {next(_houses)}"}


def _wall(number: int, insulation_mm: int) -> dict[str, Any]:
    wall: dict[str, Any] = deepcopy(WALL) | {"name": f"Wall {number + 1}"}
    wall["layers"][INSULATION]["thickness_mm"] = insulation_mm
    return wall


def _print(project: dict[str, Any], style: str) -> None:
    from envelope.engine import assess, load
    from reports.options import ReportOptions
    from reports.report import write_report

    write_report(assess(load(project)), options=ReportOptions.model_validate({"style": style}))


def _one_wall(style: str) -> bool:
    from weasyprint import HTML

    report, blank = fastest(lambda: _print(_unseen(PROJECT), style), lambda: HTML(string="").write_pdf(), rounds=7)
    name = f"A {style} report of an eight-layer wall"
    return holds((name, report), ("WeasyPrint's blank page", blank), TIMES_A_BLANK_PAGE[style])


def _one_edit(style: str) -> bool:
    walls, times = [_wall(number, 160 + number) for number in range(WALLS)], []
    for _round in range(2):
        first = _unseen(PROJECT | {"assemblies": walls})
        edited = first | {"assemblies": [_wall(0, 200), *walls[1:]]}
        times.append([seconds(partial(_print, each, style)) for each in (first, edited)])
    before, after = map(min, zip(*times, strict=True))
    return holds(
        ("The next, after one edit", after), (f"A {style} report of {WALLS} walls", before), SHARE_AFTER_AN_EDIT
    )


def main() -> int:
    os.environ.update(DJANGO_SETTINGS_MODULE="envelope.settings", ENVELOPE_STATELESS="1")
    django.setup()
    from django.utils import translation

    translation.activate("cs")
    met = [measure(style) for measure in (_one_wall, _one_edit) for style in TIMES_A_BLANK_PAGE]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
