import pytest
from django.urls import reverse
from django.utils import translation

from envelope.engine import assess, load
from envelope.voice import ENGLISH
from envelope.wording.building import share_rows
from envelope.wording.titles import assembly_titles, detail_titles, told_apart, with_titles
from projects import store
from projects.contents import contents_of
from projects.models import Project
from projects.quick_edits import copy_name
from reports.printouts import PRINTOUTS
from reports.report import report_parts, report_title
from reports.summary import summary
from tests.builders import BRICK, assembly, project, solid, tapered
from tests.editing import edit, stored, wall
from tests.projects.pages import names, url

pytestmark = pytest.mark.django_db


def balcony(**keys):
    return {"template": "balcony", "wall": "Wall", **keys}


def test_numbering_never_lands_on_a_name_that_is_taken():
    assert told_apart(["A", "A (1)", "B", "A"]) == ["A (2)", "A (1)", "B", "A (3)"]


def test_assemblies_differ_by_thickness_or_else_by_number():
    thin, thick = assembly(solid(300, BRICK)), assembly(solid(450, BRICK))
    source = load(project(thin, thick, thick, assembly(element="roof"), wall(id="a"), thin | {"name": "Wall"}))
    assert [title.replace("\xa0", " ") for title in assembly_titles(source.assemblies, ENGLISH)] == [
        "External wall, 300 mm",
        "External wall, 450 mm (1)",
        "External wall, 450 mm (2)",
        "Roof",
        "Wall (1)",
        "Wall (2)",
    ]


def test_tapered_roofs_and_windows_differ_by_size():
    roofs = (assembly(tapered(BRICK, (10, (mm, 200))), element="steep_roof") for mm in (20, 40))
    parts = {"height_mm": 900, "frame_mm": 90, "u_frame": 1, "u_glass": 1, "psi_glass": 0.04}
    windows = (assembly(element="window", opening=parts | {"width_mm": mm}) for mm in (600, 800))
    titles = assembly_titles(load(project(*roofs, *windows)).assemblies, ENGLISH)
    assert [title.split(", ")[-1][:-3] for title in titles] == ["20", "40", "600 × 900", "800 × 900"]


@pytest.mark.parametrize(
    ("other", "titles"),
    [
        (balcony(), ["Balcony (1)", "Balcony (2)"]),
        (balcony(wall="Gable"), ["Balcony, Wall", "Balcony, Gable"]),
        (balcony(break_mm=120), ["Balcony", "Balcony, thickness of the thermal break 120\xa0mm"]),
        (balcony(name="Loggia"), ["Balcony", "Loggia"]),
    ],
)
def test_junctions_are_called_by_what_differs(other, titles):
    source = load(project(wall(), assembly(name="Gable"), details=[balcony(), other]))
    assert detail_titles(source, ["Wall", "Gable"], ENGLISH) == titles


def test_pages_and_reports_use_the_same_titles_and_the_file_gains_none(owner, owner_client):
    rows = [{"detail": key, "length_m": 2} for key in ("a", "b", "b")]
    whole = {"surfaces": [{"assembly": "Wall", "area_m2": 10}], "junctions": rows}
    house = stored(owner, wall(), details=[balcony(id="a"), balcony(id="b")], whole_envelope=whole).project
    result = assess(store.document_of(house))
    texts = [owner_client.get(url(route, house)).text for route in ("project", "details", "whole_envelope")]
    for text in (*texts, summary(result, ENGLISH), next(report_parts(result))):
        assert ("Balcony (1)" in text, "Balcony (2)" in text) == (True, True)
    assert "Balcony (2)" in owner_client.get(store.detail_parts(house)[1].get_absolute_url()).text
    titled = with_titles(result, ENGLISH)
    shares = {title for title, _flow, _share in share_rows(titled.whole_envelope, ENGLISH)}
    assert {"Balcony (1)", "Balcony (2) (row 2)", "Balcony (2) (row 3)"} <= shares
    assert [each.name for each in titled.project.details] == [None, None]


def test_the_copy_of_an_unnamed_assembly_follows_what_it_becomes(owner, owner_client):
    part = stored(owner, assembly(solid(300, BRICK)))
    owner_client.post(url("duplicate_assembly", part.project, part))
    assert [each.title for each in contents_of(part.project).assemblies] == ["External wall (1)", "External wall (2)"]
    edit(owner_client, store.assembly_parts(part.project)[1], {"element": "steep_roof"})
    assert [each.title for each in contents_of(part.project).assemblies] == ["External wall", "Steep roof over 45°"]


def test_copies_count_on(owner, owner_client):
    house = stored(owner, wall(), name="House").project
    for position in (0, 1, 0):
        owner_client.post(url("duplicate_assembly", house, store.assembly_parts(house)[position]))
    assert names(house) == ["Wall", "Wall (copy 3)", "Wall (copy)", "Wall (copy 2)"]
    owner_client.post(url("duplicate", house))
    owner_client.post(url("duplicate", Project.objects.get(name="House (copy)")))
    assert sorted(Project.objects.values_list("name", flat=True)) == ["House", "House (copy 2)", "House (copy)"]


def test_the_copy_of_a_long_czech_name_fits_and_differs():
    with translation.override("cs"):
        first = copy_name("ř" * 200)
        second = copy_name(first, {first})
    assert (len(first), len(second), second[-9:]) == (200, 200, "(kopie 2)")


def test_the_heading_the_history_and_a_lone_report_tell_namesakes_apart(owner, owner_client, monkeypatch):
    thin = stored(owner, assembly(solid(300, BRICK, id="brick")), assembly(solid(450, BRICK)))
    title = "External wall, 380\xa0mm"
    assert f'placeholder="{title}"' in edit(owner_client, thin, {"layers.brick.thickness_mm": "380"}).text
    steps = owner_client.get(url("history", thin.project)).context["steps"]
    assert [described.where for _step, described in steps] == [title]

    def print_titles(result, _options, _progress):
        return report_title(result).encode()

    monkeypatch.setitem(PRINTOUTS, "report", PRINTOUTS["report"]._replace(write=print_titles))
    assert owner_client.get(reverse("reports:assembly", args=[thin.project_id, thin.pk])).text == title
