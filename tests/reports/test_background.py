import pytest
from django.urls import reverse

from envelope.engine import assess, load
from envelope.jobs import queue, running
from envelope.jobs.models import Job
from projects import store
from projects.fields import CachedFields
from projects.sharing.models import Link
from reports import background, pdf_jobs, views
from reports.options import FULL
from reports.pdf import PrintingError, TooLargeToPrintError
from reports.pdf.pool import Pool
from tests.builders import TIMBER, WOOL, assembly, framed, project
from tests.reports.samples import COLD_SLAB, text

HTMX = {"HX-Request": "true", "HX-Trigger": "job-result"}


def windows(count, name="Dům"):
    return load(project(*({"element": "window", "opening": {"u": 0.9}} for _ in range(count)), name=name))


def address(owner, document):
    return reverse("reports:project", args=[store.create_project(owner, document).pk])


@pytest.fixture
def printed(monkeypatch):
    """The titles in the order finished, by a printer that lays nothing out."""
    titles = []

    def printer(_pool, booklet, parts, progress=None):
        for done, _part in enumerate(parts, 1):
            if progress:
                progress(done)
        titles.append(booklet.title)
        return f"%PDF {booklet.language}".encode()

    monkeypatch.setattr(Pool, "__call__", printer)
    return titles


def test_five_chapters_come_at_once_and_six_through_a_job(owner, owner_client, printed):
    assert owner_client.get(address(owner, windows(5)))["Content-Type"] == "application/pdf"
    assert not Job.objects.exists()
    url = address(owner, windows(6)) + "?lang=cs"
    waiting = owner_client.get(url)
    assert (waiting.status_code, "<progress" in waiting.text) == (202, True)
    assert "HX-Redirect" not in owner_client.get(url, headers=HTMX)
    queue.run_waiting()
    assert owner_client.get(url, headers=HTMX)["HX-Redirect"] == url
    done = owner_client.get(url)
    assert (done.content, done["Content-Language"]) == (b"%PDF cs", "cs")
    assert "D%C5%AFm.pdf" in done["Content-Disposition"]
    assert len(printed) == 2
    assert owner_client.get(url.replace("=cs", "=en")).status_code == 202


def test_only_who_may_read_the_project_gets_its_finished_report(owner, owner_client, stranger_client, client, printed):
    stored = store.create_project(owner, windows(6))
    url, link = reverse("reports:project", args=[stored.pk]), Link.objects.create(project=stored)
    shared = reverse("reports:shared", args=[link.token])
    waiting = client.get(shared)
    assert (waiting.status_code, str(stored.pk) in waiting.text) == (202, False)
    queue.run_waiting()
    assert [each.get(url).status_code for each in (owner_client, stranger_client, client)] == [200, 404, 404]
    assert client.get(shared).status_code == 200
    link.delete()
    assert client.get(shared).status_code == 404


def test_an_edit_replaces_the_job_and_a_report_grown_short_ends_the_wait(owner, owner_client, printed):
    stored = store.create_project(owner, windows(7))
    url = reverse("reports:project", args=[stored.pk])
    owner_client.get(url)
    first = Job.objects.get()
    store.commit(stored, [store.Change(store.assembly_parts(stored)[0], deleted=True)], "delete")
    owner_client.get(url)
    assert Job.objects.get().key != first.key
    store.commit(stored, [store.Change(store.assembly_parts(stored)[0], deleted=True)], "delete")
    assert owner_client.get(url, headers=HTMX)["HX-Redirect"] == url


def test_a_report_waits_for_its_field_and_leaves_it_in_the_cache(owner, owner_client):
    document = load(project(details=[COLD_SLAB]))
    url = address(owner, document) + "?lang=en"
    assert owner_client.get(url).status_code == 202
    queue.run_waiting()
    assert "ψ 0.704 > 0.20" in text(owner_client.get(url).content)
    assert assess(document, CachedFields()).details[0].field
    assert owner_client.get(url.replace("=en", "=cs")).status_code == 200


def test_progress_rises_with_each_chapter(owner, owner_client, printed, monkeypatch):
    shares = []
    monkeypatch.setattr(running.Run, "report", lambda _run, share: shares.append(share))
    owner_client.get(address(owner, windows(6)))
    queue.run_waiting()
    assert shares == sorted(set(shares))
    assert len(shares) == 8
    assert 0 < shares[0] < 0.2 < 0.8 < shares[-1] < 1


def test_a_long_report_lets_a_shorter_one_pass(owner, owner_client, printed):
    for count, name in ((25, "long"), (24, "also long"), (6, "short")):
        owner_client.get(address(owner, windows(count, name)))
    queue.run_waiting()
    assert printed == ["short", "long", "also long"]


def test_a_failed_printer_is_reported(owner, owner_client, monkeypatch):
    def failing(*arguments):
        raise PrintingError

    monkeypatch.setattr(Pool, "__call__", failing)
    url = address(owner, windows(6))
    owner_client.get(url)
    queue.run_waiting()
    page = owner_client.get(url, headers={"Accept-Language": "en"})
    assert (page.status_code, "could not be finished" in page.text) == (503, True)


@pytest.mark.parametrize(("count", "status"), [(1, 503), (6, 422)])
@pytest.mark.parametrize(("language", "words"), [("en", "needs more memory"), ("cs", "potřebuje více paměti")])
def test_a_report_that_needs_too_much_memory_says_so(owner, owner_client, monkeypatch, count, status, language, words):
    def failing(*arguments):
        raise TooLargeToPrintError

    monkeypatch.setattr(Pool, "__call__", failing)
    url, headers = address(owner, windows(count)), {"Accept-Language": language}
    owner_client.get(url, headers=headers)
    queue.run_waiting()
    page = owner_client.get(url, headers=headers)
    assert (page.status_code, words in page.text) == (status, True)


def test_jobs_are_rate_limited(owner, owner_client, monkeypatch):
    monkeypatch.setattr(views, "REPORT_JOBS", views.RateLimit("few", most=1, minutes=1))
    first, second = address(owner, windows(6)), address(owner, windows(7))
    assert [owner_client.get(url).status_code for url in (first, first, second)] == [202, 202, 429]


def test_a_name_with_a_line_break_does_not_reach_into_the_pdf(printed, db):
    job = background.start("report", windows(2, "a\u2028b"), FULL, "key", owner=None, address="/")
    queue.run_waiting()
    name, pdf = pdf_jobs.name_and_pdf(queue.results([job.key])[job.key])
    assert (name, pdf[:4]) == ("a b.pdf", b"%PDF")


def test_a_comparison_waits_for_its_fields(owner, owner_client, printed):
    walls = (assembly(framed(depth, (60, TIMBER), (565, WOOL)), method="field") for depth in (120, 160))
    url = reverse("reports:variants", args=[store.create_project(owner, load(project(*walls))).pk]) + "?lang=en"
    assert owner_client.get(url).status_code == 202
    queue.run_waiting()
    assert "Comparison of variants.pdf" in owner_client.get(url)["Content-Disposition"]
