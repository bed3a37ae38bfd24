import json
import re
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from envelope.engine.document import InvalidProjectError
from envelope.engine.rules import FIRST_EDITION
from envelope.voice import ENGLISH
from envelope.wording.rules.edition import rules_line
from projects import store
from projects.models import Project
from projects.rule_sets import file_format, kept_sets
from tests import builders
from tests.editing import stored, wall
from tests.projects.rule_sets.pages import GRANT, REQUIRED, SIGNED, STRICTER, Page, file_of, kept_data

pytestmark = pytest.mark.django_db


def exported(page, **query):
    return json.loads(page.export(**query).content)["rules"]


def opened(client, content):
    return client.post(reverse("projects:open"), {"file": SimpleUploadedFile("rules.json", content)}, follow=True)


def test_a_set_reaches_a_colleague_and_their_report_names_its_author(page_with, stranger, stranger_client):
    rules = GRANT | {"psi": {"window": {"passive": 0}}, "level_names": {"required": "základní"}}
    reply = page_with(rules=rules).export(by="Jana Nová")
    assert 'filename="Grant.envelope-rules.json"' in reply["Content-Disposition"]
    signed = rules | {"entered_by": "Jana Nová"}
    assert json.loads(reply.content) == json.loads(file_of(signed | {"based_on": FIRST_EDITION}))
    theirs = Page(stranger_client, stored(stranger, wall()).project)
    assert "“Grant” was imported" in theirs.upload(reply.content)
    assert theirs.rules == signed
    assert "limits entered by Jana Nová" in rules_line(store.document_of(theirs.project), ENGLISH)


@pytest.mark.parametrize(
    ("typed", "display_name", "named"),
    [
        ("Jana Nová", "Petr", "Jana Nová"),
        (None, "Petr", "Petr"),
        ("Jana Nová, jana@example.com", "", "Jana Nová"),
        (None, "Petr <petr@example.com>", "Petr"),
        ("", "Petr", None),
        (None, "", None),
    ],
)
def test_an_export_names_a_person_and_never_an_address(page_with, owner, typed, display_name, named):
    owner.display_name = display_name
    owner.save()
    page = page_with(rules=GRANT, identification={"author": "Someone who may never have seen these limits"})
    assert exported(page, **({} if typed is None else {"by": typed})).get("entered_by") == named
    assert page.rules == GRANT


def test_an_export_keeps_who_entered_the_set_and_that_it_was_changed(page_with):
    page = page_with(rules=SIGNED, identification={"author": "Petr"})
    page.post(typed={REQUIRED: "0.15"})
    assert exported(page) == SIGNED | STRICTER | {"amended": True, "based_on": FIRST_EDITION}


def test_a_kept_set_is_exported_by_its_owner_alone(page_with, owner, stranger, stranger_client):
    page, key = page_with(identification={"author": "Jana Nová"}), owner.rule_sets.create(data=GRANT).pk
    assert exported(page, set=key, by="Jana Nová") == SIGNED | {"based_on": FIRST_EDITION}
    assert page.export().url == page.url  # the project has no set of its own
    page.project.editors.create(user=stranger)
    shared = Page(stranger_client, page.project)
    assert shared.export(set=key).status_code == 404
    assert "entered_by" not in exported(shared, set=stranger.rule_sets.create(data=GRANT).pk)


def test_an_import_loses_nothing_makes_one_copy_and_can_be_undone(page_with, owner):
    page = page_with(rules=STRICTER)
    assert "kept in your sets as “Grant”" in page.upload(file_of(SIGNED))
    page.upload(file_of(SIGNED))
    assert (page.rules, kept_data(owner), page.project.steps.count()) == (SIGNED, [STRICTER], 1)
    assert "Rule set imported: Grant" in page.history
    store.undo(page.project)
    assert page.rules == STRICTER


def test_an_import_is_refused_where_the_former_set_cannot_be_kept(page_with, owner, monkeypatch):
    monkeypatch.setattr(kept_sets, "MOST_SETS", 0)
    page = page_with(rules=STRICTER)
    assert "Nothing was changed. You can keep at most" in page.upload(file_of(GRANT))
    assert (page.rules, page.project.steps.count()) == (STRICTER, 0)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1250"])
def test_a_file_opened_from_the_home_page_is_kept_once(owner_client, owner, encoding):
    content = file_of(SIGNED, encoding)
    assert "“Grant” was added to your sets" in opened(owner_client, content).text
    assert "in your sets already" in opened(owner_client, content).text
    assert (kept_data(owner), Project.objects.count()) == ([SIGNED], 0)


def test_the_home_page_names_the_fault_of_a_rule_set_file(owner_client):
    reply = opened(owner_client, file_of({"floors": {"warm": 0}}))
    assert reply.status_code == 422
    assert "rules.floors.warm" in reply.text


def test_a_project_that_quotes_the_format_is_still_a_project(owner_client):
    opened(owner_client, json.dumps(builders.project(wall(), name='"format": "envelope-rule-set"')).encode())
    assert Project.objects.count() == 1


def test_a_projects_author_is_not_taken_for_the_author_of_its_set(page_with):
    source, page = page_with(rules=GRANT, identification={"author": "Jana Nová"}), page_with()
    page.upload(source.client.get(reverse("projects:download", args=[source.project.pk])).getvalue())
    assert page.rules == GRANT


def test_a_project_file_and_its_report_give_their_set(page_with):
    source = page_with(rules=SIGNED)
    for route in ("projects:download", "reports:project"):
        page = page_with()
        page.upload(source.client.get(reverse(route, args=[source.project.pk])).getvalue())
        assert page.rules == SIGNED


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "The file is empty."),
        (file_of(GRANT)[:-2], "it breaks at line 1"),
        (b'{"name": "Grant"}', "“format” must be “envelope-rule-set”"),
        (json.dumps([GRANT]).encode(), "a list, not one rule set"),
        (json.dumps(builders.project(wall())).encode(), "no own rule set. It is checked against ČSN 73 0540-2:2011"),
        (file_of(GRANT, version=2), "newer version (2)"),
        (file_of(None), "rules: This value is required."),
        (file_of({"flors": {}}), "rules.flors: Unknown key. The nearest known one is “floors”."),
        (file_of({"floors": {"warm": "5,5"}}), "rules.floors.warm: Must be a number"),
        (file_of({"steep_over_degrees": 90}), "rules.steep_over_degrees: Must be at most 85."),
        (file_of({"based_on": "other"}), "rules.based_on: Must be one of csn-73-0540-2:2011"),
    ],
)
def test_a_bad_file_changes_nothing_and_the_page_names_the_cause(page_with, content, cause):
    page = page_with(rules=STRICTER)
    assert cause in page.upload(content)
    assert page.rules == STRICTER


def test_a_huge_file_is_refused_unparsed(monkeypatch):
    monkeypatch.delattr(file_format, "parse_json")
    with pytest.raises(InvalidProjectError, match="may have 64 kB"):
        file_format.read(file_of({"name": "x" * 70_000}))


def test_the_example_in_the_docs_reads_as_it_says():
    text = (Path(__file__).parents[3] / "docs/rule-sets.md").read_text(encoding="utf-8")
    [example] = re.findall(r"```json\n(.*?)```", text, flags=re.DOTALL)
    rules = file_format.read(example.encode())
    assert json.loads(file_format.dump(rules)) == json.loads(example)
    wall = rules.edition.elements["external_wall"]
    assert (wall.required, wall.recommended_heavy, wall.recommended_light) == (0.27, 0.21, 0.20)
