"""An assembly's mark and note."""

import pytest

from classroom.authoring.task_making import task_of
from envelope.engine import assess, load
from envelope.engine.document import Assembly, Settings
from envelope.voice import ENGLISH
from envelope.wording import assembly_title, unmarked_title
from envelope.wording.titles import with_titles
from projects import store
from projects.contents import contents_of
from projects.library.keeping import keep
from projects.sharing.models import Link
from projects.variants.selection import compared_document
from tests.builders import project
from tests.conftest import signed_in
from tests.editing import edit, fault, stored, wall
from tests.projects.pages import url

pytestmark = pytest.mark.django_db
REMARK = "Another assembly has the mark S1 too."


@pytest.mark.parametrize(
    ("name", "title", "unmarked"),
    [
        ("Gable", "S1 Gable", "Gable"),
        (None, "S1 External wall", "External wall"),
        ("S1 – Gable", "S1 – Gable", "Gable"),
        ("S1", "S1", "External wall"),
        ("S10 Gable", "S1 S10 Gable", "S10 Gable"),
        ("S1.2 Gable", "S1 S1.2 Gable", "S1.2 Gable"),
    ],
)
def test_the_mark_stands_once_before_the_name(name, title, unmarked):
    assembly = Assembly(name=name, mark="S1")
    assert (assembly_title(assembly, ENGLISH), unmarked_title(assembly, ENGLISH)) == (title, unmarked)


def test_marks_tell_namesakes_apart_and_are_never_doubled(owner):
    walls = [{"name": "Wall", "mark": mark} for mark in ("S1", "S1", "S2", None)]
    expected = ["S1 Wall (1)", "S1 Wall (2)", "S2 Wall", "Wall"]
    contents = contents_of(stored(owner, *walls).project)
    compared = compared_document(contents, [entry.part for entry in contents.assemblies])
    for listed in (with_titles(assess(load(project(*walls))), ENGLISH).assemblies, compared.assemblies):
        assert [assembly_title(each, ENGLISH) for each in listed] == expected
        assert [unmarked_title(each, ENGLISH) for each in listed] == ["Wall (1)", "Wall (2)", "Wall", "Wall"]


def test_a_copy_has_no_mark_and_a_shared_mark_gets_a_remark(owner):
    client, part = signed_in(owner), stored(owner, wall(name="S1 Gable", mark="S1", note="North"))
    client.post(url("duplicate_assembly", part.project, part))
    copy = store.assembly_parts(part.project)[1]
    assert (copy.data["name"], copy.data.get("mark"), copy.data["note"]) == ("Gable (copy)", None, "North")
    assert REMARK not in client.get(part.get_absolute_url()).text
    assert REMARK in edit(client, copy, {"mark": "S1"}).text
    assert client.get(part.project.get_absolute_url()).text.count(REMARK) == 2


def test_a_note_keeps_its_lines_and_stays_text(owner):
    client, part = signed_in(owner), stored(owner, wall())
    response = edit(client, part, {"note": "**Dry** </textarea><b>\r\n- one\r\n  - two\x00 \r\n"})
    assert part.data["note"] == "**Dry** </textarea><b>\n- one\n  - two"
    assert "<strong>Dry</strong> &lt;/textarea&gt;&lt;b&gt;" in response.text
    assert response.text.count("</textarea>") == 1
    assert "Shorten it by 5." in fault(edit(client, part, {"note": "x" * 2005}), "note")
    history = client.get(url("history", part.project)).text
    assert "Note for the report" in history
    assert "Dry" not in history


def test_what_belongs_to_the_job_stays_out_of_tasks_and_the_library(owner):
    assembly = Assembly.model_validate(wall(mark="S1", note="For Mr Novák"))
    task, kept = task_of(assembly, Settings()), keep(owner, assembly, Settings()).document
    assert (task.title, task.assembly.mark, task.assembly.note) == ("Wall", None, None)
    assert (kept.name, kept.mark) == ("Wall", None)


def test_a_links_reader_sees_the_mark_and_the_note(owner, client):
    part = stored(owner, wall(mark="<S1>", note="*Dry* it"))
    page = client.get(f"{Link.objects.create(project=part.project).get_absolute_url()}{part.pk}/").text
    assert "<h1>&lt;S1&gt; Wall</h1>" in page
    assert "<em>Dry</em> it" in page
