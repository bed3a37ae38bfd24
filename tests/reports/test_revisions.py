import json
import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.management import call_command
from django.db import connection
from django.template import Context, Template
from django.urls import reverse
from django.utils import timezone

from envelope.accounts import holdings
from envelope.engine import load
from envelope.engine.document import Assembly, Detail, InvalidProjectError, ReportPlan, RuleSet, WholeEnvelope
from envelope.jobs import queue
from envelope.quota import shares
from envelope.quota.models import Usage
from projects import store
from projects.models import Project
from reports import printouts
from reports.models import Office, Revision
from reports.pdf import PrinterBusyError, PrintingError
from tests.accounts.test_own_data import downloaded, only
from tests.builders import project
from tests.conftest import signed_in
from tests.editing import wall
from tests.reports.samples import BARE_WALL, text

pytestmark = pytest.mark.django_db
WINDOW = {"element": "window", "opening": {"u": 0.9}}


@pytest.fixture
def printer(monkeypatch):
    """Its "PDF" says what it was asked for. It first does whatever the test has put into the list that it gives."""
    first = []

    def write(result, progress, options):
        if first:
            first.pop()()
        issue = options.issue
        said = [result.project.name, issue.number, issue.reason, options.style, options.letterhead.office]
        return json.dumps([*said, printouts.voice().language]).encode()

    monkeypatch.setattr(printouts, "write_report", write)
    return first


def failing(error):
    def fail():
        raise error

    return fail


def house(owner, windows=0):
    return store.create_project(owner, load(project(wall(), *[WINDOW] * windows, name="Dům")))


def page(home):
    return reverse("reports:revisions", args=[home.pk])


def issue(client, home, number=1, **values):
    return client.post(page(home), {"number": number, "language": "en", **values}, follow=True)


def numbers(home):
    return list(home.revisions.values_list("number", flat=True))


def change_settings(home, **values):
    settings = store.document_of(home).settings.model_copy(update=values)
    store.commit(home, [store.Change(store.settings_part(home), settings)], "type")


def status(home):
    return Template("{% load revisions %}{% revision_status project %}").render(Context({"project": home}))


def test_a_revision_outlasts_edits_and_a_changed_office(owner, owner_client, printer):
    home, office = house(owner), Office.objects.create(owner=owner, office="Žula")
    change_settings(home, report=ReportPlan(style="client"))
    document = store.document_of(home)
    assert "No revision" in status(home)
    assert "Revision 1 was issued." in issue(owner_client, home, reason="Permit", language="cs").text
    assert "unchanged since" in status(home)
    change_settings(home, name="Chata")
    office.delete()
    assert ">changed since" in status(home)
    issue(owner_client, home, 2)

    pdf, file = (owner_client.get(reverse(f"reports:revision_{kind}", args=[home.pk, 1])) for kind in ("pdf", "file"))
    assert json.loads(pdf.content) == ["Dům", 1, "Permit", "client", "Žula", "cs"]
    assert pdf["Content-Disposition"].endswith("revize%201.pdf")
    assert load(file.content) == document
    assert list(home.revisions.values_list("number", "issued_on")) == [(n, timezone.localdate()) for n in (2, 1)]


@pytest.mark.slow("pdf")
def test_the_real_pdf_names_its_revision_and_opens_as_the_project(owner, owner_client):
    home = house(owner)
    Office.objects.create(owner=owner, office="Ateliér Žula")
    issue(owner_client, home, reason="For the permit")
    pdf = bytes(home.revisions.get().pdf)
    assert [each in text(pdf) for each in ("For the permit", "Ateliér Žula")] == [True, True]
    assert load(pdf) == store.document_of(home)


