from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from envelope.accounts.models import Tally, User
from envelope.jobs.sweeping import housekeeping
from projects.models import Project

pytestmark = pytest.mark.django_db


def last_noted(days):
    User.objects.update(seen_at=timezone.now() - timedelta(days=days))


@pytest.mark.parametrize(("days", "left"), [(7.9, 1), (8.1, 0)])
def test_a_guests_work_goes_after_the_stated_days_and_never_early(client, owner, settings, days, left):
    settings.GUEST_DAYS = 7
    client.post("/projects/new/")
    last_noted(days)
    housekeeping.send(None)
    assert (Project.objects.count(), User.objects.count()) == (left, left + 1)
    assert client.get("/projects/").status_code == 200


def test_a_visit_is_noted_once_a_day_and_saves_the_work(client):
    client.post("/projects/new/")
    last_noted(400)
    assert "sessionid" in client.get("/projects/").cookies
    with CaptureQueriesContext(connection) as queries:
        client.get("/projects/")
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}
    housekeeping.send(None)
    assert Project.objects.exists()


def test_only_expired_sessions_and_tallies_go():
    for key, hours in (("old", -1), ("new", 1)):
        ends = timezone.now() + timedelta(hours=hours)
        Session.objects.create(pk=key, expire_date=ends)
        Tally.objects.create(pk=key, ends_at=ends)
    housekeeping.send(None)
    assert Session.objects.get().pk == Tally.objects.get().pk == "new"


def test_guests_are_told_and_accounts_are_not(client, owner_client, settings):
    settings.GUEST_DAYS = 7
    for visitor, told in ((client, True), (owner_client, False)):
        for page in (visitor.post("/projects/new/").url, "/", "/projects/", "/accounts/"):
            assert ("deleted 7 days after your last visit" in visitor.get(page).text) == told
