import datetime as dt
import json

import pytest
from django.core.management import call_command

from envelope.tables import TableError
from materials.importing.answers import Meaning
from tests.materials.tables import materials, ods, read, xls, xlsx, zipped

ROWS = [
    ["Katalog – kancelář"],
    [],
    ["Název", "Lambda [W/(m·K)]", "Objemová hmotnost [kg/m3]", "Faktor difuzního odporu"],
    ["Žula", 2.8, "2 600", 10000],
    ["Vzduch", "0,025", 1.225, None],
]
EXPECTED = [
    {"name": "Žula", "conductivity": 2.8, "density": 2600, "mu": 10000},
    {"name": "Vzduch", "conductivity": 0.025, "density": 1.225},
]
WRITERS = [xlsx, xls, ods]


def asked(content, **answers):
    return [question.about for question in read(content, **answers).questions]


@pytest.mark.parametrize("write", WRITERS)
def test_a_workbook_gives_the_one_sheet_with_materials(write):
    assert materials(write(Notes=[["Read me"]], Data=ROWS)) == EXPECTED


@pytest.mark.parametrize("write", WRITERS)
def test_a_number_that_became_a_date_is_a_fault_in_its_place(write):
    [fault] = read(write(Data=[[], [None, "Name", "λ"], [None, "Granite", dt.date(2024, 8, 2)]])).faults
    assert fault.startswith("Row 3, column 3, “2024-08-02”: The spreadsheet has turned this into a date")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
@pytest.mark.parametrize(("separator", "mark"), [(";", ","), ("\t", ","), (",", "."), ("|", ".")])
def test_text_reads_alike_however_it_was_saved(encoding, separator, mark):
    rows = [[str(cell or "").replace(",", ".").replace(".", mark) for cell in row] for row in ROWS]
    assert materials("\r\n".join(map(separator.join, rows)).encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    "headings",
    [
        "Název;Deklarovaná λ [W/(m·K)];Návrhová λ [W/(m·K)];Objemová hmotnost ρ [kg/m³];Faktor difuzního odporu μ",
        "Název;λD;λu;ρ [kg/m³];Faktor difuzního odporu",
        "Název;λD;λ;ρ;Faktor difuzního odporu\n;W/(m·K);W/(m·K);kg/m³;",
        "Název;Součinitel tepelné vodivosti;;Hustota;Faktor difuzního odporu\n;λD;λu;kg/m³;",
    ],
)
def test_headings_survive_a_code_page_without_greek(headings):
    content = f"{headings}\nEPS;0,039;;18;30\nVata;0,035;0,038;30;1".encode("cp1250", errors="replace")
    assert materials(content) == [
        {"name": "EPS", "declared_conductivity": 0.039, "density": 18, "mu": 30},
        {"name": "Vata", "conductivity": 0.038, "density": 30, "mu": 1},
    ]


@pytest.mark.parametrize("heading", ["? [-]", "?", "?d", "?U [W/(m2K)]"])
def test_a_lost_letter_that_nothing_tells_is_asked_about(heading):
    content = f"Název;Lambda;{heading}\nEPS;0,04;30"
    assert "lost its Greek letter" in read(content).questions[0].text
    assert materials(content, columns={3: Meaning("mu")}) == [{"name": "EPS", "conductivity": 0.04, "mu": 30}]


def test_cells_shown_as_percentages_are_asked_about():
    rows = [["Name", "λD", "Surcharge"], ["Glass", 0.04, "-"], ["EPS", 0.039, 0.03], ["Straw", 0.05, 0.35]]
    assert asked(xlsx(A=rows)) == ["columns"]


@pytest.mark.parametrize(("last", "count"), [("Celkem;2,84", 2), ("Total;0,035", 3), ("Mramor;2,84", 3)])
def test_a_row_of_sums_is_no_material(last, count):
    reading = read(f"Název;λ\nŽula;2,8\nEPS;0,04\n{last}")
    assert (len(reading.lines), reading.notes) == (count, ["Row 4 is a total, and is left out."] * (3 - count))


