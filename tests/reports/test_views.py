import pytest
from django.urls import reverse

from envelope.engine import load
from projects import store
from reports import cost
from reports.pdf import PrinterBusyError
from reports.pdf.pool import Pool
from tests.reports.samples import BARE_WALL, HOUSE, WALL, pages, text


@pytest.fixture
def house(owner):
    return store.create_project(owner, load(HOUSE))


@pytest.fixture
def wall(house):
    return store.assembly_parts(house)[0]


def assembly_url(project, part_id):
    return reverse("reports:assembly", args=[project.pk, part_id])


def test_the_owner_gets_the_whole_project(owner_client, house):
    response = owner_client.get(reverse("reports:project", args=[house.pk]))
    assert response["Content-Type"] == "application/pdf"
    assert "D%C5%AFm%20u%20%C5%99eky.pdf" in response["Content-Disposition"]
    assert "no-store" in response["Cache-Control"]
    assert load(response.content) == store.document_of(house)


@pytest.mark.slow("pdf")
def test_the_report_of_one_assembly_neither_prints_nor_carries_the_others(owner_client, house, wall):
    pdf = owner_client.get(assembly_url(house, wall.pk)).content
    assert "Štítová zeď" in text(pdf)
    assert "Bare wall" not in text(pdf)
    assert [assembly.name for assembly in load(pdf).assemblies] == ["Štítová zeď"]


@pytest.mark.parametrize(("query", "language"), [("", "cs"), ("?lang=en", "en"), ("?lang=xx", "cs")])
@pytest.mark.slow("pdf")
def test_the_language_is_the_browsers_unless_asked(owner_client, house, wall, query, language):
    response = owner_client.get(assembly_url(house, wall.pk) + query, headers={"Accept-Language": "cs"})
    assert response["Content-Language"] == language
    assert ("Přehled výsledků" in text(response.content)) == (language == "cs")


@pytest.mark.parametrize("visitor", ["stranger_client", "client"])
def test_nobody_else_gets_a_report(request, visitor, house, wall):
    for url in (reverse("reports:project", args=[house.pk]), assembly_url(house, wall.pk)):
        assert request.getfixturevalue(visitor).get(url).status_code == 404


def test_an_assembly_is_not_reached_through_another_project(stranger, stranger_client, wall):
    own = store.create_project(stranger, load(HOUSE))
    assert stranger_client.get(assembly_url(own, wall.pk)).status_code == 404


def test_only_a_present_assembly_has_a_report(owner_client, house, wall):
    store.commit(house, [store.Change(wall, deleted=True)], "delete")
    for part_id in (wall.pk, store.settings_part(house).pk, 10**30):
        assert owner_client.get(assembly_url(house, part_id)).status_code == 404


def test_a_busy_printer_asks_to_try_again(owner_client, house, monkeypatch):
    def busy(*arguments):
        raise PrinterBusyError

    monkeypatch.setattr(Pool, "__call__", busy)
    response = owner_client.get(reverse("reports:project", args=[house.pk]), headers={"Accept-Language": "en"})
    assert (response.status_code, response["Retry-After"]) == (503, "5")
    assert "Try again in a few seconds" in response.text


@pytest.mark.slow("pdf")
def test_the_app_prints_the_brief_and_one_assembly_leaves_the_projects_words_behind(owner, owner_client):
    plan = {"introduction": "About the house", "left_out": ["assembly:Štítová zeď"]}
    house = store.create_project(owner, load({**HOUSE, "report": plan}))
    whole = text(owner_client.get(reverse("reports:project", args=[house.pk]) + "?lang=en").content)
    assert (whole.count("Conditions and results"), "About the house" in whole) == (1, True)
    alone = text(owner_client.get(assembly_url(house, store.assembly_parts(house)[0].pk) + "?lang=en").content)
    assert (alone.count("Conditions and results"), "About the house" in alone) == (1, False)


@pytest.mark.slow("pdf")
def test_the_schedule_holds_twenty_build_ups_on_one_page(owner, owner_client, monkeypatch):
    monkeypatch.setattr(cost, "MOST_CHAPTERS_AT_ONCE", 20)
    walls = [{**BARE_WALL, "name": f"Wall {number}", "layers": WALL["layers"][:1] * 8} for number in range(20)]
    house = store.create_project(owner, load({**HOUSE, "assemblies": walls}))
    [page] = pages(owner_client.get(reverse("reports:schedule", args=[house.pk]) + "?lang=en").content)
    # U = 1/(0.13 + 8 × 0.3/0.8 + 0.04) + 0.02
    assert (page.count("Brick"), page.count("U 0.335"), page.count("✗ Fails")) == (160, 20, 20)
