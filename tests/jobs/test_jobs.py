import threading
from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.core.management import call_command
from django.db import InterfaceError, OperationalError
from django.db.models import F
from django.http import HttpResponse
from django.utils import translation
from django_tasks_db.models import DBTaskResult

from envelope.jobs import queue, running, sweeping
from envelope.jobs.models import Job
from envelope.jobs.pages import when_done

pytestmark = pytest.mark.django_db


def echo(run):
    run.report(0.5)
    if "refuse" in run.arguments:
        raise running.JobRefusedError("Too large.")
    return run.payload + str(1 / run.arguments["by"]).encode() + translation.get_language().encode()


@pytest.fixture(autouse=True)
def _importable(monkeypatch):
    monkeypatch.setattr(running, "import_string", lambda _path: echo)


def go_quiet():
    Job.objects.update(alive_at=F("alive_at") - timedelta(minutes=1))


def crash():
    """What a killed worker leaves."""
    Job.objects.update(status="running", tries=F("tries") + 1)
    DBTaskResult.objects.update(status="RUNNING")
    go_quiet()


@pytest.mark.django_db(transaction=True)
def test_the_worker_runs_a_job_once_in_its_language(monkeypatch):
    monkeypatch.setattr("django_tasks_db.management.commands.db_worker.Worker.configure_signals", lambda _self: None)
    with translation.override("cs"):
        assert len({queue.start(echo, "key", {"by": 2}, payload=b">").pk for _ in range(2)}) == 1
    call_command("db_worker", batch=True, startup_delay=False, verbosity=0)
    assert queue.results(["key", "other"]) == {"key": b">0.5cs"}
    assert DBTaskResult.objects.count() == 1


def test_a_refusal_keeps_its_message_and_a_failure_is_forgotten():
    assert queue.start(echo, "refused", {"refuse": 1}, at_once=True).message == "Too large."
    assert queue.start(echo, "failed", {"by": 0}, at_once=True).status == "failed"
    go_quiet()
    sweeping.clear_out()
    assert [job.key for job in Job.objects.all()] == ["refused"]


def test_a_newer_job_cancels_the_unfinished_ones_of_its_group():
    queue.start(echo, "done", {"by": 1}, group="wall", at_once=True)
    for key in ("old", "new"):
        queue.start(echo, key, {"by": 1}, group="wall")
    assert {job.key for job in Job.objects.all()} == {"done", "new"}


def test_a_job_that_waits_its_turn_is_left_alone():
    queue.start(echo, "key", {"by": 1})
    task = DBTaskResult.objects.get()
    go_quiet()
    sweeping.revive()
    assert DBTaskResult.objects.get() == task


def test_a_job_whose_worker_died_is_run_again():
    queue.start(echo, "key", {"by": 1}, payload=b">")
    crash()
    sweeping.revive()
    assert [task.status for task in DBTaskResult.objects.all()] == ["READY"]
    queue.run_waiting()
    assert queue.results(["key"]) == {"key": b">1.0en"}


def test_a_job_that_kills_every_worker_fails_in_the_end():
    queue.start(echo, "key", {"by": 1})
    for _ in range(sweeping.MOST_TRIES):
        crash()
        sweeping.revive()
    assert queue.find("key").status == "failed"


@pytest.mark.parametrize("error", [InterfaceError, OperationalError])
def test_the_heartbeat_outlives_a_lost_connection_and_gives_it_back(monkeypatch, error):
    closed = threading.Semaphore(0)
    monkeypatch.setattr(running, "HEARTBEAT_SECONDS", 0.001)
    monkeypatch.setattr(running, "connection", Mock(close=closed.release))
    monkeypatch.setattr(running, "_this_try", Mock(side_effect=error))
    before = set(threading.enumerate())
    with running._heartbeat(Job()):
        beating = set(threading.enumerate()) - before
        assert all(closed.acquire(timeout=60) for _ in range(2))
    for thread in beating:
        thread.join(60)


def test_the_page_shows_progress_and_then_the_result(rf):
    def page(**headers):
        return when_done(rf.get("/x", headers=headers), queue.find("key"), HttpResponse, title="Report", back="/")

    queue.start(echo, "key", {"by": 1})
    assert (page().status_code, "<progress" in page().text) == (202, True)
    queue.run_waiting()
    assert page(hx_request="true", hx_trigger="job-result")["HX-Redirect"] == "/x"
    assert page().content == b"1.0en"
