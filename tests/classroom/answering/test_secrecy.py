"""Until the solution is due, nothing that a student is sent holds an answer."""

import re

import pytest
from django.test import Client
from django.urls import reverse

from classroom.answering.statement import statement
from classroom.marking import answer_key
from envelope.voice import ENGLISH, Voice
from tests.classroom.answering.lessons import (
    TAPERED_ROOF,
    VENTILATED_FRAME,
    change,
    every_step,
    hand_in,
    in_days,
    opened,
)

# Geometry and random tokens, in which any digits may come up by chance.
CHANCE = re.compile(
    r" (d|x|y|width|height|viewBox|transform|href|src|action|content|hx-headers|"
    r"data-draft-url|[a-z-]+-(width|opacity))="
    r"""("[^"]*"|'[^']*')|name="csrfmiddlewaretoken" value="\w+"|\d\d:\d\d"""
)
TELLTALES = ("uncounted", "not counted", "data-readout", "wet-zone", "worked-step", 'class="temperature"')


def secrets_of(task):
    """Each figure of the key, also with a digit fewer and in both decimal marks."""
    found = set()
    for figure in answer_key(task, ENGLISH).values():
        if re.fullmatch(r"−?\d+\.\d+", figure):
            value, decimals = abs(float(figure.replace("−", "-"))), len(figure.partition(".")[2])
            found |= {figure.lstrip("−"), *([f"{value:.{decimals - 1}f}"] if len(figure.lstrip("−0.")) > 3 else [])}
    found -= {"15.00", "15.0"}  # beyond the cavity it is the outdoor temperature, which is given
    return found | {figure.replace(".", ",") for figure in found}


def leaks(response, task):
    text = CHANCE.sub("", response.text)
    figures = set(re.findall(r"\d+[.,]\d+", text)) & secrets_of(task)
    return figures | {telltale for telltale in TELLTALES if telltale in text}


@pytest.mark.parametrize("language", ["en", "cs"])
@pytest.mark.parametrize("assembly", [VENTILATED_FRAME, TAPERED_ROOF], ids=["frame", "taper"])
@pytest.mark.slow("sweep")
def test_no_response_holds_an_answer_before_the_solution_is_due(assignment, student_client, assembly, language):
    task, visitor = every_step(assembly), Client(headers={"Accept-Language": language})
    student_client.defaults["HTTP_ACCEPT_LANGUAGE"] = language
    change(assignment, data=task.as_data(), opens_at=in_days(1), solution="released", practice_token="open")
    seen = [student_client.get(reverse("classroom:start", args=[assignment.pk])), visitor.get("/p/open/")]
    change(assignment, opens_at=None)
    url = opened(student_client, assignment)
    seen += [student_client.get(url), student_client.post(f"{url}draft/", {"u": "x", "r_total": "77"})]
    seen += [hand_in(student_client, url, {"u": "x"}), hand_in(student_client, url, {"u": "77", "verdict": "fail"})]
    seen += [visitor.get("/p/open/"), visitor.post("/p/open/", follow=True)]
    seen += [hand_in(visitor, seen[-1].redirect_chain[-1][0], {"u": "77"})]
    change(assignment, deadline=in_days(-1))
    seen += [student_client.get(url), hand_in(student_client, url, {"u": "78"}, 2)]

    assert [response.status_code for response in seen] == [200] * 4 + [422] + [200] * 5 + [422]
    assert [leaks(response, task) for response in seen] == [set()] * len(seen)
    change(assignment, released=True)
    assert not leaks(student_client.get(url), task)
    student_client.post(f"{url}solution/")
    assert len(leaks(student_client.get(url), task)) > 12, "the search must find the answers once they are there"


def test_hidden_marks_look_the_same_whether_right_or_wrong(assignment, student_client, classmate_client):
    change(assignment, feedback="released", solution="released")
    pages = []
    for client, u in ((student_client, "0.24"), (classmate_client, "0.77")):
        text = hand_in(client, opened(client, assignment), {"u": u}).text
        text = re.sub(r'<span class="muted">[^<]*\d\d:\d\d', "", text)  # midnight may come between the two
        pages.append(CHANCE.sub("", text[text.index("<main") :]).replace(f'value="{u}"', ""))
    assert pages[0] == pages[1]
    assert "when the teacher releases them" in pages[0]


def test_the_statement_gives_what_the_steps_need():
    given = statement(every_step(VENTILATED_FRAME), ENGLISH)["statement"]
    notes = {row.number or row.title: " · ".join(row.notes).replace("\xa0", " ") for row in given.rows}
    assert notes[2] == "settles by 3 %"
    assert notes["2b. Spruce"] == "60 mm wide"
    assert notes[3] == "λ is the declared value · +7 % moisture · +6 % anchors"
    assert "5000 mm²" in notes[5]
    assert notes[6] == ""
    assert given.shows_mu
    assert "135.8" not in "".join(re.findall(">([^<]+)<", "".join(given.drawings))), "the settled thickness"
    assert not any("R_{s" in fact.label for fact in given.conditions)


def test_surface_resistances_are_given_where_they_are_not_asked():
    task = every_step(VENTILATED_FRAME).model_copy(update={"steps": ("u",)})
    values = [fact.value for fact in statement(task, Voice("cs"))["statement"].conditions]
    assert values.count("0,13\xa0m²·K/W") == 2
    assert "0,02\xa0W/(m²·K)" in values


def test_a_window_is_stated_by_its_parts():
    parts = {"width_mm": 1230, "height_mm": 1480, "frame_mm": 120, "u_frame": 1.1, "u_glass": 0.6, "psi_glass": 0.04}
    given = statement(every_step({"element": "window", "opening": parts}), ENGLISH)["statement"]
    assert [fact.value.split()[0] for fact in given.conditions[1:7]] == [str(value) for value in parts.values()]
