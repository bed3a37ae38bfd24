import json
import threading
from contextlib import ExitStack, contextmanager
from dataclasses import replace

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils.module_loading import import_string

from envelope.accounts.models import Tally, User
from envelope.web.threads import slow_work
from projects.access import NEW_PROJECTS
from projects.models import Project
from projects.sharing.models import Link
from reports.pdf import PrinterBusyError, print_in_child, print_long_in_child
from tests.reports.samples import HOUSE

pytestmark = pytest.mark.django_db


@pytest.fixture
def allow(monkeypatch):
    def lower(path, most):
        monkeypatch.setattr(path, replace(import_string(path), most=most))

    return lower


def is_refusal(response):
    return response.status_code == 429 and 0 < int(response["Retry-After"]) <= 600


def assess(client, padding=0):
    return client.post("/api/v1/assess", json.dumps(HOUSE) + " " * padding, content_type="application/json")


def test_signing_in_has_a_rate_and_a_size(client, settings):
    settings.ACCOUNT_RATE_LIMITS = {"login": "2/h/ip"}
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 1000
    large = Client(enforce_csrf_checks=True)
    large.get("/accounts/login/")
    refusal = large.post("/accounts/login/", {"login": "a" * 2000})
    assert (refusal.status_code, "Too much was sent" in refusal.text) == (413, True)
    tries = [client.post("/accounts/login/", {"login": "a", "password": "b"}) for _ in range(3)]
    assert [is_refusal(each) for each in tries] == [False, False, True]


def test_past_the_limit_no_guest_is_made_but_earlier_ones_go_on(client, allow):
    allow("envelope.accounts.identity.NEW_GUESTS", 1)
    client.post("/projects/new/")
    assert is_refusal(Client().post("/projects/new/"))
    assert client.post("/projects/new/").status_code == 302
    assert User.objects.count() == 1


def test_every_way_to_a_new_project_shares_one_limit(owner_client):
    owner_client.post("/projects/new/")
    project = Project.objects.get()
    link = Link.objects.create(project=project)
    Tally.objects.update(count=NEW_PROJECTS.most)
    ways = {"create": [], "example": [], "open": [], "duplicate": [project.pk], "shared_copy": [link.token]}
    for name, arguments in ways.items():
        assert is_refusal(owner_client.post(reverse(f"projects:{name}", args=arguments)))
    assert Project.objects.count() == 1


def test_reports_and_archives_are_limited(owner_client, allow):
    allow("reports.views.REPORTS", 0)
    allow("envelope.accounts.views.ARCHIVES", 0)
    owner_client.post("/projects/new/")
    assert is_refusal(owner_client.get(f"/projects/{Project.objects.get().pk}/report.pdf"))
    assert is_refusal(owner_client.get("/accounts/data.zip"))


def test_the_api_refuses_in_json_and_stores_only_its_count(client, allow):
    allow("reports.api.REQUESTS", 1)
    with CaptureQueriesContext(connection) as queries:
        assert assess(client).status_code == 200
    assert all("accounts_tally" in query["sql"] or "SAVEPOINT" in query["sql"] for query in queries)
    refusal = assess(client)
    assert is_refusal(refusal)
    assert "Too many requests" in refusal.json()["errors"][0]["message"]


@contextmanager
def slow_request_elsewhere():
    started, finish = threading.Event(), threading.Event()

    def hold():
        with slow_work(), slow_work():
            started.set()
            finish.wait()

    thread = threading.Thread(target=hold)
    thread.start()
    try:
        assert started.wait(120)
        yield
    finally:
        finish.set()
        thread.join()


def test_slow_requests_together_leave_two_of_six_threads(owner_client, settings):
    settings.SERVER_THREADS = 6
    with ExitStack() as others:
        for _ in range(3):
            others.enter_context(slow_request_elsewhere())
        assert assess(owner_client, padding=100_000).status_code == 200
        others.enter_context(slow_request_elsewhere())
        for busy in (assess(owner_client, padding=100_000), owner_client.get("/accounts/data.zip")):
            assert (busy.status_code, busy["Retry-After"]) == (503, "5")
        for printer in (print_in_child, print_long_in_child):
            with pytest.raises(PrinterBusyError):
                printer(None, [])
        assert assess(owner_client).status_code == 200
    assert assess(owner_client, padding=100_000).status_code == 200
