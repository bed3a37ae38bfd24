import pytest

from envelope.engine import load
from envelope.engine.document import limits
from projects import store
from tests.projects.pages import house_file, house_of, names, url


@pytest.fixture
def project(owner):
    return house_of(owner)


@pytest.fixture
def act(project, owner_client):
    parts = {str(part): part for part in store.assembly_parts(project)}
    return lambda action, wall, **form: owner_client.post(
        url(f"{action}_assembly", project, parts[wall]), form, follow=True
    )


def test_a_card_shows_the_drawing_u_and_what_keeps_it_from_passing(owner, owner_client):
    data = house_file(walls=["A"])
    data["assemblies"].append({"layers": [{"thickness_mm": 200, "material": {"conductivity": 1.5}}]})
    response = owner_client.get(url("project", store.create_project(owner, load(data))))
    insulated, bare = response.context["cards"]
    assert insulated.summary.u == "0.213"
    assert (bare.summary.title, bare.summary.word) == ("External wall", "fails")
    assert [(line.name, line.word) for line in bare.open_checks] == [
        ("f_rsi", "fails"),
        ("condensation", "not assessed"),
    ]
    assert response.text.count("drawing-thumbnail") == 2


@pytest.mark.parametrize(("form", "element"), [({}, "external_wall"), ({"element": "roof"}, "roof")])
def test_adding_lands_in_the_editor(project, owner_client, form, element):
    response = owner_client.post(url("add_assembly", project), form)
    assert response.url == url("assembly", project, store.assembly_parts(project)[3])
    assert store.document_of(project).assemblies[3].element == element


def test_an_unknown_element_is_refused(project, owner_client):
    assert "Must be one of" in owner_client.post(url("add_assembly", project), {"element": "moat"}, follow=True).text
    assert names(project) == ["A", "B", "C"]


def test_a_copy_stands_behind_its_original(project, act):
    act("duplicate", "A")
    assert names(project) == ["A", "A (copy)", "B", "C"]


def test_renaming(project, act):
    act("rename", "B", name=" Štít ")
    act("rename", "C", name="")
    assert "at most 200 characters" in act("rename", "A", name="x" * 201).text
    assert names(project) == ["A", "Štít", None]


@pytest.mark.parametrize(
    ("wall", "direction", "order"),
    [("C", "up", "ACB"), ("A", "down", "BAC"), ("A", "up", "ABC"), ("C", "down", "ABC"), ("B", "left", "ABC")],
)
def test_moving(project, act, wall, direction, order):
    act("move", wall, direction=direction)
    assert names(project) == list(order)


def test_moving_passes_over_a_deleted_assembly(project, act):
    act("delete", "B")
    act("move", "C", direction="up")
    assert names(project) == ["C", "A"]


def test_deleting_offers_an_undo_that_restores_the_place(project, act):
    assert "“B” was deleted." in act("delete", "B").text
    assert names(project) == ["A", "C"]
    act("restore", "B")
    assert names(project) == ["A", "B", "C"]


def test_a_double_click_is_no_fault(project, act):
    assert [act(action, "B").status_code for action in ("delete", "delete", "restore", "restore")] == [200] * 4
    assert (names(project), project.steps.count()) == (["A", "B", "C"], 2)


def test_a_project_can_be_emptied_and_begun_again(project, act, owner_client):
    assert ["No assemblies yet" in act("delete", wall).text for wall in "ABC"] == [False, False, True]
    owner_client.post(url("add_assembly", project))
    assert names(project) == [None]


def test_a_full_project_takes_no_more(project, act, owner_client, monkeypatch):
    act("delete", "C")
    monkeypatch.setattr(limits, "ASSEMBLIES", 2)
    added = owner_client.post(url("add_assembly", project), follow=True)
    for response in (added, act("duplicate", "A"), act("restore", "C")):
        assert "at most 2 assemblies" in response.text
        assert "was restored" not in response.text
    assert names(project) == ["A", "B"]


def test_an_edit_that_loses_a_race_says_so(project, act, monkeypatch):
    commit = store.commit

    def overtaken(*args):
        project.parts.update(revision=9)
        commit(*args)

    monkeypatch.setattr(store, "commit", overtaken)
    assert "another window" in act("rename", "A", name="Z").text
    assert names(project) == ["A", "B", "C"]


def test_neither_the_settings_nor_anothers_assembly_can_be_reached(project, owner_client, stranger):
    for part in (store.settings_part(project), store.assembly_parts(house_of(stranger))[0]):
        for action in ("rename", "duplicate", "move", "delete"):
            assert owner_client.post(url(f"{action}_assembly", project, part)).status_code == 404
