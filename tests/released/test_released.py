"""What released versions wrote must go on opening. When this fails, mend the code and leave the files alone."""

import json
from pathlib import Path

import pytest
from django.conf import global_settings
from django.core.management import call_command
from django.urls import reverse

from classroom.models import Submission
from envelope.accounts.models import User
from envelope.engine import load
from envelope.engine.document import dump
from projects import store
from tests.released.sample import EVERY_BYTE, PASSWORD

each_release = pytest.mark.parametrize("release", sorted(Path(__file__).parent.glob("v*")), ids=lambda path: path.name)


@each_release
def test_the_project_file_opens_and_loses_nothing(release):
    path = release / "project.json"
    assert json.loads(dump(load(path))) == json.loads(path.read_bytes())


def test_a_report_from_before_pdf_a_opens():
    [window] = load(Path(__file__).parent / "v1" / "report.pdf").assemblies
    assert (window.name, window.opening.u) == ("Okno", 0.9)


@each_release
@pytest.mark.slow("migration")
def test_the_backup_restores_to_a_working_site(release, transactional_db, client, settings):
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    call_command("restore", str(release / "installation.backup"))

    assert client.post(reverse("account_login"), {"login": "designer", "password": PASSWORD}).status_code == 302
    project = User.objects.get(username="designer").projects.get()
    assert store.document_of(project) == load(release / "project.json")
    assert client.get(project.get_absolute_url(), follow=True).status_code == 200
    assert len(store.redo(project)) == 1

    submissions = Submission.objects.all()
    assert EVERY_BYTE in [bytes(each.report) for each in submissions if each.report]
    client.force_login(User.objects.get(username="student"))
    for each in submissions:
        assert each.work.assignment.task.title == each.work.task.title
        assert client.get(each.work.get_absolute_url(), follow=True).status_code == 200
