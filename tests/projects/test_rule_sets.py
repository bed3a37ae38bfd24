import pytest
from django.urls import reverse

from envelope.engine import assess
from projects import store
from projects.models import KeptRuleSet, Project
from projects.rule_sets import kept_sets as kept_sets
from tests.editing import edit, fault, stored, wall

pytestmark = pytest.mark.django_db

REQUIRED = "rules.limits.external_wall.required"
GRANT = {"name": "Grant", "limits": {"external_wall": {"required": 0.2}}}
STRICTER = {"name": "Grant", "limits": {"external_wall": {"required": 0.15}}}


class Page:
    def __init__(self, client, project):
        self.client, self.project, self.part = client, project, store.settings_part(project)
        self.url = reverse("projects:rules", args=[project.pk])
        self.part.get_absolute_url = lambda: self.url

    def post(self, action="", typed=None, **keys):
        return edit(self.client, self.part, typed, action=action, **keys)

    @property
    def text(self):
        return self.client.get(self.url).text

    @property
    def rules(self):
        return store.settings_part(self.project).data.get("rules")


@pytest.fixture
def page_with(owner, owner_client):
    return lambda **settings: Page(owner_client, stored(owner, wall(), **settings).project)


def kept_data(user):
    return [kept.data for kept in kept_sets.KeptSets(user).sets()]


def test_the_built_in_limits_are_shown_with_their_source(page_with):
    text = page_with().text
    assert text.count('<th scope="row">') == 19
    assert "ČSN 73 0540-2:2011 + Z1:2012" in text
    assert "1 September 2025" in text
    assert REQUIRED not in text


@pytest.mark.parametrize(("temperature", "said"), [(24, "e₁ = 0.80"), (4, "no limit of U applies")])
def test_the_page_says_when_the_table_is_scaled(page_with, temperature, said):
    assert said in page_with(conditions={"prevailing_temperature": temperature}).text  # 16 / (24 - 4)


def test_a_typed_limit_decides_the_verdict_and_an_emptied_one_is_built_in_again(page_with):
    page = page_with()
    page.post("copy_built_in_rules")
    reply = page.post(typed={REQUIRED: "0,2", "rules.name": "Grant", "rules.surface_factor": "monthly"})
    assert page.rules == GRANT | {"surface_factor": "monthly"}
    assert assess(store.document_of(page.project)).assemblies[0].verdict == "fail"  # U = 0.240
    assert 'class="verdict fail"' in reply.text
    assert "was 0.30" in reply.text
    assert "laxer than the required" in reply.text  # the recommended 0.25
    reply = page.post(typed={REQUIRED: ""})
    assert "limits" not in page.rules
    assert "laxer than" not in reply.text


@pytest.mark.parametrize("text", ["0", "21", "-1", "abc", "nan"])
def test_a_bad_limit_is_refused(page_with, text):
    page = page_with(rules=GRANT)
    assert fault(page.post(typed={REQUIRED: text}), REQUIRED)
    assert page.rules == GRANT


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
