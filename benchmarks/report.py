"""A warm report of one assembly against WeasyPrint's blank page. Run with `python -m benchmarks.report`."""

import os
import sys

import django

from benchmarks.timing import fastest, holds

AT_MOST = 40
# Name, thickness in mm, λ, ρ and μ. Made-up but ordinary values; only the amount of work matters.
LAYERS = [
    ("Lime plaster", 15, 0.88, 1600, 6),
    ("Hollow brick", 300, 0.25, 800, 10),
    ("Old render", 20, 0.99, 2000, 19),
    ("Adhesive", 10, 0.8, 1500, 20),
    ("EPS", 160, 0.04, 15, 30),
    ("Base coat", 4, 0.8, 1500, 20),
    ("Thin render", 2, 0.7, 1800, 40),
]


def main() -> int:
    os.environ.update(DJANGO_SETTINGS_MODULE="envelope.settings", ENVELOPE_STATELESS="1")
    django.setup()
    from django.utils import translation
    from weasyprint import HTML

    from envelope.engine import assess, load
    from reports.protocol import write_report

    layers = [
        {"thickness_mm": mm, "material": {"name": name, "conductivity": conductivity, "density": density, "mu": mu}}
        for name, mm, conductivity, density, mu in LAYERS
    ]
    wall = {"format": "envelope", "version": 1, "name": "House", "assemblies": [{"name": "Wall", "layers": layers}]}
    translation.activate("cs")
    report, blank = fastest(lambda: write_report(assess(load(wall))), lambda: HTML(string="").write_pdf(), rounds=7)
    return 0 if holds(("Report of a seven-layer wall", report), ("WeasyPrint's blank page", blank), AT_MOST) else 1


if __name__ == "__main__":
    sys.exit(main())