def test_a_long_one_is_the_project_as_it_was_at_the_click(owner, owner_client, printer):
    home = house(owner, windows=6)
    document = store.document_of(home)
    assert "Issuing revision 1" in issue(owner_client, home).text
    change_settings(home, name="Chata")
    assert "issued meanwhile" in issue(owner_client, home, reason="A second tab").text
    assert "<progress" in owner_client.get(page(home), headers={"HX-Request": "true"}).text
    queue.run_waiting()
    assert owner_client.get(page(home), headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    revision = home.revisions.get()
    assert (revision.document, json.loads(bytes(revision.pdf))[:3]) == (document, ["Dům", 1, ""])


@pytest.mark.parametrize("error", [PrintingError(), RuntimeError()])
def test_a_failed_print_leaves_no_hole(owner, owner_client, printer, error):
    home = house(owner, windows=6)
    printer.append(failing(error))
    issue(owner_client, home, reason="Permit")
    queue.run_waiting()
    shown = owner_client.get(page(home)).text
    assert (numbers(home), "Revision 1 was not issued." in shown, 'value="Permit"' in shown) == ([], True, True)
    issue(owner_client, home)
    queue.run_waiting()
    assert numbers(home) == [1]


def test_a_busy_printer_leaves_a_short_one_to_the_worker_even_if_the_guest_signs_in(client, owner, printer):
    client.post("/projects/new/")
    home = Project.objects.get()
    store.add_assembly(home, Assembly.model_validate(wall()))
    printer.append(failing(PrinterBusyError()))
    issue(client, home)
    client.post(reverse("account_login"), {"login": "owner", "password": "owner's password"})
    assert numbers(home) == []
    queue.run_waiting()
    assert list(Revision.objects.values_list("project__owner", "number")) == [(owner.pk, 1)]


@pytest.mark.parametrize("number", [1, 3])
def test_a_page_that_is_out_of_date_issues_nothing(owner, owner_client, printer, number):
    home = house(owner)
    issue(owner_client, home)
    shown = issue(owner_client, home, number, reason="Again").text
    assert ("nothing was issued here" in shown, 'value="Again"' in shown, numbers(home)) == (True, True, [1])


def state_on(html):
    return re.search(r'name="shown" value="(\w+)"', html)[1]


def test_a_change_that_the_page_did_not_show_is_neither_issued_nor_dropped(owner, owner_client, printer):
    home = house(owner)
    issue(owner_client, home)
    change_settings(home, name="Chata")
    seen = state_on(owner_client.get(page(home)).text)
    change_settings(home, name="A colleague's")
    back = reverse("reports:back_to_revision", args=[home.pk, 1])
    assert "since you opened" in owner_client.post(back, {"shown": seen}, follow=True).text
    refused = issue(owner_client, home, 2, shown=seen, reason="Final").text
    assert ("since you opened" in refused, 'value="Final"' in refused) == (True, True)
    assert (numbers(home), store.document_of(home).name) == ([1], "A colleague's")

    issue(owner_client, home, 2, shown=state_on(refused))
    replies = [owner_client.post(back, {"shown": state_on(refused)}, follow=True).text for _click in range(2)]
    assert (numbers(home), store.document_of(home).name, "already as it" in replies[1]) == ([2, 1], "Dům", True)


def test_going_back_keeps_a_rule_set_that_exists_nowhere_else(owner, owner_client, printer):
    home = house(owner)
    issue(owner_client, home)
    change_settings(home, rules=RuleSet(name="Grant", limits={"external_wall": {"required": 0.22}}))
    reply = owner_client.post(reverse("reports:back_to_revision", args=[home.pk, 1]), follow=True)
    assert "kept in your sets as “Grant”" in reply.text
    assert owner.rule_sets.get().data["limits"] == {"external_wall": {"required": 0.22}}


def test_the_list_marks_a_revision_that_fails(owner, owner_client, printer):
    for assembly, marks in ((WINDOW, 0), (BARE_WALL, 1)):
        shown = issue(owner_client, store.create_project(owner, load(project(assembly)))).text
        assert shown.partition("steps revisions")[2].count("has checks that fail") == marks


def test_another_letterhead_counts_as_a_change(owner, owner_client, printer):
    home, office = house(owner), Office.objects.create(owner=owner, office="Žula")
    assert "logo has changed" not in issue(owner_client, home).text
    office.logo = b"a logo"
    office.save()
    assert (">changed since" in status(home), "logo has changed" in owner_client.get(page(home)).text) == (True, True)


def test_the_progress_of_a_deleted_project_stops_asking(owner, owner_client):
    home = house(owner)
    owner_client.post(reverse("projects:delete", args=[home.pk]))
    assert owner_client.get(page(home), headers={"HX-Request": "true"})["HX-Refresh"] == "true"


@pytest.mark.django_db(transaction=True)
def test_two_who_print_at_once_issue_one(owner, printer):
    home, both_printing = house(owner), Barrier(2, timeout=20)
    printer += [both_printing.wait] * 2

    def send(client):
        try:
            return "Revision 1 was issued." in issue(client, home).text
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(send, [signed_in(owner), signed_in(owner)])) == [False, True]
    assert numbers(home) == [1]


