import io
import json

import pypdf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from envelope.accounts.models import User
from envelope.engine import load
from envelope.engine.document import ATTACHMENT_NAME, limits
from projects import store
from projects.examples import example_house
from projects.models import Project
from tests.projects.pages import house_file, house_of, names, url

pytestmark = pytest.mark.django_db

TEXT = json.dumps(house_file(name="Žluťoučký dům"), ensure_ascii=False)


def upload(client, content, name="dum.json", **extra):
    return client.post(url("open"), {"file": SimpleUploadedFile(name, content)}, **extra)


def pdf_with(attachment=None):
    writer, pdf = pypdf.PdfWriter(), io.BytesIO()
    writer.add_blank_page(100, 100)
    if attachment:
        writer.add_attachment(ATTACHMENT_NAME, attachment)
    writer.write(pdf)
    return pdf.getvalue()


def test_a_downloaded_file_opens_as_an_equal_project(owner, owner_client, stranger, stranger_client):
    project = store.create_project(owner, example_house())
    response = owner_client.get(url("download", project))
    assert response["Content-Disposition"] == 'attachment; filename="Example house.envelope.json"'
    opened = upload(stranger_client, response.content)
    assert opened.url == url("project", stranger.projects.get())
    assert store.document_of(stranger.projects.get()) == store.document_of(project)


def test_the_file_leaves_deleted_assemblies_out(owner, owner_client):
    project = house_of(owner)
    owner_client.post(url("delete_assembly", project, store.assembly_parts(project)[1]))
    assert [wall.name for wall in load(owner_client.get(url("download", project)).content).assemblies] == ["A", "C"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1250", "pdf"])
def test_a_visitor_opens_a_file_however_it_was_saved(client, encoding):
    upload(client, pdf_with(TEXT.encode()) if encoding == "pdf" else TEXT.encode(encoding))
    project = Project.objects.get(owner__is_guest=True)
    assert (project.name, names(project)) == ("Žluťoučký dům", ["A", "B", "C"])


def test_each_fault_is_shown_with_its_path(client):
    data = json.loads(TEXT)
    data["assemblies"][0]["layers"][0]["thickness_mm"] = -5
    data["assemblies"][2]["<b>"] = 1
    response = upload(client, json.dumps(data).encode(), name="<i>.json")
    assert response.status_code == 422
    assert "<code>assemblies.0.layers.0.thickness_mm</code>" in response.text
    assert "<code>assemblies.2.&lt;b&gt;</code>" in response.text
    assert "&lt;i&gt;.json" in response.text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (TEXT.encode()[:60], "not valid JSON"),
        (b"[]", "no Envelope project"),
        (b"\x81\x83\x88\x90", "not text"),
        (rb'{"format": "envelope", "version": 1, "\ud800": 1}', "invalid character"),
        (pdf_with(), "holds no project"),
        (b"%PDF-1.7 and no more", "damaged"),
        (TEXT.encode() + b" " * limits.FILE_BYTES, "limit of 10 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_gets_its_cause_and_stores_nothing(client, content, cause):
    response = upload(client, content)
    assert (response.status_code, cause in response.text) == (422, True)
    assert not User.objects.exists()


def test_no_file_is_asked_for(client):
    assert client.get(url("open")).status_code == 200
    assert "Choose a file" in client.post(url("open")).text


def test_a_huge_upload_is_refused_unread(client):
    response = upload(client, TEXT.encode(), CONTENT_LENGTH=str(2 * limits.REPORT_BYTES))
    assert response.status_code == 413
    assert "too large" in response.context["faults"][0][1]


def test_opening_needs_the_forms_token():
    browser = Client(enforce_csrf_checks=True)
    token = browser.get(url("open")).cookies["csrftoken"].value
    assert upload(browser, TEXT.encode()).status_code == 403
    assert upload(browser, TEXT.encode(), headers={"X-CSRFToken": token}).status_code == 302
