"""The finer steps, the window and the house as on paper. Each branch on `mistake` is a student's usual slip."""

import re
from math import log, log10

from tests.classroom.authoring.paper import saturation


def heat_flux(paper):
    mistake = paper.mistake
    layers = sum(map(paper.resistance, paper.rows))
    alphas = [paper.read("Inside heat transfer"), paper.read("Outside heat transfer")]
    faces = {"alpha_as_r": alphas, "table_surfaces": (0.13, 0.04), "alphas_swapped": (1 / alphas[1], 1 / alphas[0])}
    rsi, rse = faces.get(mistake, (1 / alphas[0], 1 / alphas[1]))
    paper.rsi, rse = paper.put("rsi", rsi), paper.put("rse", rse)
    if mistake == "with_surfaces":
        total = paper.put("r_total", paper.put("r_layers", layers + paper.rsi + rse))
    else:
        total = paper.put("r_total", paper.rsi + paper.put("r_layers", layers) + rse)
    u = paper.put("u", 1 / total, "u")

    inside, outside = paper.read("Indoor air"), paper.read("Outdoor air")
    wrong_flux = {"lost_sign": (inside + outside) * u, "times_r": (inside - outside) * total}
    flux = paper.put("heat_flux", wrong_flux.get(mistake, (inside - outside) * u), ".2f")
    resistances = [float(paper.typed[f"r-{row.number}"].replace(",", ".")) for row in paper.rows]
    paper.temperatures(resistances, flux / (inside - outside))

    humidity = paper.read("Indoor humidity") - 5 * (mistake == "no_margin")
    growth = log(humidity / 100 * saturation(inside) / 610.5)
    paper.put("dew_point", 237.3 * growth / (17.269 - growth), ".1f")
    factor = paper.put("f_rsi", 1 - 0.25 / (1 / u - paper.rsi + 0.25), "f")
    humidity -= 0 if mistake == "no_drying" else min(-5 - outside, 10)
    required = 1 - (237.3 + 2.1 * inside) / (inside - outside) / (1.1 - 17.269 / log(humidity / paper.read("Critical")))
    paper.typed["f_rsi_verdict"] = "pass" if factor >= paper.put("f_rsi_n", required, "f") else "fail"


def levels(paper, u, required, recommended, passive):
    paper.typed["verdict"] = "pass" if u <= paper.put("limit", required, ".2f") else "fail"
    limits = {
        "passive": paper.put("limit-passive", passive, ".2f"),
        "recommended": paper.put("limit-recommended", recommended, ".2f"),
        "required": required,
    }
    paper.typed["best_level"] = next((level for level, limit in limits.items() if u <= limit), "none")


def own_choices(paper, surcharge=7, row="steel_brackets"):
    surcharge = 4 if paper.mistake == "other_range" else surcharge
    row = "cladding_battens" if paper.mistake == "other_bridge" else row
    words = {"steel_brackets": "Steel", "aluminium_brackets": "Aluminium", "cladding_battens": "Timber cladding"}
    penalty = next(share for _letter, name, share in paper.given.penalties if name.startswith(words[row]))
    paper.put("z-3", surcharge / 100 if paper.mistake == "not_percent" else surcharge, "g")
    paper.typed["p1-3"] = row
    wool = paper.rows[2]
    used = paper.put(
        "lambda-3", wool.material.given_conductivity * (1 + surcharge / 100) * (1 + penalty / 100), "lambda"
    )
    layers = paper.put("r-3", float(wool.thickness) / 1000 / used) + paper.put("r-5", 0) + paper.put("r-6", 0)
    layers += sum(paper.resistance(paper.rows[at]) for at in (0, 1, 3))
    u = paper.put("u", 1 / paper.put("r_total", paper.surfaces(sheltered=True) + layers) + paper.delta_u, "u")
    is_heavy = sum(each.material.density * float(each.thickness) / 1000 for each in paper.rows[:3]) >= 100
    recommended = 0.25 if is_heavy != (paper.mistake == "wrong_weight") else 0.2
    levels(paper, u, 0.3, 0.3 if paper.mistake == "wrong_column" else recommended, 0.18)


