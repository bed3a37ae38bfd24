"""The Report page's form. Its preview is in test_preview.py."""

import re
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import resolve, reverse

from envelope.engine import load
from envelope.engine.document import Project
from envelope.web.live.paths import token
from projects import contents, store
from projects.models import Project as StoredProject
from projects.sharing.models import Link
from reports.content.plan import in_order, left_out
from reports.pdf.pool import Pool
from tests.builders import project
from tests.editing import fault, wall


class Tab:
    """One tab, which knows the revision that it was last shown."""

    def __init__(self, client, stored, name="tab"):
        self.client, self.project, self.name, self.sequence = client, stored, name, 0
        self.url, self.revision = reverse("reports:page", args=[stored.pk]), store.settings_part(stored).revision

    def post(self, values):
        self.sequence += 1
        reply = self.client.post(
            self.url, {"revision": self.revision, "tab": self.name, "sequence": self.sequence} | values
        )
        if found := re.search(r'data-revision="(\d+)"', reply.text):
            self.revision = int(found[1])
        return reply

    def move(self, key, by, **values):
        return self.post({"action": "move_chapter", "with.chapter": key, "with.by": by} | values)

    def tick(self, key, text):
        return self.post({f"field.report.prints_{token(key)}": text})


def plan_of(stored):
    """The names in the report's order, and those that are left out."""
    document: Project = store.document_of(stored)
    names = {f"assembly:{each.id}": each.name for each in document.assemblies}
    return "".join(names[key] for key in in_order(document)), {names.get(key, key) for key in left_out(document)}


def history(client, stored):
    return unescape(client.get(reverse("projects:history", args=[stored.pk])).text)


@pytest.fixture
def tab(owner, owner_client):
    walls = (wall(name=name, id=name.lower(), layers=[]) for name in "ABC")
    return Tab(owner_client, store.create_project(owner, load(project(*walls))))


def test_each_edit_is_stored_described_and_undone(tab, owner_client):
    tab.post({"action": "choose_style", "with.style": "client"})
    tab.post({"field.identification.job_number": "26-014", "field.report.introduction": "One\r\n\r\n- two"})
    tab.move("assembly:c", -1)
    tab.tick("methods", "")
    tab.tick("assembly:a", "")
    tab.tick("methods", "on")
    saved = store.document_of(tab.project)
    assert (saved.report.style, saved.report.introduction) == ("client", "One\n\n- two")
    assert plan_of(tab.project) == ("ACB", {"A"})
    told = history(owner_client, tab.project)
    for step in (
        *("Style of the report: For the client", "Job number: – → 26-014; Introduction", "Chapter moved: B ↔ C"),
        *("Chapter left out: A", "Chapter put back: Methods"),
    ):
        assert step in told
    for _ in range(4):
        undone = owner_client.post(reverse("projects:undo", args=[tab.project.pk]), {"page": tab.url})
    assert (undone.json()["url"], plan_of(tab.project)) == (tab.url, ("ABC", set()))


def test_a_repeated_or_stale_click_never_moves_another_chapter(tab, owner_client):
    other = Tab(owner_client, tab.project, "other tab")
    shown = tab.revision
    tab.move("assembly:a", 1)
    tab.move("assembly:a", 1, revision=shown)
    assert plan_of(tab.project)[0] == "BAC"
    assert other.move("assembly:c", -1).status_code == 409
    other.move("assembly:c", -1, overwrite="1")
    assert plan_of(tab.project)[0] == "BCA"
    assert other.move("assembly:b", -1).status_code == 200
    assert {other.move(key, 1).status_code for key in ("methods", "assembly:gone")} == {422}
    assert plan_of(tab.project)[0] == "BCA"
    other.post({"action": "reset_chapters"})
    assert plan_of(tab.project)[0] == "ABC"


