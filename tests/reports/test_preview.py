from io import BytesIO

import pytest
from django.urls import reverse
from PIL import Image
from pypdf import PdfWriter

from envelope.accounts.rate_limits import RateLimit
from envelope.engine import load
from envelope.jobs import queue
from envelope.jobs.models import Job
from projects import store
from reports.page import preview
from reports.page.pictures import painter
from reports.pdf import PrinterBusyError, PrintingError
from reports.pdf.pool import Pool
from tests.builders import project
from tests.editing import edit

pytestmark = pytest.mark.slow("process")
SIZES = [[600, 800], [800, 400]]


@pytest.fixture
def printed(monkeypatch):
    """The languages printed, by a printer that gives two blank pages."""
    languages = []

    def printer(_pool, booklet, _parts, _progress=None):
        writer, pdf = PdfWriter(), BytesIO()
        for size in SIZES:
            writer.add_blank_page(*size)
        writer.write(pdf)
        languages.append(booklet.language)
        return pdf.getvalue()

    monkeypatch.setattr(Pool, "__call__", printer)
    return languages


def windows(owner, count):
    return store.create_project(owner, load(project(*[{"element": "window", "opening": {"u": 0.9}}] * count)))


def state(client, stored, **query):
    return client.get(reverse("reports:preview", args=[stored.pk]), query).json()


def picture(client, stored, of, page, **query):
    """Its size, or the reply's status."""
    reply = client.get(reverse("reports:preview_page", args=[stored.pk]), {"of": of, "page": page, **query})
    return Image.open(BytesIO(reply.content)).size if reply.status_code == 200 else reply.status_code


def write(client, stored, text):
    edit(client, store.settings_part(stored), {"identification.client": text})


def test_a_short_report_is_printed_once_for_its_pages_and_its_download(owner, owner_client, printed):
    stored = windows(owner, 1)
    shown = state(owner_client, stored, lang="cs")
    assert (shown["state"], shown["pages"]) == ("ready", SIZES)
    assert picture(owner_client, stored, shown["of"], 2) == (1000, 500)
    painter._child.close()  # as if it had crashed
    assert picture(owner_client, stored, shown["of"], 2, large="1") == (2000, 1000)
    assert {picture(owner_client, stored, shown["of"], page) for page in (0, 3, "x")} == {204}
    download = owner_client.get(reverse("reports:project", args=[stored.pk]), {"lang": "cs"})
    assert (download["Content-Type"], printed) == ("application/pdf", ["cs"])


@pytest.mark.parametrize("count", [1, 40])
def test_each_preview_replaces_the_last(owner, owner_client, printed, count):
    stored, names = windows(owner, count), []
    for text in ("N", "No", "Nov"):
        write(owner_client, stored, text)
        names.append((asked := state(owner_client, stored))["of"])
        assert asked["state"] == ("ready" if count == 1 else "preparing")
        if text != "No":  # that one is overtaken while it waits
            queue.run_waiting()
    assert (Job.objects.count(), len(printed)) == (1, 3 if count == 1 else 2)
    assert state(owner_client, stored, of=names[2])["pages"] == SIZES
    assert [picture(owner_client, stored, each, 2) for each in names] == [204, 204, (1000, 500)]


def test_the_pages_are_shown_only_through_their_own_project(owner, owner_client, stranger, stranger_client, printed):
    stored, strangers = windows(owner, 1), windows(stranger, 2)
    of = state(owner_client, stored)["of"]
    assert [picture(stranger_client, each, of, 1) for each in (stored, strangers)] == [404, 204]


@pytest.mark.parametrize(("error", "told"), [(PrinterBusyError, "busy"), (PrintingError, "failed")])
def test_a_printer_in_trouble_leaves_nothing_behind(owner, owner_client, monkeypatch, error, told):
    def printer(*_arguments):
        raise error

    monkeypatch.setattr(Pool, "__call__", printer)
    assert (state(owner_client, windows(owner, 1))["state"], Job.objects.count()) == (told, 0)


def test_too_many_previews_do_not_stop_a_download(owner, owner_client, printed, monkeypatch):
    monkeypatch.setattr(preview, "PREVIEWS", RateLimit(preview.PREVIEWS.name, most=1, minutes=10))
    stored = windows(owner, 1)
    assert [state(owner_client, stored)["state"] for _ in range(2)] == ["ready", "ready"]
    write(owner_client, stored, "N")
    assert "Too many previews" in state(owner_client, stored)["message"]
    assert owner_client.get(reverse("reports:project", args=[stored.pk]))["Content-Type"] == "application/pdf"