def test_a_formula_gives_its_stored_value():
    assert materials(xlsx(A=[["Name", "λ"], ["EPS", ("=38/1000", 0.038)]])) == [{"name": "EPS", "conductivity": 0.038}]


def test_two_fitting_sheets_are_a_question():
    book = xlsx(Old=[["Name", "λ"], ["A", 1]], New=ROWS)
    assert asked(book) == ["sheet"]
    assert materials(book, sheet="new") == EXPECTED
    with pytest.raises(TableError, match="The workbook has: Old, New"):
        read(book, sheet="Other")


@pytest.mark.parametrize(
    ("heading", "cell", "key", "value"),
    [
        ("λ [mW/(m·K)]", "38", "conductivity", 0.038),
        ("THERMAL CONDUCTIVITY (mW/mK)", "38", "conductivity", 0.038),
        ("Návrhová λ [W·m⁻¹·K⁻¹]", "0,04", "conductivity", 0.04),
        ("? [W/(m.K)]", "0,04", "conductivity", 0.04),
        ("λ", "38 mW/(m·K)", "conductivity", 0.038),
        ("λD", "0,04", "declared_conductivity", 0.04),
        ("Součinitel tepelné vodivosti λD [W/m/K]", "0,04", "declared_conductivity", 0.04),
        ("Lambda (declared)", "0,04", "declared_conductivity", 0.04),
        ("λ;c [kJ/(kg·K)]", "1;0,84", "specific_heat", 840),
        ("λ;ρ [g/cm3]", "1;2,6", "density", 2600),
        ("λ;µ [-]", "1;35", "mu", 35),
        ("λ;Tloušťka [cm]", "1;12", "usual_thickness_mm", 120),
        ("λ;Kategorie", "1;ZDIVO", "category", "masonry"),
        ("λ;c\n;W/(m·K);kJ/(kg·K)", "1;2,1", "specific_heat", 2100),
    ],
)
def test_headings_and_units(heading, cell, key, value):
    assert materials(f"Materiál;{heading}\nA;{cell}")[0][key] == value


def test_the_design_value_wins_over_the_declared_one():
    assert materials("Name;λD;λu;Surcharge\nA;0,039;0,04;3\nB;0,035;;7") == [
        {"name": "A", "conductivity": 0.04},
        {"name": "B", "declared_conductivity": 0.035, "surcharge_percent": 7},
    ]


@pytest.mark.parametrize(
    ("text", "answers", "values"),
    [
        ("Name;λ;μ\nA;1;1,250", {"decimal_mark": "."}, {"mu": 1250}),
        ("Name;λ;μ\nA;1;1,250", {"decimal_mark": ","}, {"mu": 1.25}),
        ("Name;λ;c\nA;1;2,1", {"columns": {3: Meaning("specific_heat", "kJ/(kg·K)")}}, {"specific_heat": 2100}),
        ("Name;λ\nA;38", {"columns": {2: Meaning("conductivity", "mW/(m·K)")}}, {"conductivity": 0.038}),
        ("Name;λ [Btu/(h·ft·F)]\nA;2", {"columns": {2: Meaning("conductivity")}}, {"conductivity": 2}),
        ("Name;λ dry;λ wet\nA;1;2", {"columns": {3: Meaning("conductivity")}}, {"conductivity": 2}),
        ("A;2\nB;3", {"columns": {1: Meaning("name"), 2: Meaning("conductivity")}}, {"name": "A"}),
        ("Name;λ\nBricks;\nA;2", {"skip_text_rows": True}, {"name": "A"}),
        (
            xlsx(A=[["Name", "λD", "Surcharge [%]"], ["A", 0.04, 0.03]]),
            {"columns": {3: Meaning("surcharge_percent", "0.03 = 3 %")}},
            {"surcharge_percent": 3},
        ),
    ],
    ids=range(9),
)
def test_what_is_ambiguous_is_asked(text, answers, values):
    assert set(asked(text)) == set(answers)
    assert materials(text, **answers)[0].items() >= values.items()


def test_other_columns_tell_the_decimal_mark():
    assert materials("Name;λ;μ\nA;0.2;10,000")[0]["mu"] == 10000


