"""A formula without a result must not pass for an empty cell, or the material would silently lose that value."""

import io
import zipfile

import pytest
import xlwt

from tests.materials.tables import materials, ods, read, xlsx, zipped

HEADER = ["Name", "λ", "μ"]


def edited(package, old, new):
    with zipfile.ZipFile(io.BytesIO(package)) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    assert any(old in part for part in parts.values())
    return zipped({name: part.replace(old, new) for name, part in parts.items()})


def failed_xlsx(stored="#DIV/0!"):
    return xlsx(A=[HEADER, ["EPS", 0.04, ("=1/0", stored)]])


def failed_ods():
    cell = b'office:value-type="string" office:string-value="" calcext:value-type="error"><text:p>#'
    return edited(ods(A=[HEADER, ["EPS", 0.04, "#DIV/0!"]]), b'office:value-type="string"><text:p>#', cell)


def failed_xls():
    output, book = io.BytesIO(), xlwt.Workbook()
    sheet = book.add_sheet("A")
    for place, value in enumerate([*HEADER, "EPS", 0.04]):
        sheet.write(*divmod(place, 3), value)
    sheet.row(1).set_cell_error(2, "#DIV/0!")
    book.save(output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "shown"),
    [
        (failed_xlsx, "#DIV/0!"),
        (failed_ods, "#DIV/0!"),
        (failed_xls, "#DIV/0!"),
        (lambda: failed_xlsx(stored=""), "#N/A"),
        (lambda: "Name;λ;μ\nEPS;0,04;#DĚLENÍ_NULOU!", "#DĚLENÍ_NULOU!"),
    ],
)
def test_a_failed_formula_is_a_fault_in_its_place(make, shown):
    [fault] = read(make()).faults
    assert fault.startswith(f"Row 2, column 3, “{shown}”: This formula failed")


def test_a_failed_formula_is_no_name():
    [fault] = read(xlsx(A=[HEADER, [("=A9", "#REF!"), 0.04, 30]])).faults
    assert fault.startswith("Row 2, column 1, “#REF!”: This formula failed")


def test_a_formula_that_gives_empty_text_is_an_empty_cell():
    content = edited(failed_xlsx(stored=""), b'<c r="C2">', b'<c r="C2" t="str">')
    assert materials(content) == [{"name": "EPS", "conductivity": 0.04}]
