"""Pages, advice, worked solutions, marking, the workbook and the report all follow the project's edition."""

import io
import re
from html import unescape

import pytest
from django.urls import reverse
from django.utils import translation
from python_calamine import CalamineWorkbook

from classroom.authoring.sources import own_parts, project_groups
from classroom.marking import explain, mark, mark_design, questions
from classroom.models import Course, Member
from classroom.tasks.document import Task
from envelope.engine import assess, load
from envelope.engine.advice import find_remedies
from envelope.engine.document import Assembly
from envelope.voice import ENGLISH
from envelope.web.language import voice
from projects import store
from projects.editor.stock import catalogue_stock
from projects.examples.builder import build_ups, recipes
from projects.exchange.workbook.book import write_workbook
from reports.report import report_parts
from reports.summary import summary
from tests.builders import BRICK, EPS, assembly, project, solid
from tests.editing import edit, stored
from tests.editions.invented import INVENTED, ROOF, WALL, as_own_set, house
from tests.projects.pages import url

pytestmark = pytest.mark.django_db

# What only the built-in edition would say. Part 3 of the standard, with the map of zones, may stay.
LEFT_OVER = re.compile(
    r"0540-2|2011|2025|45°|\b80 %(?! [A-Z0-9])|18 (?:to|and|až|a) 22|0[.,][15]0 kg/m²:"
    r"|required (?:value|U|level)|recommended|passive|požadovan(?:á|ou|é) (?:hodnot[au]|U)\b|doporučen|pasivn",
    re.IGNORECASE,
)
TABS = ("temperature", "moisture", "floor", "worked", "thickness")


def words(markup):
    labels = re.findall(r'(?:aria-label|title)="([^"]*)"', markup)
    shown = re.sub(r"(?s)<script.*?</script>|<[^>]+>", " ", re.sub("</?sub>", "", markup))
    return " ".join(unescape(" ".join([shown, *labels])).split())


def left_over(text):
    return [text[max(found.start() - 40, 0) : found.end() + 40] for found in LEFT_OVER.finditer(text)]


def report(rules):
    return words("".join(report_parts(assess(load(house(rules))))))


def workbook(rules):
    book = CalamineWorkbook.from_filelike(io.BytesIO(write_workbook(load(house(rules)), "House")))
    rows = (row for name in book.sheet_names for row in book.get_sheet_by_name(name).to_python())
    return " ".join(" ".join(str(cell) for row in rows for cell in row).split())


def terminal(rules):
    return " ".join(summary(assess(load(house(rules))), voice()).split())


@pytest.mark.parametrize("language", ["en", "cs"])
@pytest.mark.parametrize("output", [report, workbook, terminal])
def test_no_output_keeps_a_word_of_the_built_in_edition(output, language):
    with translation.override(language):
        text = output(INVENTED.key)
        assert left_over(output("csn-73-0540-2:2011"))
    assert "XY 99:2099" in text
    assert "bronze" in text
    assert left_over(text) == []


def test_the_report_and_its_worked_solution_quote_the_editions_limits():
    with translation.override("en"):
        text = report(INVENTED.key)
    for quoted in (
        "A new edition replaced it on 2 March 2100",
        "U 0.267 > 0.26",
        "Does not meet the level “bronze”, 0.26",
        "Level “silver” Urec = 0.16",
        "As m < 600 kg/m², it is a light construction",
        "lies between 16 and 24 °C",
        "ln(φr/75)",
        "XY 99:2099 · 75 % humidity at the surface in the worst month",
        "0.030 > 0.025 kg/m²",
        "III, less warm (Δθ10 ≤ 5 °C)",
        "Steep roof over 62°",
        "ψ 0.175 > 0.15",
        "bronze 0.15, silver 0.075, gold 0.04",
        "What the level “silver” would save",
    ):
        assert quoted in text
    assert re.findall(r"(?:[Ll]imits?|chose|set)\b[^.]{0,30}by the user|as the user chose|own rule set", text) == []


def test_the_workbook_holds_the_editions_limits():
    with translation.override("en"):
        assert re.search(
            r"level “bronze” \S+ 0\.26 .*level “silver” \S+ 0\.16 .*level “gold” \S+ 0\.14 ", workbook(INVENTED.key)
        )


@pytest.mark.parametrize("language", ["en", "cs"])
def test_no_page_keeps_a_word_of_the_built_in_edition(owner, owner_client, catalogue, language):
    saved = store.create_project(owner, load(house(INVENTED.key)))
    wall, damp, floor, roof, window = store.assembly_parts(saved)
    [detail] = store.detail_parts(saved)
    owner_client.post(url("solve_detail", saved, detail))
    addresses = [
        *(f"{part.get_absolute_url()}?tab={tab}" for part in (wall, floor) for tab in TABS),
        *(f"{part.get_absolute_url()}?tab=moisture" for part in (damp, roof, window)),
        detail.get_absolute_url(),
        *(url(page, saved) for page in ("project", "details", "whole_envelope", "library", "variants", "settings")),
    ]
    pages = {each: words(owner_client.get(each, headers={"accept-language": language}).text) for each in addresses}
    assert {address: left_over(text) for address, text in pages.items() if left_over(text)} == {}
    editor = pages[f"{wall.get_absolute_url()}?tab=moisture"].replace(",", ".")
    for quoted in (
        "XY 99:2099",
        "U 0.267 > 0.26",
        "62°",
        "0.025 kg/m²:",
        "0.35 kg/m²:",
        "EPS · 150 mm",
        "EPS · 270 mm",
    ):
        assert quoted in editor
    assert "ψ 0.175 > 0.15" in pages[detail.get_absolute_url()].replace(",", ".")


