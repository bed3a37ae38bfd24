import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from classroom.authoring.sources import source_named
from envelope.engine.document import RuleSet
from envelope.engine.rules import FIRST_EDITION
from projects.models import OfferedRuleSet, Project
from projects.rule_sets.site_default import current_offer, offer_to_all, withdraw
from tests import builders
from tests.editing import wall
from tests.projects.rule_sets.pages import GRANT, REQUIRED, SIGNED, STRICTER, Page, file_of, kept_data

pytestmark = pytest.mark.django_db

ADMIN = "/admin/projects/offeredruleset/"
OFFICE = GRANT | {"entered_by": "The office"}


def offered():
    offer = current_offer()
    return offer and offer.rules.as_data()


def offer(rules):
    return offer_to_all(RuleSet.model_validate(rules))


def upload(content):
    return SimpleUploadedFile("rules.json", content)


def made(client, route, values=None, *args):
    """The Limits page of the project that a button makes."""
    client.post(reverse(f"projects:{route}", args=args), values)
    return Page(client, Project.objects.latest("updated_at"))


def test_an_administrator_offers_replaces_and_withdraws_a_set(admin_client, admin_user):
    admin_client.post(f"{ADMIN}add/", {"file": upload(file_of(SIGNED)), "entered_by": "The office"})
    assert offered() == OFFICE
    kept = admin_user.rule_sets.create(data=STRICTER)
    change = f"{ADMIN}{OfferedRuleSet.objects.get().pk}/change/"
    reply = admin_client.post(change, {"kept": kept.pk, "name": "New", "entered_by": "Petr", "_continue": "1"})
    assert offered() == STRICTER | {"name": "New", "entered_by": "Petr"}
    admin_client.post(reply.url, {"entered_by": "Petr"})
    assert OfferedRuleSet.objects.count() == 2  # saving without a change is no new offer
    assert admin_client.get(ADMIN).context["cl"].result_count == 1
    admin_client.post(reply.url.replace("change", "delete"), {"post": "yes"})
    assert offered() is None


def test_the_form_asks_for_one_good_set_and_for_who_entered_it(admin_client, admin_user, owner):
    mine, theirs = (user.rule_sets.create(data=GRANT).pk for user in (admin_user, owner))
    for values, cause in (
        ({"kept": mine, "entered_by": " "}, "This set names nobody."),
        ({}, "either a file or one of your sets"),
        ({"kept": mine, "file": upload(file_of(GRANT))}, "either a file or one of your sets"),
        ({"kept": theirs}, "Select a valid choice."),
        ({"file": upload(file_of({"floors": {"warm": 0}}))}, "rules.floors.warm: Must be at least 1."),
    ):
        assert cause in admin_client.post(f"{ADMIN}add/", {"entered_by": "Petr"} | values).text
        assert offered() is None


@pytest.mark.parametrize(("who", "amended"), [("Jana Nová", True), ("The office", False)])
def test_a_changed_set_stays_marked_under_its_first_authors_name(admin_client, who, amended):
    values = {"file": upload(file_of(SIGNED | {"amended": True})), "entered_by": who}
    reply = admin_client.post(f"{ADMIN}add/", values, follow=True)
    assert current_offer().rules.amended is amended
    assert ("reports will say so" in reply.text) is amended


@pytest.mark.parametrize("route", ["create", "example"])
def test_a_guests_new_project_starts_with_the_default_or_else_the_newest_edition(client, later, route):
    offer(OFFICE)
    page = made(client, route)
    assert page.rules == OFFICE
    assert "this site’s default limits" in page.text
    withdraw()
    assert (made(client, route).rules, page.rules) == (later.key, OFFICE)


def test_the_home_pages_wall_is_judged_as_the_example_will_be(client):
    assert client.get("/").context["u_verdict"] == "pass"
    offer(OFFICE | {"limits": {"external_wall": {"required": 0.05}}})
    assert client.get("/").context["u_verdict"] == "fail"


def test_what_exists_or_comes_from_a_file_keeps_its_limits(page_with, owner_client, later):
    page, content = page_with(), json.dumps(builders.project(wall())).encode()
    assessed = owner_client.post(reverse("reports:api_assess"), content, content_type="application/json").json()
    offer(OFFICE)
    assert page.rules is None
    assert made(owner_client, "open", {"file": upload(content)}).rules is None
    assert made(owner_client, "duplicate", None, page.project.pk).rules is None
    assert owner_client.post(reverse("reports:api_assess"), content, content_type="application/json").json() == assessed


def test_a_task_from_the_library_takes_the_default_and_a_ready_made_one_does_not(owner, later):
    offer(OFFICE)
    assert source_named(owner, "library:etics-wall").task.settings.rules.as_data() == OFFICE
    assert source_named(owner, "ready:plain-wall").task.settings.rules == FIRST_EDITION


def test_a_project_takes_the_default_and_learns_when_it_has_changed(page_with, owner):
    page, newer = page_with(), STRICTER | {"name": "Corrected", "entered_by": "The office"}
    assert "use_offered_rules" not in page.text
    offer(OFFICE)
    assert "limits entered by The office" in page.text
    page.post("use_offered_rules")
    assert page.rules == OFFICE
    assert "use_offered_rules" not in page.text
    withdraw()
    assert page.post("use_offered_rules").status_code == 422
    offer(newer)
    assert "holds an older copy" in page.text
    assert "holds an older copy" not in page.post("use_offered_rules").text
    assert (page.rules, kept_data(owner)) == (newer, [OFFICE])
    assert "The site’s default rule set chosen: Corrected" in page.history


def test_a_users_change_is_not_taken_for_an_older_copy(client):
    offer(OFFICE)
    text = made(client, "create").post(typed={REQUIRED: "0.15"}).text
    assert "has the same name, but differs" in text
    assert "older copy" not in text


def test_leaving_the_default_adds_nothing_to_the_users_sets(owner_client, owner):
    offer(OFFICE)
    page = made(owner_client, "create")
    page.post("use_built_in_rules")
    assert (page.rules, kept_data(owner)) == (None, [])


def test_the_default_comes_back_with_a_backup(transactional_db, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    offer(OFFICE)
    call_command("backup", str(tmp_path / "site.backup"))
    offer(STRICTER)
    call_command("restore", str(tmp_path / "site.backup"), replace=True)
    assert offered() == OFFICE


def test_a_new_set_does_not_inherit_the_name_under_the_one_that_it_replaces(admin_client):
    change = f"{ADMIN}{offer(OFFICE).pk}/change/"
    assert not admin_client.get(change).context["adminform"].form["entered_by"].value()
    admin_client.post(change, {"file": upload(file_of(STRICTER | {"entered_by": "Jana Nová"})), "entered_by": ""})
    assert offered() == STRICTER | {"entered_by": "Jana Nová"}


def test_a_page_that_shows_a_replaced_default_does_not_take_the_new_one_unseen(page_with):
    offer(OFFICE)
    page, shown = page_with(), current_offer().stamp
    assert f'data-shown="{shown}"' in page.text
    offer(STRICTER | {"entered_by": "Petr"})
    assert "has been replaced meanwhile" in page.post("use_offered_rules", shown=shown).text
    assert page.rules is None


def test_the_home_page_names_the_default_that_its_wall_is_checked_against(client, catalogue):
    offer(OFFICE)
    assert "Grant (limits entered by The office)" in client.get(reverse("projects:home")).text
