"""Every place that states a verdict, against one table of what is true."""

import io
import json
import re
from html import unescape

import pytest
from django.core.management import call_command
from django.urls import reverse
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from envelope.engine import assess, load
from projects import store
from projects.exchange.workbook.book import write_workbook
from projects.sharing.models import Link
from reports.report import report_parts, write_report
from tests.builders import assembly, project
from tests.projects.pages import url

pytestmark = pytest.mark.django_db

P, F, N, PART = "passes", "fails", "not assessed", "passes where assessed"
WORDS = f"({PART}|{P}|{F}|{N})"
CHECKS = "Thermal transmittance", "Inside surface, risk of mould", "Condensation inside"


def layer(thickness_mm, conductivity, **more):
    return {"thickness_mm": thickness_mm, "material": {"conductivity": conductivity, **more}}


CONCRETE = layer(200, 1.5, mu=100, density=2400, category="concrete")
FOAM = layer(200, 0.04, mu=30, density=20, category="insulation_foam")
SOURCE = project(
    assembly(CONCRETE, FOAM, name="Sound"),  # U = 0.21 ≤ 0.30
    assembly(CONCRETE, FOAM | {"thickness_mm": 80}, name="Thin"),  # U = 0.45
    assembly(CONCRETE, layer(200, 0.04), name="Doubtful"),  # no μ
    assembly(FOAM, CONCRETE, name="Ground", element="heated_to_ground"),
    assembly(name="Pane", element="window", opening={"u": 0.9}),
    # 200 mm of concrete through the insulation loses some 0.7 W/(m·K), against a limit of 0.20.
    details=[{"name": "Terrace", "template": "balcony", "wall": "Sound", "break_mm": 0}],
    whole_envelope={"surfaces": [{"assembly": "Thin", "area_m2": 100}]},  # the reference is 0.7 · (0.30 + 0.02)
)
TRUTH = {"Sound": (P, P, P), "Thin": (F, P, P), "Doubtful": (P, P, N), "Ground": (P, P, N), "Pane": (P, N, N)}
OVERALL = {"Sound": P, "Thin": F, "Doubtful": N, "Ground": PART, "Pane": PART}
ON_THE_PROJECT = [
    "The project has checks that fail.",
    "Thermal transmittance: fails – Thin",
    "Linear thermal transmittance: fails – Terrace",
    "Mean U against the reference value: fails – Whole envelope",
    "Condensation inside: not assessed – Doubtful; Ground; Pane",
    "Inside surface, risk of mould: not assessed – Pane",
]


def text_of(markup):
    return " ".join(unescape(re.sub(r"<svg.*?</svg>|<[^>]*>", " ", markup, flags=re.DOTALL)).split())


def words_after(name, text, count):
    return re.search(rf"{name}\b" + rf".*?{WORDS}" * count, text).groups()


def lacking(text):
    return [line for line in ON_THE_PROJECT if line not in " ".join(text.split())]


def in_sidebar(page):
    entries = re.findall(
        r'<span class="entry-title">([^<]*)</span>((?:(?!</a>).)*visually-hidden.*?)</a>', page, re.DOTALL
    )
    return {title: re.search(r'visually-hidden">([^<]*)', mark)[1] for title, mark in entries}


def on_cards(page):
    found = {}
    for card in re.findall(r'<li class="card assembly-card".*?</li>', page, re.DOTALL):
        text = text_of(card)
        others = [(re.search(f"{check}: {WORDS}", text) or [0, P])[1] for check in CHECKS[1:]]
        found[text.split()[0]] = re.search(WORDS, text)[1], (P if "Meets the" in text else F, *others)
    return found


@pytest.mark.slow("pdf")
def test_every_place_states_the_same_verdicts(owner, owner_client, client, tmp_path, capsys):
    house = store.create_project(owner, load(SOURCE))
    parts, link = {str(part): part for part in store.assembly_parts(house)}, Link.objects.create(project=house)
    unsolved = text_of(owner_client.get(url("project", house)).text)
    assert "Linear thermal transmittance: not assessed – Terrace" in unsolved

    book = CalamineWorkbook.from_filelike(
        io.BytesIO(owner_client.get(reverse("exchange:workbook", args=[house.pk])).getvalue())
    )
    cells = " ".join(str(cell) for row in book.get_sheet_by_index(0).to_python() for cell in row)
    pages = PdfReader(io.BytesIO(write_report(assess(store.document_of(house))))).pages
    printed = " ".join(pages[0].extract_text().split())
    (file := tmp_path / "house.json").write_text(json.dumps(SOURCE))
    call_command("assess", str(file))
    terminal = capsys.readouterr().out
    for text in (cells, printed.split("Results at a glance")[1]):
        assert {name: words_after(name, text, 3) for name in TRUTH} == TRUTH
        assert words_after("Terrace", text, 1) == (F,)
    assert [lacking(text) for text in (cells, printed, terminal)] == [[], [], []]

    own, shared = owner_client.get(url("project", house)).text, client.get(link.get_absolute_url()).text
    for page in (own, shared):
        assert on_cards(page) == {name: (OVERALL[name], TRUTH[name]) for name in TRUTH}
        assert lacking(text_of(page)) == []
    assert in_sidebar(own) == OVERALL | {"Junctions": F, "Whole envelope": F}
    assert in_sidebar(shared) == OVERALL | {"Overview": F}

    for name, part in parts.items():
        block = terminal.split(f"{name}\n{'=' * len(name)}")[1]
        assert tuple(re.search(f"{check}: {WORDS}", block)[1] for check in CHECKS) == TRUTH[name]
        shared_address = reverse("projects:shared_assembly", args=[link.token, part.pk])
        for page in (owner_client.get(part.get_absolute_url()).text, client.get(shared_address).text):
            assert re.search(WORDS, text_of(page.split('id="glance"')[1]))[1] == OVERALL[name]
        compared = owner_client.get(url("variants", house), {"a": [part.pk, parts["Thin"].pk]}).context["comparison"]
        assert tuple(row.cells["A"].text[2:] for row in compared.rows if row.cells["A"].verdict) == TRUTH[name]


@pytest.mark.parametrize(
    ("names", "headline"),
    [
        (["Sound"], "✓ Every check in the project passes."),
        (["Sound", "Ground"], "(✓) Every check that was assessed passes."),
        (["Sound", "Doubtful"], "? No check fails, but the assessment is not complete."),
    ],
)
def test_a_project_passes_only_as_far_as_it_was_assessed(owner, owner_client, names, headline):
    chosen = [each for each in SOURCE["assemblies"] if each["name"] in names]
    house = store.create_project(owner, load(project(*chosen)))
    assert headline in text_of(owner_client.get(url("project", house)).text)


def test_a_reservation_and_the_site_reach_the_summaries(owner, owner_client):
    inside = assembly(FOAM | {"thickness_mm": 140, "material": FOAM["material"] | {"mu": 2000}}, CONCRETE, name="Lined")
    source = load(project(inside, SOURCE["assemblies"][0], site={"zone": 2, "altitude_m": 594}))
    page = owner_client.get(url("project", store.create_project(owner, source))).text
    book = CalamineWorkbook.from_filelike(io.BytesIO(write_workbook(source, "House")))
    assert in_sidebar(page) == {"Lined": "passes with a reservation", "Sound": P}
    for text in (
        text_of(page),
        text_of(next(report_parts(assess(source)))),
        str(book.get_sheet_by_index(0).to_python()),
    ):
        assert "which needs an hourly simulation – Lined" in text
        assert "594 m above sea level" in text