def test_a_fix_aims_at_the_editions_limit(catalogue):
    source = load(project(WALL, rules=INVENTED.key))
    thicker, *_others = find_remedies(assess(source).assemblies[0], source, catalogue_stock()).fixes
    assert (thicker.after.layers[1].thickness_mm, thicker.after.checks.u) == (150, "pass")


def task(**keys):
    return Task.model_validate({"assembly": WALL, "settings": {"rules": INVENTED.key}, **keys})


def test_a_calculation_is_marked_by_the_edition():
    given = task(steps=["u", "verdict", "thickness"])
    assert mark(given, {"u": "0.267", "limit": "0.26", "verdict": "fail", "thickness": "270"}).score == 1
    # 0.41 is its row for a floor on the ground. The built-in 0.30 is nowhere in its table.
    mistakes = {typed: mark(given, {"limit": typed}).items[1].mistake for typed in ("0.41", "0.16", "0.30")}
    assert mistakes == {"0.41": "wrong_row", "0.16": "wrong_level", "0.30": None}
    labels = " ".join(question.label for question in questions(given, ENGLISH))
    assert re.findall("“(.*?)”", labels) == ["bronze", "silver"]


@pytest.mark.parametrize(("thickness_mm", "outcome"), [(260, "wrong"), (270, "right")])
def test_a_design_is_marked_by_the_edition(thickness_mm, outcome):
    given = task(kind="design")
    handed_in = Assembly.model_validate(assembly(solid(300, BRICK, id="brick"), solid(thickness_mm, EPS, id="eps")))
    [line] = [
        each for each in explain(given, mark_design(given, handed_in), ENGLISH, solution=True) if each.key == "level"
    ]
    assert (line.label, line.outcome, line.expected) == ("U reaches the level “silver”", outcome, "≤ 0.16")


@pytest.mark.parametrize("kind", ["calculate", "design"])
def test_the_classrooms_pages_keep_no_word_of_the_built_in_edition(owner, owner_client, catalogue, kind):
    course = Course.objects.create(name="Physics")
    course.members.create(user=owner, role=Member.Role.TEACHER, name="Teacher")
    assignment = course.assignments.create(data=task(kind=kind, steps=["u", "verdict", "thickness"]).as_data())
    for page in ("assignment", "preview"):
        address = reverse(f"classroom:{page}", args=[assignment.pk])
        text = words(owner_client.get(address, follow=True, headers={"accept-language": "en"}).text)
        assert "silver" in text
        assert left_over(text) == []


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({}, "were entered by the user."),
        ({"entered_by": "<b>Office</b>"}, "were entered by <b>Office</b>."),
        ({"entered_by": "Office", "amended": True}, "were entered by Office, and the user has changed them since."),
    ],
)
def test_the_report_says_who_entered_an_own_set_and_lists_its_limits(keys, said):
    with translation.override("en"):
        text = report(as_own_set(**keys))
    assert f"The limits in this report {said}" in text
    assert "ψ of a wall to another construction, silver 0.075 W/(m·K) 0.10 W/(m·K)" in text
    assert "A roof is steep over a slope of 62" in text


def test_each_entered_limit_is_put_down_to_the_user_and_not_to_the_standard():
    with translation.override("en"):
        text = report(as_own_set())
    for quoted in (
        "Limit entered by the user · wall to another construction",
        "Limit entered by the user · yearly balance",
        "the limit of condensate was entered by the user",
        "Δθ10 ≤ 5 °C (entered by the user)",
    ):
        assert quoted in text


def test_limits_that_someone_else_entered_are_never_put_down_to_the_user():
    with translation.override("en"):
        text = report(as_own_set(entered_by="Office"))
    assert "Limit of the own rule set · wall to another construction" in text
    assert "the limit of U is that of an own rule set" in text
    # One assembly states its months, and those are the user's.
    assert set(re.findall(r"(\w+) (?:were )?entered by the user", text)) <= {"humidities", "temperatures"}
    assert "user chose" not in text


def test_the_limits_page_marks_what_has_no_source(owner, owner_client):
    def marks(rules):
        page = owner_client.get(
            url("rules", store.create_project(owner, load(project(rules=rules)))), headers={"accept-language": "en"}
        )
        return page.text.count("known only from general practice")

    assert (marks("csn-73-0540-2:2011"), marks(INVENTED.key)) == (3, 0)


def test_a_steep_roof_is_titled_by_the_editions_slope_wherever_it_has_no_name_of_its_own(
    owner, owner_client, catalogue
):
    [library] = build_ups([next(iter(recipes()))])
    part = stored(owner, library.as_data() | {"name": f"S1 {library.name}"}, ROOF, rules=INVENTED.key)
    edit(owner_client, part, {"element": "steep_roof"})
    [group] = project_groups(own_parts(owner))
    assert ["62°" in title for _key, title in group.offers] == [True, True]
