"""Small projects, and what a reader sees of a PDF."""

import io
import re
from base64 import b64encode

from django.utils import translation
from lxml import etree, html
from PIL import Image
from pypdf import PdfReader

from envelope.engine import assess, load
from reports.options import ReportOptions
from reports.pdf.binder import print_here
from reports.report import report_parts, write_report
from tests.builders import BRICK, EPS, assembly, project, solid

# U = 1/(0.13 + 0.3/0.8 + 0.16/0.04 + 0.04) + 0.02 = 0.2400
WALL = assembly(solid(300, BRICK), solid(160, EPS), name="Štítová zeď")
# U = 1/(0.13 + 0.3/0.8 + 0.04) + 0.02 = 1.8549
BARE_WALL = assembly(solid(300, BRICK), name="Bare wall")
HOUSE = project(WALL, BARE_WALL, name="Dům u řeky", identification={"author": "Ateliér Sever", "client": "Obec"})


def slab(conductivity, *, depth=None, **keys):
    """200 mm of one material between 20 °C and −15 °C, a metre long. With a depth it is 3D."""
    more = {"z_mm": [0, depth]} if depth else {}
    fillings = {(-10, 0): {"room": "inside"}, (0, 200): {"material": {"conductivity": conductivity}}}
    fillings[200, 210] = {"room": "outside"}
    return {
        "rooms": {
            "inside": {"temperature": 20, "surface_resistance": 0.13},
            "outside": {"temperature": -15, "surface_resistance": 0.04},
        },
        "blocks": [{"x_mm": list(span), "y_mm": [0, 1000], **more, **filling} for span, filling in fillings.items()],
        **keys,
    }


# L2D = 1/(0.13 + 0.2/2 + 0.04) = 3.7037, ψ = 3.7037 − 3 = 0.704, and fRsi = 1 − 0.25/(0.25 + 0.1 + 0.04) = 0.359
COLD_SLAB = slab(2, name="Holý <beton>", flanking=[{"u": 3, "length_mm": 1000}])


def translucent_png():
    Image.new("RGBA", (30, 20), (200, 30, 30, 128)).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def inline_png():
    return f"data:image/png;base64,{b64encode(translucent_png()).decode()}"


def reader(pdf):
    return PdfReader(io.BytesIO(pdf))


def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in reader(pdf).pages]


def text(pdf):
    return " ".join(pages(pdf))


def pdf_of(document, style, language="en", **options):
    with translation.override(language):
        return write_report(assess(load(document)), printer=print_here, options=ReportOptions(style=style, **options))


def parts_of(document, style, **options):
    """The report's HTML, parsed. It is much quicker to get than the PDF."""
    with translation.override("en"):
        parts = report_parts(assess(load(document)), ReportOptions(style=style, **options))
        return [html.document_fromstring(re.sub("(</t[dh]>|<br>|<small)", r" \1", part)) for part in parts]


def words_of(document, style, **options):
    parts = parts_of(document, style, **options)
    for part in parts:
        etree.strip_elements(part, "svg", with_tail=False)
    return " ".join(" ".join(part.text_content() for part in parts).split())
