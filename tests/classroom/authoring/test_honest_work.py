"""The ready assignments worked as on paper: from what the statement gives, going on with the rounded values."""

import re
from math import ceil, log

import pytest

from classroom.answering.statement import statement
from classroom.authoring.ready import ready_task
from classroom.marking import mark
from classroom.tasks.dealing import deal
from envelope.voice import ENGLISH

ROUNDINGS = {"three decimals": "{:.3f}", "three digits": "{:.3g}"}


class Paper:
    def __init__(self, task, rounding):
        self.given, self.rounding, self.typed = statement(task, ENGLISH)["statement"], rounding, {}

    def put(self, key, value):
        self.typed[key] = self.rounding.format(value)
        return float(self.typed[key])

    def degrees(self, label):
        text = next(fact.value for fact in self.given.conditions if fact.label.startswith(label))
        return float(text.split()[0].replace("−", "-"))

    def conductivity(self, row, key):
        value = row.material.given_conductivity
        for percent in re.findall(r"\+(\d+)", " ".join(row.notes)):
            value *= 1 + int(percent) / 100
        return self.put(f"lambda-{key}", value)

    def resistance(self, row):
        settled = re.search(r"settles by (\d+)", " ".join(row.notes))
        metres = float(row.thickness.split("–")[0]) / 1000 * (1 - int(settled[1]) / 100 if settled else 1)
        return self.put(f"r-{row.number}", metres / self.conductivity(row, row.number))

    def surfaces(self, rsi, rse):
        return self.put("rsi", rsi) + self.put("rse", rse)

    def verdict(self, u, limit):
        self.typed["verdict"] = "pass" if self.put("u", u) <= self.put("limit", limit) else "fail"


def plain_wall(paper):
    resistances = [paper.resistance(row) for row in paper.given.rows]
    total = paper.put("r_total", paper.surfaces(0.13, 0.04) + sum(resistances))
    paper.verdict(1 / total, 0.3)
    temperature = paper.degrees("Indoor air")
    flux = (temperature - paper.degrees("Outdoor air")) * float(paper.typed["u"])
    for face, resistance in enumerate([0.13, *resistances]):
        temperature = round(temperature - flux * resistance, 1)
        paper.put(f"theta-{face}", temperature)


def declared_conductivity(paper):
    total = paper.put("r_total", paper.surfaces(0.13, 0.04) + sum(map(paper.resistance, paper.given.rows)))
    paper.verdict(1 / total + 0.02, 0.3)
    paper.put("f_rsi", 1 - 0.25 / (1 / float(paper.typed["u"]) - 0.13 + 0.25))


def timber_frame(paper):
    rows = paper.given.rows
    frame, stud, wool = rows[3:6]
    rest = paper.surfaces(0.13, 0.04) + sum(map(paper.resistance, (*rows[:3], *rows[6:])))
    metres = float(frame.thickness) / 1000
    parts = [(60 / 625, paper.conductivity(stud, "4-1")), (565 / 625, paper.conductivity(wool, "4-2"))]
    upper = paper.put("r_upper", 1 / sum(share / (rest + metres / value) for share, value in parts))
    lower = paper.put("r_lower", rest + metres / sum(share * value for share, value in parts))
    paper.verdict(1 / paper.put("r_total", (upper + lower) / 2) + 0.02, 0.3)


def ventilated_roof(paper):
    rows = paper.given.rows
    rest = paper.surfaces(0.1, 0.1) + paper.put("r-2", 0.16) + sum(paper.resistance(rows[at]) for at in (0, 2, 3))
    paper.typed |= {"r-6": "0", "r-7": "0", "r-8": "0"}
    paper.verdict(1 / paper.put("r_total", rest + paper.resistance(rows[4])) + 0.02, 0.24)
    metres = (1 / (0.16 - 0.02) - rest) * float(paper.typed["lambda-5"]) / 0.85
    paper.put("thickness", 10 * ceil(metres * 100))


def tapered_roof(paper):
    least = paper.surfaces(0.1, 0.04) + sum(map(paper.resistance, paper.given.rows))
    added = 0.12 / float(paper.typed["lambda-4"])
    ln = round(log(1 + added / least), 4)
    areas = [(40, ln), (8, 2 * ((1 + least / added) * ln - 1)), (8, 2 * (1 - ln * least / added))]
    lost = sum(area * paper.put(f"area-{number}", value / added) for number, (area, value) in enumerate(areas, 1))
    paper.verdict(lost / 56 + 0.02, 0.24)


@pytest.mark.parametrize("rounding", ROUNDINGS)
@pytest.mark.parametrize("work", [plain_wall, declared_conductivity, timber_frame, ventilated_roof, tapered_roof])
def test_honest_work_earns_every_point(db, work, rounding):
    task = ready_task(work.__name__.replace("_", "-"))
    for seed in range(12):
        variant = deal(task, seed)
        paper = Paper(variant, ROUNDINGS[rounding])
        work(paper)
        items = (item for item in mark(variant, paper.typed).items if item.step != "condensation")
        assert [(item.key, item.typed, item.expected) for item in items if not item.earns] == [], seed
