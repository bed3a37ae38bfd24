import csv
import io
import xml.etree.ElementTree as ET
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from envelope.web.spreadsheets import Sheet, write_csv, write_xlsx

FORMULAS = ["=1+1", "+420 1", "-2+3", "@SUM(A1)", " =1", "\t=1"]
LOOKALIKES = ["{=1+1}", "007", "1,5", "1.2.2026", "https://example.com", "<r><b>x</r>", 'Žluťoučký "kůň"\nřádek']


def read_csv(content, **dialect):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""), **dialect))


def test_text_comes_back_from_a_workbook_as_it_was_and_numbers_as_numbers():
    texts = [*FORMULAS, *LOOKALIKES]
    content = write_xlsx(Sheet("Texts", texts, [texts]), Sheet("Numbers", ["a", "b", "c"], [[0, None, -7.25]]))
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    assert book.get_sheet_by_name("Texts").to_python() == [texts, texts]
    assert book.get_sheet_by_name("Numbers").to_python()[1] == [0, "", -7.25]
    sheet = zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
    assert b"<f" not in sheet
    assert b"hyperlink" not in sheet


def test_any_text_can_name_a_sheet():
    content = write_xlsx(*(Sheet(name, ["a"], []) for name in ["'a/b'", "A B", "", "x" * 40, "x" * 41, "_x0041_"]))
    names = CalamineWorkbook.from_filelike(io.BytesIO(content)).sheet_names
    assert names == ["a b", "A B 2", "3", "x" * 31, "x" * 29 + " 2", "_ x0041_"]


def test_a_sheet_prints_one_page_wide_and_a_row_is_as_high_as_its_text():
    content = write_xlsx(Sheet("A", ["a", "b"], [["one two three", 1], ["one", 2]], widths=(6, 6)))
    sheet = ET.fromstring(zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml"))
    assert sheet.find("{*}pageSetup").attrib == {"paperSize": "9", "fitToHeight": "0", "orientation": "landscape"}
    assert [round(float(row.get("ht", 15)) / 15) for row in sheet.iterfind(".//{*}row")] == [1, 3, 1]


@pytest.mark.parametrize("text", FORMULAS)
def test_csv_text_cannot_start_a_formula(text):
    for row in read_csv(write_csv([text], [[text]])):
        assert row[0].lstrip("\t").startswith("'")
        assert row[0].replace("'", "") == text


def test_csv_text_starts_no_formula_where_a_spreadsheet_splits_at_semicolons():
    assert read_csv(write_csv(["a;=1+1"], []), delimiter=";") == [["a", "'=1+1"]]


def test_csv_leaves_other_text_and_numbers_alone():
    rows = read_csv(write_csv(LOOKALIKES, [[-1.5, 10.0, 0.00001, None, "-", "a-b@example.com"]]))
    assert rows == [LOOKALIKES, ["-1.5", "10", "0.00001", "", "-", "a-b@example.com"]]


def test_csv_for_a_czech_spreadsheet():
    assert write_csv(["d", "λ"], [[1.5, "1.5"]], delimiter=";", decimal_mark=",") == "\ufeffd;λ\r\n1,5;1.5\r\n".encode()
