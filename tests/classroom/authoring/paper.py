"""A student with a calculator: reads only the statement, rounds each step and goes on with what is written down."""

import re
from itertools import accumulate, pairwise
from math import ceil, exp, log

from classroom.answering.statement import statement
from envelope.voice import ENGLISH

# The formats of λ, R, U and fRsi.
HABITS = {
    "three decimals": (".3f", ".3f", ".3f", ".3f"),
    "three digits": (".3g", ".3g", ".3g", ".3g"),
    "two decimals": (".3f", ".2f", ".2f", ".2f"),
}


def saturation(theta):
    return 610.5 * exp(17.269 * theta / (237.3 + theta) if theta >= 0 else 21.875 * theta / (265.5 + theta))


class Paper:
    """`mistake` is a classic one, or the key of an answer that a slip of the finger makes a fifth too large."""

    def __init__(self, task, habit, mistake=None):
        self.given, self.mistake, self.typed = statement(task, ENGLISH)["statement"], mistake, {}
        self.formats = dict(zip(("lambda", "r", "u", "f"), HABITS[habit], strict=True))
        self.is_roof = "roof" in self.given.conditions[0].value
        self.rows = self.given.rows

    def put(self, key, value, kind="r"):
        value *= 1.2 if key == self.mistake else 1
        text = format(value, self.formats.get(kind, kind))
        if kind == "u" and value < 0.1:  # nobody leaves U with one digit
            text = f"{value:.2g}"
        self.typed[key] = text.replace(".", ",")
        return float(text)

    def read(self, label):
        text = next(fact.value for fact in self.given.conditions if fact.label.startswith(label))
        return sum(map(float, re.findall(r"-?[\d.]+", text.replace("−", "-"))))

    def conductivity(self, row, key):
        value = row.material.given_conductivity
        raises = [found for note in row.notes if (found := re.match(r"\+(\d+)\s% (.*)", note))]
        for found in raises:
            if self.mistake != ("declared" if found[2] == "moisture" else "no_penalty"):
                value *= 1 + int(found[1]) / 100
        self.used = self.put(f"lambda-{key}", value, "lambda") if raises else value
        return self.used

    def over(self, mm, conductivity):
        value = mm / (1 if self.mistake == "millimetres" else 1000) / conductivity
        return 1 / value if self.mistake == "inverted" else value

    def left_after_settling(self, row):
        settled = re.search(r"settles by (\d+)", " ".join(row.notes))
        return 1 - int(settled[1]) / 100 if settled and self.mistake != "no_settlement" else 1

    def resistance(self, row):
        mm = float(row.thickness.split("–")[0]) * self.left_after_settling(row)
        return self.put(f"r-{row.number}", self.over(mm, self.conductivity(row, row.number)))

    def surfaces(self, *, sheltered=False):
        rsi = 0.17 if self.mistake == "wrong_direction" else 0.1 if self.is_roof else 0.13
        self.rsi, self.rse = self.put("rsi", rsi), self.put("rse", rsi if sheltered else 0.04)
        return 0 if self.mistake == "no_surfaces" else self.rsi + self.rse

    @property
    def delta_u(self):
        return 0 if self.given.textbook or self.mistake == "no_delta_u" else 0.02

    def verdict(self, without_delta_u):
        u = self.put("u", without_delta_u + self.delta_u, "u")
        limit = self.put("limit", 0.24 if self.is_roof != (self.mistake == "wrong_row") else 0.3, ".2f")
        self.typed["verdict"] = "pass" if u <= limit else "fail"
        return u

    def temperatures(self, resistances, u):
        inside = self.read("Indoor air")
        flux = (inside - self.read("Outdoor air")) * u
        faces = enumerate(accumulate([self.rsi, *resistances]))
        return [self.put(f"theta-{face}", inside - flux * so_far, ".1f") for face, so_far in faces]


def plain_wall(paper, *, from_u=True):
    resistances = [paper.resistance(row) for row in paper.rows]
    total = paper.put("r_total", paper.surfaces() + sum(resistances))
    u = paper.verdict(1 / total)
    paper.temperatures(resistances, u if from_u else 1 / total)


def plain_wall_in_proportion(paper):
    plain_wall(paper, from_u=False)


def declared_conductivity(paper):
    resistances = [paper.resistance(row) for row in paper.rows]
    total = paper.put("r_total", paper.surfaces() + sum(resistances))
    paper.put("f_rsi", 1 - 0.25 / (1 / paper.verdict(1 / total) - paper.rsi + 0.25), "f")
    # Glaser: where the straight line of vapour pressure rises furthest above saturation, if it does.
    faces = paper.temperatures(resistances, 1 / total)
    inner = paper.read("Indoor humidity") / 100 * saturation(paper.read("Indoor air"))
    outer = paper.read("Humidity on the other") / 100 * saturation(paper.read("Outdoor air"))
    sds = [0, *accumulate(row.material.mu * float(row.thickness) / 1000 for row in paper.rows)]
    excess, number = max(
        (
            inner - (inner - outer) * (a + (b - a) * at / 20) / sds[-1] - saturation(warm + (cold - warm) * at / 20),
            number,
        )
        for number, ((a, warm), (b, cold)) in enumerate(pairwise(zip(sds, faces, strict=True)), 1)
        for at in range(21)
    )
    paper.typed |= {"condenses": "yes", "where": str(number)} if excess > 0 else {"condenses": "no", "where": "nowhere"}


def timber_frame(paper):
    frame, stud, wool = paper.rows[3:6]
    rest = paper.surfaces() + sum(map(paper.resistance, (*paper.rows[:3], *paper.rows[6:])))
    mm = float(frame.thickness)
    parts = [(60 / 625, paper.conductivity(stud, "4-1")), (565 / 625, paper.conductivity(wool, "4-2"))]
    upper = paper.put("r_upper", 1 / sum(share / (rest + paper.over(mm, value)) for share, value in parts))
    lower = paper.put("r_lower", rest + paper.over(mm, sum(share * value for share, value in parts)))
    paper.verdict(1 / paper.put("r_total", (upper + lower) / 2))


def ventilated_roof(paper):
    rows, beyond = paper.rows, paper.mistake == "beyond_cavity"
    rest = paper.surfaces(sheltered=not beyond) + paper.put("r-2", 0.16)
    rest += sum(paper.resistance(rows[at]) for at in ((0, 2, 3, 6, 7) if beyond else (0, 2, 3)))
    rest += sum(paper.put(f"r-{number}", 0.16 * beyond) for number in ((6,) if beyond else (6, 7, 8)))
    paper.verdict(1 / paper.put("r_total", rest + paper.resistance(rows[4])))
    metres = (1 / (0.16 - paper.delta_u) - rest) * paper.used / paper.left_after_settling(rows[4])
    paper.put("thickness", max(10 * ceil(metres * 100), 0), ".0f")


def tapered_roof(paper):
    least = paper.surfaces() + sum(map(paper.resistance, paper.rows))
    added = paper.over(120, paper.conductivity(paper.rows[3], 4))
    ln = round(log(1 + added / least), 4)
    areas = [(40, ln), (8, 2 * ((1 + least / added) * ln - 1)), (8, 2 * (1 - ln * least / added))]
    lost = sum(area * paper.put(f"area-{number}", value / added, "u") for number, (area, value) in enumerate(areas, 1))
    paper.verdict(lost / 56)