def test_the_plan_outlives_renaming_copying_the_file_and_the_bin(owner, owner_client):
    by_name = {"order": ["assembly:C", "assembly:A"], "left_out": ["assembly:A"]}
    walls = (wall(name=name, layers=[]) for name in "ABC")
    stored = store.create_project(owner, load(project(*walls, report=by_name)))
    first, second, _third = store.assembly_parts(stored)
    owner_client.post(reverse("projects:rename_assembly", args=[stored.pk, first.pk]), {"name": "X"})
    assert plan_of(stored) == ("CXB", {"X"})

    file = SimpleUploadedFile("house.json", owner_client.get(reverse("projects:download", args=[stored.pk])).content)
    opened = resolve(owner_client.post(reverse("projects:open"), {"file": file}).url).kwargs["project_id"]
    owner_client.post(reverse("projects:duplicate", args=[stored.pk]))
    assert opened != stored.pk
    assert [plan_of(each) for each in StoredProject.objects.all()] == [("CXB", {"X"})] * 3

    owner_client.post(reverse("projects:delete_assembly", args=[stored.pk, first.pk]))
    assert plan_of(stored) == ("CB", set())
    store.undo(stored)
    assert plan_of(stored) == ("CXB", {"X"})
    owner_client.post(reverse("projects:delete_assembly", args=[stored.pk, first.pk]))
    Tab(owner_client, stored).move(f"assembly:{second.data['id']}", -1)
    owner_client.post(reverse("projects:restore_assembly", args=[stored.pk, first.pk]))
    assert plan_of(stored) == ("BXC", {"X"})


def test_an_overlong_text_stays_on_the_page_and_spoils_nothing(tab):
    tab.post({"field.report.conclusion": "ř" * 10_000})
    reply = tab.post({"field.report.conclusion": "ř" * 10_007, "field.identification.parcel": "12/3"})
    assert "Shorten it by 7" in fault(reply, "report.conclusion")
    assert "ř" * 10_007 in reply.text
    saved = store.document_of(tab.project)
    assert (saved.report.conclusion, saved.identification.parcel) == ("ř" * 10_000, "12/3")


def test_typing_neither_assesses_again_nor_draws_the_chapters(tab, owner_client, monkeypatch):
    assert owner_client.get(tab.url).text.count('data-action="move_chapter"') == 6
    monkeypatch.setattr(contents, "assess_assembly", None)
    assert "move_chapter" not in tab.post({"field.report.introduction": "A"}).text
    assert "move_chapter" in tab.tick("assembly:a", "").text


def test_the_sites_page_asks_for_the_job_no_more_but_still_takes_it(tab, owner_client):
    url = reverse("projects:settings", args=[tab.project.pk])
    assert 'name="identification.' not in owner_client.get(url).text
    owner_client.post(url, {"revision": tab.revision, "field.identification.client": "Novák"})
    assert 'value="Novák"' in owner_client.get(tab.url).text


def test_the_button_and_a_shared_link_print_the_chosen_style(tab, owner_client, client, monkeypatch):
    monkeypatch.setattr(Pool, "__call__", lambda _pool, booklet, *_rest: " ".join(booklet.stylesheets).encode())
    shared = reverse("reports:shared", args=[Link.objects.create(project=tab.project).token])
    assert b"report-brief" in owner_client.get(reverse("reports:project", args=[tab.project.pk])).content
    tab.post({"action": "choose_style", "with.style": "client"})
    assert b"report-client" in client.get(shared).content


def test_a_long_download_leads_back_to_the_page(owner, owner_client):
    stored = store.create_project(owner, load(project(*(wall(layers=[]) for _ in range(60)))))
    url = reverse("reports:page", args=[stored.pk])
    link = re.search(r'data-test="pdf" href="([^"]+)"', owner_client.get(url).text)[1]
    assert f'href="{url}?lang=en">Back<' in owner_client.get(unescape(link)).text


def test_a_students_project_has_no_report_page_and_no_preview(tab, owner_client):
    StoredProject.objects.filter(pk=tab.project.pk).update(policy="classroom.work")
    routes = ("page", "preview", "preview_page", "project", "schedule", "docx", "dxf")
    assert {owner_client.get(reverse(f"reports:{each}", args=[tab.project.pk])).status_code for each in routes} == {404}
    assert tab.post({"action": "choose_style", "with.style": "full"}).status_code == 404
