"""Small projects, and what a reader sees of a PDF."""

import io

from pypdf import PdfReader

from tests.builders import BRICK, EPS, assembly, project, solid

# U = 1/(0.13 + 0.3/0.8 + 0.16/0.04 + 0.04) + 0.02 = 0.2400
WALL = assembly(solid(300, BRICK), solid(160, EPS), name="Štítová zeď")
# U = 1/(0.13 + 0.3/0.8 + 0.04) + 0.02 = 1.8549
BARE_WALL = assembly(solid(300, BRICK), name="Bare wall")
HOUSE = project(WALL, BARE_WALL, name="Dům u řeky", identification={"author": "Ateliér Sever", "client": "Obec"})


def reader(pdf):
    return PdfReader(io.BytesIO(pdf))


def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in reader(pdf).pages]


def text(pdf):
    return " ".join(pages(pdf))
