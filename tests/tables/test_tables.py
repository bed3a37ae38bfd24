import pytest

from envelope import tables
from envelope.engine.document.limits import CONDUCTIVITY, DENSITY, MU
from envelope.tables import AmbiguousTableError, Cell, Quantity, TableError

QUANTITIES = (
    Quantity("name", ("name", "název")),
    Quantity("thickness", ("thickness", "tloušťka"), ("d",), {"mm": 1, "m": 1000}),
    Quantity("conductivity", ("conductivity",), ("λ",), {"W/(m·K)": 1}),
)


def column(*texts):
    return [Cell(text, row, 1) for row, text in enumerate(texts, 1)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1250"])
@pytest.mark.parametrize("separator", ",;\t")
def test_cells_keep_their_place_however_the_file_is_saved(encoding, separator):
    text = 'Katalog, 2026\r\n\r\n|NÁZEV|Tloušťka [m]\r\n|"Žula, leštěná"|"0,02"\r\n||\r\n|Cihla|0.3\r\n'
    grid = tables.read_grid(text.replace("|", separator).encode(encoding))
    position, headings = tables.find_header(grid, QUANTITIES)
    name, thickness = headings
    assert [(each.quantity.key, each.unit) for each in headings.values()] == [("name", ""), ("thickness", "m")]
    assert grid.columns[name][position + 1 :] == (Cell("Žula, leštěná", 4, 2), Cell("Cihla", 6, 2))
    assert tables.read_numbers(grid.columns[thickness][position + 1 :], DENSITY._replace(least=0)) == [0.02, 0.3]


@pytest.mark.parametrize(
    ("text", "key", "unit", "remark"),
    [("d, mm", "thickness", "mm", ""), ("Λ (W/mK)", "conductivity", "W/(m·K)", ""), ("d [in]", "thickness", "", "in")],
)
def test_a_heading_gives_its_quantity_and_unit(text, key, unit, remark):
    heading = tables.recognise(Cell(text, 1, 1), QUANTITIES)
    assert (heading.quantity.key, heading.unit, heading.remark) == (key, unit, remark)


@pytest.mark.parametrize(
    ("texts", "bounds", "expected"),
    [
        (["2 600", "", "1\xa0800,5"], DENSITY, [2600, None, 1800.5]),
        (["1,250", "12.5"], DENSITY, [1250, 12.5]),
        (["1,250", "12,5"], DENSITY, [1.25, 12.5]),
        (["1,250"], CONDUCTIVITY, [1.25]),
    ],
)
def test_a_column_settles_its_decimal_mark(texts, bounds, expected):
    assert tables.read_numbers(column(*texts), bounds) == expected


def test_what_is_ambiguous_is_asked():
    with pytest.raises(AmbiguousTableError, match=r"Row 2.*10000 or 10\."):
        tables.read_numbers(column("50", "10,000"), MU)
    with pytest.raises(AmbiguousTableError, match="decimal marks"):
        tables.read_grid("1,5\n2,5")
    assert len(tables.read_grid("1,5\n2,5", separator=",").columns) == 2
    with pytest.raises(AmbiguousTableError, match="same quantity"):
        tables.find_header(tables.read_grid("d;thickness\n1;2"), QUANTITIES)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (b"PK\x03\x04abc", "workbook"),
        (b"\x89PNG\r\n\x1a\n\0\0", "not a text"),
        ("Název;λ\nŽlutá cihla plná;0,8\n".encode() + b"\xe8edic;2", "Line 3 has a damaged"),
        ("Name;λ\nSolid\0 fired brick;0,8", "Line 2 has a damaged"),
        (" \n", "empty"),
        (";;\n", "empty"),
        ("a\n" * 20_001, "20000 rows"),
        ("a;" * 101, "100 columns"),
        ('"' + "a" * 200_000, "never closed"),
    ],
    ids=range(9),
)
def test_a_refusal_names_its_cause(source, cause):
    with pytest.raises(TableError, match=cause):
        tables.read_grid(source)


def test_a_reader_may_admit_fewer_cells():
    assert len(tables.read_grid("a;b\n" * 3, max_cells=6).rows) == 3
    with pytest.raises(TableError, match="more than 6 cells"):
        tables.read_grid("a;b\n" * 3 + "a", max_cells=6)
