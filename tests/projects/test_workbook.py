"""The formulas are evaluated here, apart from the engine and from the values stored beside them."""

import io
import re
import xml.etree.ElementTree as ET
import zipfile

import pytest
from django.urls import reverse
from python_calamine import CalamineWorkbook

from envelope.engine import load
from envelope.engine.solver import solve_now
from projects import store
from projects.exchange.workbook.book import write_workbook
from tests.builders import BRICK, EPS, TIMBER, WOOL, air, assembly, foil, framed, project, solid, tapered

pytestmark = pytest.mark.django_db

WALL = assembly(solid(400, BRICK), solid(160, EPS), name="Wall")


class Book:
    def __init__(self, *assemblies):
        content = write_workbook(load(project(*assemblies)), "=House")
        book, package = CalamineWorkbook.from_filelike(io.BytesIO(content)), zipfile.ZipFile(io.BytesIO(content))
        self.names, self.stored, self.formulas = book.sheet_names, {}, {}
        for number, name in enumerate(self.names, 1):
            for line, row in enumerate(book.get_sheet_by_name(name).to_python(skip_empty_area=False), 1):
                self.stored |= {(name, f"{'ABCDEFGHI'[place]}{line}"): value for place, value in enumerate(row)}
            for cell in ET.fromstring(package.read(f"xl/worksheets/sheet{number}.xml")).iterfind(".//{*}c"):
                if formula := cell.findtext("{*}f"):
                    self.formulas[name, cell.get("r")] = formula

    def beside(self, sheet, label, column="D"):
        [row] = [
            at[1:]
            for (name, at), text in self.stored.items()
            if (name, at[0]) == (sheet, "A") and text.startswith(label)
        ]
        return sheet, column + row

    def value(self, sheet, address):
        formula = self.formulas.get((sheet, address))
        if formula is None:
            return self.stored[sheet, address] or 0
        if other := re.fullmatch(r"'(.*)'!(\w+)", formula):
            return self.value(other[1].replace("''", "'"), other[2])
        formula = re.sub(
            r"D(\d+):D(\d+)", lambda m: ",".join(f"D{n}" for n in range(int(m[1]), int(m[2]) + 1)), formula
        )
        formula = re.sub(r"\b[A-I]\d+\b", lambda found: repr(self.value(sheet, found[0])), formula)
        return eval(formula, {"SUM": lambda *terms: sum(terms), "ABS": abs, "IF": lambda test, a, b: a if test else b})


def test_a_plain_wall_follows_its_thickness_and_withdraws_its_verdict():
    book = Book(WALL)
    assert book.stored["Summary", "D5"] == pytest.approx(1 / (0.13 + 0.5 + 4 + 0.04) + 0.02)
    assert book.value("Summary", "G5") == "✓ passes"
    book.stored[book.beside("Wall", "EPS", "B")] = 40
    assert book.value("Summary", "C5") == pytest.approx(0.13 + 0.5 + 1 + 0.04)
    assert book.value("Summary", "D5") == pytest.approx(1 / 1.67 + 0.02)
    assert book.value("Summary", "G5") == "assess again"


STUDS = framed(160, (60, TIMBER), (565, WOOL))
PLAIN = [
    assembly(solid(300, BRICK), foil(10), air(30), solid(100, WOOL, settlement_percent=10, air_void_level=2)),
    assembly(solid(100, WOOL, bridge_penalties=[{"percent": 20}]), air(40, 2000), solid(20, TIMBER)),
    assembly(solid(100, EPS), solid(100, BRICK, counted=False), element="heated_to_ground"),
]
STATED = [
    assembly(solid(300, BRICK), STUDS),
    assembly(solid(300, BRICK), STUDS, method="field"),
    assembly(solid(100, EPS), tapered(EPS, (10, (20, 200)))),
    assembly(solid(100, EPS), air(40, 1000), solid(100, BRICK)),
    {"element": "window", "opening": {"u": 0.9}},
]


@pytest.mark.parametrize("each", [*PLAIN, *STATED])
def test_every_formula_gives_its_stored_value_and_only_a_plain_u_is_one(each, monkeypatch):
    monkeypatch.setattr("projects.exchange.workbook.book.CachedFields", lambda: solve_now)
    book = Book(each | {"name": "S"}, assembly(name="Empty"))
    assert book.formulas
    for place in book.formulas:
        assert book.value(*place) == pytest.approx(book.stored[place])
    assert (book.beside("S", "U [") in book.formulas) == (each in PLAIN)
    assert book.stored[book.beside("S", "U [", "E")].startswith("Stated value") == (each in STATED)


@pytest.mark.parametrize("each", [*PLAIN, *STATED])
def test_no_verdict_outlives_a_change_of_any_number(each, monkeypatch):
    monkeypatch.setattr("projects.exchange.workbook.book.CachedFields", lambda: solve_now)
    book = Book(each | {"name": "S"})
    typed = [at for at, value in book.stored.items() if isinstance(value, float) and at not in book.formulas]
    assert typed
    for place in typed:
        book.stored[place] += 0.001
        assert book.value("Summary", "G5") == "assess again", place
        book.stored[place] -= 0.001


def test_a_field_that_is_not_solved_yet_gives_no_u():
    book = Book(assembly(solid(300, BRICK), STUDS, method="field", name="S"))
    assert (book.stored["Summary", "D5"], book.stored["Summary", "G5"]) == ("", "? not assessed")
    assert book.beside("S", "The temperature field has not been solved")


def test_names_stay_text_and_make_valid_sheets():
    names = ["=1+1", "Summary", "O'Neil [1]", "History", "SORT(a)", "x" * 40, "X" * 40]
    book = Book(*(assembly(solid(100, EPS, name="=2+2"), name=name) for name in names))
    assert book.names[1:] == ["=1+1", "Summary 2", "O'Neil 1", "History 2", "SORT (a)", "x" * 31, "X" * 29 + " 2"]
    assert [book.stored["Summary", f"A{row}"] for row in (1, *range(5, 12))] == ["=House", *names]
    assert not any(address.startswith("A") for _sheet, address in book.formulas)
    assert [book.value("Summary", f"C{row}") for row in range(5, 12)] == pytest.approx([2.67] * 7)


def test_only_those_who_may_read_the_project_get_it(owner, owner_client, stranger_client, client):
    url = reverse("exchange:workbook", args=[store.create_project(owner, load(project(WALL, name="Dům"))).pk])
    assert CalamineWorkbook.from_filelike(io.BytesIO(owner_client.get(url).content)).sheet_names == ["Summary", "Wall"]
    assert stranger_client.get(url).status_code == client.get(url).status_code == 404
