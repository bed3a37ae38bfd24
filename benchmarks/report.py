"""A warm report of one assembly against WeasyPrint's blank page. Run with `python -m benchmarks.report`."""

import os
import sys

import django

from benchmarks.timing import fastest, holds
from benchmarks.wall import PROJECT

AT_MOST = 40


def main() -> int:
    os.environ.update(DJANGO_SETTINGS_MODULE="envelope.settings", ENVELOPE_STATELESS="1")
    django.setup()
    from django.utils import translation
    from weasyprint import HTML

    from envelope.engine import assess, load
    from reports.report import write_report

    translation.activate("cs")
    report, blank = fastest(lambda: write_report(assess(load(PROJECT))), lambda: HTML(string="").write_pdf(), rounds=7)
    return 0 if holds(("Report of an eight-layer wall", report), ("WeasyPrint's blank page", blank), AT_MOST) else 1


if __name__ == "__main__":
    sys.exit(main())
