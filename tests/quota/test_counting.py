import json
from pathlib import Path

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from envelope.accounts.models import User
from envelope.engine import load
from envelope.quota import shares
from envelope.quota.models import Usage
from envelope.quota.refusal import NoRoomError
from envelope.quota.sizes import ROW_BYTES
from materials.models import Material, Penalty, Upload
from projects import history, store
from projects.models import Part, Step
from tests.builders import BRICK, assembly, project, solid
from tests.editing import edit, stored, wall
from tests.site.world import build

pytestmark = pytest.mark.django_db
PLAIN = assembly(solid(300, BRICK))

NOT_COUNTED = {
    "a few short rows for each account": "accounts.User account.EmailAddress account.EmailConfirmation quota.Usage",
    "gone by itself": "accounts.Tally repeats.Receipt sessions.Session django_tasks_database.DBTaskResult",
    "one question for each teacher, gone within hours": "classroom.Room classroom.Round classroom.Vote",
    "one for each platform, of which a teacher may register ten": "classroom.LtiPlatform classroom.LtiIdentity",
    "gone within the hour": "classroom.LtiLaunch",
    "one short row for each person whom an owner has removed": "sharing.FormerEditor",
    "the installation's own": "auth.Permission auth.Group contenttypes.ContentType admin.LogEntry "
    "materials.ShippedEntry projects.OfferedRuleSet classroom.LtiHost",
}


def compact(data):
    return len(json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode())


def test_every_model_is_counted_or_known_to_hold_nothing_that_piles_up():
    """For a new model, add a Share in its app's quota.py, or its reason here."""
    excused = {label for labels in NOT_COUNTED.values() for label in labels.split()}
    assert {model._meta.label for model in apps.get_models()} - excused == {
        share.model._meta.label for share in shares.counted
    }


def test_each_row_of_a_whole_site_counts_for_exactly_one_user():
    build()
    users = list(User.objects.values_list("pk", flat=True))
    for model in {share.model for share in shares.counted}:
        rows = model._base_manager.exclude(owner=None) if model in {Material, Penalty} else model._base_manager
        charged = [
            pk
            for share in shares.counted
            if share.model is model
            for user in users
            for pk in model._base_manager.filter(share.rows_of(user)).values_list("pk", flat=True)
        ]
        assert len(charged) == len(set(charged)), model
        if model._meta.app_label != "jobs":  # most jobs are a cache, with a limit of its own
            assert set(charged) == set(rows.values_list("pk", flat=True)), model


def test_rows_count_by_their_unpacked_bytes(owner, stranger):
    Upload.objects.create(owner=owner, filename="ř.csv", content=b"\0" * 100_000)
    assert shares.measure(owner.pk) == {"uploads": 100_000 + 6 + ROW_BYTES}
    assert not shares.measure(stranger.pk)


def test_czech_text_is_stored_and_counted_as_utf_8(owner):
    part = stored(owner, assembly(*[solid(10, BRICK | {"source": "ř" * 500})] * 60))
    assert 60_000 < part.size == compact(part.data) < 70_000
    with connection.cursor() as cursor:
        cursor.execute("SELECT CAST(data AS TEXT) FROM projects_part WHERE id = %s", [part.pk])
        assert len(cursor.fetchone()[0].encode()) < 70_000


def test_the_running_total_follows_every_kind_of_edit(owner, owner_client):
    part = stored(owner, wall(), PLAIN)
    home = part.project
    for change in (
        lambda: edit(owner_client, part, {"name": "Stěna"}),
        lambda: edit(owner_client, part, {"name": "Stěna, severní"}),
        lambda: edit(owner_client, part, {"layers.eps.thickness_mm": "200"}),
        lambda: store.go_back(home, home.steps.last()),
        lambda: store.undo(home),
        lambda: store.redo(home),
        lambda: store.add_assembly(home, load(project(wall())).assemblies[0]),
        lambda: store.commit(home, [store.Change(store.assembly_parts(home)[1], deleted=True)], "delete"),
    ):
        change()
        documents = [*Part.objects.values_list("data", flat=True), *Step.objects.values_list("changes", flat=True)]
        expected = sum(compact(each) + ROW_BYTES for each in documents) + ROW_BYTES + len("{}")
        assert Usage.objects.get().used == shares.measure(owner.pk).total() == expected
    assert Step.objects.count() == 5


def test_an_edit_asks_the_quota_once_and_adds_nothing_up(owner, owner_client):
    part = stored(owner, wall())
    for thickness in ("2", "20"):
        with CaptureQueriesContext(connection) as queries:
            edit(owner_client, part, {"layers.eps.thickness_mm": thickness})
        statements = [query["sql"] for query in queries]
        assert sum("quota_usage" in sql for sql in statements) == 1
        assert not any("LENGTH(" in sql for sql in statements)


def test_history_is_cut_by_its_bytes_but_keeps_the_last_step(owner, owner_client, monkeypatch):
    part = stored(owner, wall())
    edit(owner_client, part, {"name": "First"})
    monkeypatch.setattr(history, "MOST_BYTES", 2.5 * Step.objects.get().size)
    for number in range(3):
        edit(owner_client, part, {"layers.eps.thickness_mm": f"20{number}"})
        edit(owner_client, part, {"name": f"Name{number}"})
    assert Step.objects.count() == 3
    monkeypatch.setattr(history, "MOST_BYTES", 1)
    edit(owner_client, part, {"layers.eps.thickness_mm": "300"})
    assert Step.objects.get().changes[0]["after"]["data"] == part.data


def test_a_deleted_part_goes_once_no_step_can_bring_it_back(owner, monkeypatch):
    monkeypatch.setattr(history, "MOST_STEPS", 4)
    home, added = stored(owner, wall()).project, load(project(wall())).assemblies[0]
    for _round in range(6):
        store.commit(home, [store.Change(store.add_assembly(home, added), deleted=True)], "delete")
    assert home.parts.filter(deleted=True).count() == 2
    assert [len(store.undo(home)) for _step in range(5)] == [1, 1, 1, 1, 0]
    store.add_assembly(home, added)
    assert not home.parts.filter(deleted=True).exists()


def test_a_project_cannot_outgrow_its_file(owner, owner_client, monkeypatch):
    part = stored(owner, wall())
    monkeypatch.setattr("envelope.engine.document.limits.FILE_BYTES", 1.5 * part.size)
    reply = owner_client.post(reverse("projects:duplicate_assembly", args=[part.project_id, part.pk]), follow=True)
    assert "its file would not open again" in reply.text
    assert len(store.assembly_parts(part.project)) == 1


def test_a_released_backup_gets_its_sizes_and_loses_nothing_past_the_quota(transactional_db, settings):
    settings.QUOTA_MB = 0.001
    release = Path(__file__).parents[1] / "released" / "v1"
    call_command("restore", str(release / "installation.backup"))
    assert Step.objects.exists()
    assert all(step.size == compact(step.changes) for step in Step.objects.all())
    assert all(part.size == compact(part.data) for part in Part.objects.all())
    designer = User.objects.get(username="designer")
    source = store.document_of(designer.projects.get())
    assert source == load(release / "project.json")
    with pytest.raises(NoRoomError):
        store.create_project(designer, source)