def test_every_fault_is_found():
    reading = read(f"Name;λ;ρ\nA;x;-5\n;1;\nC;;20\n{'n' * 201};1;")
    places = [fault.replace(":", ",").split(", ")[:2] for fault in reading.faults]
    assert places == [[f"Row {r}", f"column {c}"] for r, c in [(2, 2), (2, 3), (3, 1), (4, 2), (5, 1)]]


def test_an_unquoted_decimal_comma_shifts_no_value():
    assert "more cells than there are headings" in read("Name,λ,ρ\nGranite,2,8,2600\nBrick,1,1800").faults[0]


def test_the_row_limit_counts_materials_only():
    text = "Title\nName;λ\n" + "A;1\n" * 20_000
    assert len(read(text).lines) == 20_000
    with pytest.raises(TableError, match="more than 20000 rows"):
        read(text + "B;1")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"%PDF-1.7", "a PDF document"),
        (lambda: b"\x89PNG\r\n", "a picture"),
        (lambda: b"ISO-10303-21;\nHEADER;", "an IFC model"),
        (lambda: b'{"format": "envelope"}', "a JSON file"),
        (lambda: b"<html><table>", "a web page"),
        (lambda: zipped({"a.csv": "x"}), "an archive"),
        (lambda: zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "an office document"),
        (lambda: b"", "empty"),
        (lambda: "Name;λ", "no materials"),
        (lambda: b"a" * (10 * 1024**2 + 1), "10 MB"),
        (lambda: xlsx(A=ROWS)[:900], "damaged"),
        (lambda: xls(A=ROWS)[:-900], "damaged|not a table"),
        (lambda: zipped({"xl/workbook.xml": bytes(61 * 1024**2)}), "unpacks to more than 60 MB"),
        (lambda: xlsx(A={(0, 0, "Name"), (1_048_575, 16_383, 1)}), "too large to read"),
        (lambda: xlsx(A={(0, 0, "Name"), (1_000_000, 3, 1)}), "too large to read"),
        (lambda: xlsx(A={(0, 0, "Name"), (1_000_000, 90, 1)}), "too large to read"),  # 3 GB, if it were laid out
    ],
)
def test_refusals_name_their_cause(make, cause):
    with pytest.raises(TableError, match=cause):
        read(make())


def test_a_table_is_admitted_by_its_rows_times_its_columns():
    rows = [["Name", "λ", *"x" * 98], *([f"M{number}", 1] for number in range(5100))]
    for write in (lambda rows: "\n".join(";".join(map(str, row)) for row in rows), lambda rows: ods(A=rows)):
        assert len(read(write(rows[:5001])).lines) == 5000
        with pytest.raises(TableError, match="more than 500000 cells"):
            read(write(rows))


def test_a_workbook_of_too_many_values_is_refused_before_it_is_parsed():
    """Parsing would find it damaged."""
    with pytest.raises(TableError, match="more than 1000000 filled cells"):
        read(zipped({"xl/worksheets/sheet1.xml": "<c><v>1</v></c>" * 1_001_000}))


def test_a_row_of_countless_empty_cells_is_refused():
    assert len(read("Name;λ\nA;1" + ";" * 16_382).lines) == 1
    with pytest.raises(TableError, match="100 columns"):
        read("Name;λ\nA;1" + (";" * 100_000 + '"\n"') * 3)


def test_the_command_prints_materials_or_exits_2(tmp_path, capsys):
    file = tmp_path / "table.xlsx"  # the name does not count
    file.write_text("Name;λD;c\nWool;0,035;0,84\nWool;0,035;0,84", encoding="utf-8")
    for path, cause in [(file, "--column"), (tmp_path / "none.csv", "No such file")]:
        with pytest.raises(SystemExit, match="2"):
            call_command("catalogue", path)
        output = capsys.readouterr()
        assert (output.out, cause in output.err) == ("", True)
    call_command("catalogue", file, "--column=3=specific_heat:kJ/kgK", "--surcharge=7", "--category=board")
    values = {"declared_conductivity": 0.035, "surcharge_percent": 7, "specific_heat": 840, "category": "board"}
    assert json.loads(capsys.readouterr().out) == [{"name": "Wool", **values}]
