import pytest

from envelope.tables import TableError
from projects.climate.pasted import read_months
from tests.projects.climate.samples import HUMIDITIES, TEMPERATURES

POINTS = [str(each) for each in TEMPERATURES]
COMMAS = [each.replace(".", ",").replace("-", "−") for each in POINTS]
PERCENT = [str(each) for each in HUMIDITIES]
NAMES = [
    "Leden",
    "ÚNOR",
    "březen",
    "duben",
    "květen",
    "červen",
    "červenec",
    "srpen",
    "září",
    "říjen",
    "listopad",
    "prosinec",
]
NUMERALS = [str(month) for month in range(1, 13)]


def down(*columns, separator="\t"):
    return "\n".join(separator.join(row) for row in zip(*columns, strict=True))


def across(*rows, separator="\t"):
    return "\n".join(separator.join(row) for row in rows)


@pytest.mark.parametrize(
    "text",
    [
        down(POINTS),
        down(COMMAS),
        down([each if "," in each else f"{each},0" for each in COMMAS]),
        down(["Teplota, °C", *COMMAS]),
        down([f"{each} °C" for each in COMMAS]),
        down(NAMES, COMMAS, separator=" "),
        down(NUMERALS, POINTS, separator=","),
        across(COMMAS),
        across(COMMAS, separator=" "),
        across(COMMAS, separator=", "),
        across(POINTS, separator=", "),
        across(POINTS, separator=","),
        "Praha 1991-2020\n\n" + across(NAMES, COMMAS, separator=";"),
    ],
)
def test_temperatures_alone(text):
    assert read_months(text) == {"outdoor_temperature": TEMPERATURES}


@pytest.mark.parametrize(
    "text",
    [
        down(COMMAS, PERCENT),
        down(PERCENT, COMMAS),
        down(POINTS, PERCENT, separator=","),
        down(NAMES, COMMAS, PERCENT, separator=" "),
        "Teplota Praha\n" + down(COMMAS, [f"{each} %" for each in PERCENT]),
        "Měsíc\tRH\tθe\n\t%\t°C\n" + down(NAMES, PERCENT, COMMAS) + "\nRok\t78\t7,6",
        "Month\tMax temperature\tTemperature\tHumidity\n" + down(NUMERALS, ["30"] * 12, POINTS, PERCENT),
        down(*(each[6:] + each[:6] for each in (NAMES, COMMAS, PERCENT))),
        across(["", *NAMES, "rok"], ["Teplota [°C]", *COMMAS, "7,6"], ["Vlhkost [%]", *PERCENT, "78"]),
    ],
)
def test_temperatures_with_humidities(text):
    assert read_months(text) == {"outdoor_temperature": TEMPERATURES, "outdoor_humidity": HUMIDITIES}


def test_a_heading_or_the_cell_pasted_onto_names_the_series():
    assert read_months(down(["Vnitřní vlhkost", *PERCENT])) == {"indoor_humidity": HUMIDITIES}
    assert read_months(down(PERCENT), into="indoor_humidity") == {"indoor_humidity": HUMIDITIES}


def test_whole_numbers_parted_by_commas_need_a_heading():
    text = down(["4"] * 12, PERCENT, separator=",")
    with pytest.raises(TableError, match="decimal marks"):
        read_months(text)
    assert read_months(f"temperature,humidity\n{text}")["outdoor_humidity"] == HUMIDITIES
    assert read_months(f"temperature\n{text}")["outdoor_temperature"][0] == 4.85


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (down(COMMAS[:11]), "has 11"),
        (across([*COMMAS, "7,6"]), "has 13"),
        (down(NAMES[1:], COMMAS[1:]), "Missing: January"),
        (down(["únor", *NAMES[1:]], COMMAS), "twice"),
        (down(COMMAS, ["140", *PERCENT[1:]]), "Row 1, column 2, “140”: Enter at most 100"),
        (down(NAMES, [*COMMAS[:11], "n/a"]), "Row 12, column 2, “n/a”"),
        (down(NAMES, COMMAS, [*PERCENT[:11], ""]), "Row 12, column 3: Enter a number"),
        (down(["Temperature °F", *POINTS]), "°C"),
        (down(["Humidity", *["0.8"] * 12]), "per cent"),
        (down(COMMAS, COMMAS), "not clear"),
        (down(PERCENT), "not clear"),
        (down(["Juli"] * 12, COMMAS), "name of a month"),
        ("hello", "No numbers"),
        pytest.param("1\n" * 20_000, "far more", id="long"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(TableError, match=cause):
        read_months(text)