def frame_sections(paper):
    mistake = paper.mistake
    frame, *parts = paper.rows[3:6]
    rest = sum(map(paper.resistance, (*paper.rows[:3], *paper.rows[6:])))
    metres, lambdas = float(frame.thickness) / 1000, [part.material.given_conductivity for part in parts]
    own = [paper.put(f"r-4-{number}", metres / each) for number, each in enumerate(lambdas, 1)]
    stud, gap = (float(re.match(r"\d+", part.notes[0])[0]) for part in parts)
    share = {"clear_width": stud / gap, "fractions_swapped": gap / (stud + gap)}.get(mistake, stud / (stud + gap))
    share = paper.put("fraction-1", share, "f")
    shares = [share, paper.put("fraction-2", 1 - share, "f")]

    sections = [
        paper.put(f"section-{at}", each + rest * (mistake != "only_the_frame")) for at, each in enumerate(own, 1)
    ]
    upper = paper.put("r_upper", 1 / sum(f / r for f, r in zip(shares, sections, strict=True)))
    mixed = {
        "mean_of_r": sum(f * r for f, r in zip(shares, own, strict=True)),
        "not_inverted": sum(f / r for f, r in zip(shares, own, strict=True)),
        "frame_ignored": own[1],
    }.get(mistake, metres / round(sum(f * each for f, each in zip(shares, lambdas, strict=True)), 3))
    lower = paper.put("r_lower", rest + paper.put("mixed-4", mixed))
    ratio = paper.put("ratio", lower / upper if mistake == "ratio_inverted" else upper / lower)
    paper.typed["ratio_within"] = "yes" if ratio <= 1.25 else "no"
    layers = paper.put("r_layers", (upper + 2 * lower) / 3)
    total = paper.put("r_total", paper.read("Inside surface") + layers + paper.read("Outside surface"))
    paper.put("u", 1 / total, "u")


def taper_corners(paper):
    mistake, wedge = paper.mistake, paper.rows[3]
    rest = paper.read("Inside surface") + paper.read("Outside surface")
    rest += sum(paper.resistance(row) for row in paper.rows if row is not wedge)
    lost = 0
    for number, area in enumerate(paper.given.areas, 1):
        thin, *thicker = (mm / 1000 / wedge.material.given_conductivity for mm in sorted(area.thickness_mm))
        r0 = paper.put(f"r0-{number}", rest + thin * (mistake != "no_thin_end"))
        added = [each - thin * (mistake != "whole_thickness") for each in thicker]
        r2 = paper.put(f"r2-{number}", added[-1])
        if len(added) == 1:
            u = (log10 if mistake == "common_logarithm" else log)(1 + r2 / r0) / r2
            u = 1 / (r0 + r2 / 2) if mistake == "mean_thickness" else u
        else:
            r1 = paper.put(f"r1-{number}", added[0])
            u = r0 * r1 * log(1 + r2 / r0) - r0 * r2 * log(1 + r1 / r0) + r1 * r2 * log((r0 + r2) / (r0 + r1))
            u *= 2 / (r1 * r2 * (r2 - r1))
        lost += area.area_m2 * paper.put(f"area-{number}", u, "u")
    paper.put("u", 1 / paper.put("r_total", sum(area.area_m2 for area in paper.given.areas) / lost), "u")


def window(paper):
    mistake = paper.mistake
    width, height, border = (paper.read(label) / 1000 for label in ("Width", "Height", "Frame width"))
    taken = border if mistake == "frame_once" else 2 * border
    glass = paper.put("glass_area", (width - taken) * (height - taken))
    frame = 2 * (width + height) * border if mistake == "corners_twice" else width * height - glass
    frame = paper.put("frame_area", frame)
    edge = paper.put("spacer_length", 2 * (width + height - 2 * taken * (mistake != "outer_edge")))
    lost = glass * paper.read("U_{g}") + frame * paper.read("U_{f}") + edge * paper.read("Ψ") * (mistake != "no_spacer")
    u = paper.put("u", lost / {"not_per_area": 1, "per_glass": glass}.get(mistake, width * height), "u")
    levels(paper, u, 1.5, 1.2, 0.8)


def small_house(paper):
    mistake, rows = paper.mistake, [row for _title, row in paper.given.surfaces]
    losses = (row.area_m2 * row.u * (1 if mistake == "no_b" else row.b) for row in rows)
    surfaces = sum(paper.put(f"loss-{number}", loss) for number, loss in enumerate(losses, 1))
    area = paper.put("house_area", sum(row.area_m2 * (row.b if mistake == "area_times_b" else 1) for row in rows))
    delta_u = 0 if mistake == "no_delta_u" else paper.read("Allowance")
    mean = paper.put("heat_transfer", surfaces + delta_u * area) / area
    wrong = {"delta_u_twice": mean + delta_u, "unweighted": sum(row.u for row in rows) / len(rows)}
    paper.put("mean_u", wrong.get(mistake, mean), "u")