def test_an_empty_project_a_long_reason_and_a_full_account_are_refused(owner, owner_client, printer, settings):
    assert issue(owner_client, store.create_project(owner, load(project()))).status_code == 422
    home = house(owner)
    assert "at most 200 characters" in issue(owner_client, home, reason="x" * 201).text
    settings.QUOTA_MB = 0.001
    reply = issue(owner_client, home, reason="Permit")
    assert (reply.status_code, "no room" in reply.text, 'value="Permit"' in reply.text) == (413, True, True)
    assert not Revision.objects.exists()


def test_going_back_is_one_step_that_keeps_later_revisions_and_addresses(owner, owner_client, printer):
    home = house(owner, windows=3)
    first, second, third, fourth = store.assembly_parts(home)
    issue(owner_client, home)
    issued = store.document_of(home)
    store.commit(home, [store.Change(second, deleted=True)], "delete")
    store.clear_history(home)
    thinner = Assembly.model_validate(first.data | {"layers": first.data["layers"][:1]})
    store.commit(home, [store.Change(first, thinner, position=9), store.Change(third, deleted=True)], "type")
    store.add_assembly(home, thinner)
    store.add_detail(home, Detail(template="corner", wall=thinner.id))
    whole = WholeEnvelope(building="new", surfaces=[{"id": "row", "assembly": thinner.id, "area_m2": 9}])
    store.commit(home, [store.Change(store.envelope_part(home, create=True), whole)], "type")
    change_settings(home, name="Chata")
    issue(owner_client, home, 2)
    queue.run_waiting()
    later, steps = store.document_of(home), home.steps.count()

    def go_back(number):
        return owner_client.post(reverse("reports:back_to_revision", args=[home.pk, number]), follow=True).text

    assert "as it was in revision 1. Undo" in go_back(1)
    assert "already as it was" in go_back(1)
    assert (store.document_of(home), home.steps.count(), numbers(home)) == (issued, steps + 1, [2, 1])
    assert [part.pk in {first.pk, third.pk, fourth.pk} for part in store.assembly_parts(home)] == [1, 0, 1, 1]
    assert Project.objects.get().name == "Dům"
    assert "Taken back to a revision" in owner_client.get(reverse("projects:history", args=[home.pk])).text
    store.undo(home)
    assert store.document_of(home) == later
    store.redo(home)
    go_back(2)
    assert store.document_of(home) == later


def test_a_policy_is_asked_before_going_back(owner):
    home = house(owner)
    earlier = store.document_of(home).model_copy(update={"name": "Chata"})
    home.policy = "unknown"
    with pytest.raises(InvalidProjectError):
        store.put_back(home, earlier, "back_to_revision")
    assert store.document_of(home).name == "Dům"


def test_revisions_go_where_their_project_goes_but_not_into_a_copy(owner, owner_client, printer):
    home = house(owner)
    before = shares.measure(owner.pk).total()
    issue(owner_client, home, reason="Permit")
    revision, sizes = home.revisions.get(), shares.measure(owner.pk)
    assert len(revision.pdf) + len(revision.file) < sizes["revisions"] == Usage.objects.get().used - before
    archive = downloaded(owner_client)
    assert (only(archive, "/1.pdf"), only(archive, "/1.envelope.json")) == (bytes(revision.pdf), bytes(revision.file))
    assert json.loads(only(archive, "/revisions.json"))[0]["reason"] == "Permit"
    assert "The issued revisions of your projects (1) are deleted." in holdings.consequences(owner)

    def post(route):
        owner_client.post(reverse(f"projects:{route}", args=[home.pk]))

    post("delete")
    assert (owner_client.get(page(home)).status_code, shares.measure(owner.pk)) == (404, {"bin": sizes.total()})
    post("restore")
    post("duplicate")
    assert (Project.objects.count(), Revision.objects.get().project) == (2, home)
    assert "Permit" in owner_client.get(page(home)).text
    post("delete")
    post("purge")
    assert not Revision.objects.exists()


@pytest.mark.slow("migration")
@pytest.mark.django_db(transaction=True)
def test_a_backup_holds_the_revisions_and_the_office(owner, owner_client, printer, tmp_path):
    Office.objects.create(owner=owner, office="Žula", logo=bytes(range(256)))
    issue(owner_client, house(owner), reason="Permit")
    held = [model._base_manager.values().get() for model in (Office, Revision)]
    call_command("backup", str(tmp_path / "backup"))
    holdings.delete_user(owner)
    call_command("restore", str(tmp_path / "backup"))
    assert [model._base_manager.values().get() for model in (Office, Revision)] == held
