import pytest
from django.urls import reverse

from projects.models import KeptRuleSet, Project
from projects.rule_sets import kept_sets as kept_sets
from tests.projects.rule_sets.pages import GRANT, REQUIRED, STRICTER, Page, kept_data

pytestmark = pytest.mark.django_db


def test_a_second_click_on_copy_loses_nothing(page_with):
    page = page_with(rules=GRANT)
    page.post("copy_built_in_rules")
    assert page.rules == GRANT


def test_a_set_from_a_file_is_kept_once_and_projects_hold_copies(page_with, owner):
    first, second = page_with(rules=GRANT), page_with()
    first.post("keep_rules")
    first.post("keep_rules")
    key = owner.rule_sets.get().pk
    second.post("use_kept_rules", set=key)
    assert "Update this project" not in second.text
    first.post("overwrite_kept_rules", {REQUIRED: "0.15"}, set=key)
    assert (kept_data(owner), second.rules) == ([STRICTER], GRANT)
    assert "Update this project" in second.text
    second.post("use_kept_rules", set=key)
    first.post("delete_kept_rules", set=key)
    assert (first.rules, second.rules) == (STRICTER, STRICTER)
    assert STRICTER not in kept_data(owner)
    first.post("restore_kept_rules", set=key)
    assert STRICTER in kept_data(owner)


def test_going_back_keeps_typed_limits_without_overwriting_a_namesake(page_with, owner):
    owner.rule_sets.create(data=STRICTER)
    for _ in range(2):
        page = page_with(rules=GRANT)
        assert "Grant (2)" in page.post("use_built_in_rules").text
        assert page.rules is None
    page_with(rules={"name": "Untouched"}).post("use_built_in_rules")
    assert kept_data(owner) == [STRICTER, GRANT | {"name": "Grant (2)"}]


def test_a_numbered_name_stays_within_the_length(page_with, owner):
    owner.rule_sets.create(data={"name": "x" * 200})
    page = page_with(rules=GRANT | {"name": "x" * 200})
    page.post("keep_rules")
    assert page.rules["name"] == "x" * 196 + " (2)"


def test_a_full_account_refuses_to_drop_the_limits(page_with, owner, monkeypatch):
    monkeypatch.setattr(kept_sets, "MOST_SETS", 1)
    owner.rule_sets.create(data=STRICTER)
    page = page_with(rules=GRANT)
    assert "at most 1 rule sets" in page.post("use_built_in_rules").text
    assert page.rules == GRANT


def test_a_name_stays_text(page_with):
    page = page_with(rules=GRANT | {"name": "<b>x"})
    replies = [page.post("use_built_in_rules")]
    replies.append(page.post("delete_kept_rules", set=KeptRuleSet.objects.get().pk))
    assert all("<b>x" not in reply.text and "&lt;b&gt;x" in reply.text for reply in replies)


@pytest.mark.parametrize("action", ["use", "overwrite", "delete", "restore"])
def test_anothers_set_does_not_exist(page_with, stranger, action):
    theirs = stranger.rule_sets.create(data=STRICTER | {"name": "Secret"}, deleted=action == "restore")
    before = list(KeptRuleSet.objects.values())
    page = page_with(rules=GRANT)
    reply = page.post(f"{action}_kept_rules", set=theirs.pk, view={"rescued": theirs.pk, "deleted": theirs.pk})
    assert (reply.status_code, page.rules) == (422, GRANT)
    assert "Secret" not in reply.text
    assert list(KeptRuleSet.objects.values()) == before


def test_only_the_owner_reaches_the_page(page_with, stranger_client, client):
    project = page_with(rules=GRANT).project
    for visitor, refusal in ((stranger_client, 404), (client, 401)):
        page = Page(visitor, project)
        assert visitor.get(page.url).status_code == 404
        assert page.post("use_built_in_rules").status_code == refusal
        assert page.rules == GRANT


def test_a_guests_sets_are_adopted(client, owner):
    owner.rule_sets.create(data=STRICTER)
    client.post(reverse("projects:create"))
    page = Page(client, Project.objects.get())
    page.post("copy_built_in_rules")
    page.post("keep_rules", {REQUIRED: "0.2", "rules.name": "Grant"})
    client.post(reverse("account_login"), {"login": "owner@example.com", "password": "owner's password"})
    assert kept_data(owner) == [STRICTER, GRANT | {"name": "Grant (2)"}]
