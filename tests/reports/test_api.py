import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from envelope.engine import load
from envelope.engine.document import limits
from reports import api
from reports.pdf import PrintingError
from tests.builders import BRICK, assembly, material, project, solid
from tests.reports.samples import HOUSE, WALL, text

ASSESS, REPORT = "/api/v1/assess", "/api/v1/report"
pytestmark = pytest.mark.django_db  # for the rate limit
both_routes = pytest.mark.parametrize("route", [ASSESS, REPORT])


def post(route, body, content_type="application/json", **extra):
    raw = body if isinstance(body, bytes) else json.dumps(body).encode()
    return Client(enforce_csrf_checks=True).generic("POST", route, raw, content_type, **extra)


@pytest.mark.parametrize("content_type", ["application/json", "application/x-www-form-urlencoded", "text/plain"])
def test_a_project_in_gives_its_unrounded_result(content_type):
    response = post(ASSESS, HOUSE, content_type)
    wall, bare = response.json()["assemblies"]
    assert wall["u"] == pytest.approx(1 / 4.545 + 0.02, rel=1e-12)
    assert (wall["checks"]["u"], bare["checks"]["u"]) == ("pass", "fail")
    assert not response.cookies


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_an_uploaded_file_reads_however_it_was_saved(client, encoding):
    file = SimpleUploadedFile("house.json", json.dumps(HOUSE, ensure_ascii=False).encode(encoding))
    assert client.post(ASSESS, {"file": file}).json()["assemblies"][0]["name"] == "Štítová zeď"


def test_a_form_without_a_file_is_refused(client):
    assert client.post(ASSESS, {"name": "house"}).status_code == 422


@pytest.mark.slow("pdf")
def test_a_report_comes_in_the_language_asked_and_can_be_sent_back():
    response = post(f"{REPORT}?lang=cs", project(WALL))
    assert response["Content-Type"] == "application/pdf"
    assert "Přehled výsledků" in text(response.content)
    assert load(response.content) == load(project(WALL))
    assert post(ASSESS, response.content, "application/pdf").json() == post(ASSESS, project(WALL)).json()


@both_routes
def test_each_fault_is_named_by_its_path(route):
    response = post(route, project(assembly(solid(-1, BRICK), solid(100, material("x")), nmae="Wall")))
    assert response.status_code == 422
    errors = {error["path"]: error["message"] for error in response.json()["errors"]}
    layers = "assemblies.0.layers"
    assert set(errors) == {f"{layers}.0.thickness_mm", f"{layers}.1.material.conductivity", "assemblies.0.nmae"}
    assert "name" in errors["assemblies.0.nmae"]


@both_routes
@pytest.mark.parametrize("body", [b"", b"{", b"[]", b"\x81\x98", b"%PDF-1.7 broken", b"[" * 100_000], ids=range(6))
def test_what_is_no_project_gets_422(route, body):
    response = post(route, body)
    assert response.status_code == 422
    assert response.json()["errors"][0]["message"]


@both_routes
def test_a_file_past_the_limit_gets_413(route):
    fitting = json.dumps(project()).encode().ljust(limits.FILE_BYTES)
    assert post(route, fitting).status_code == 200
    response = post(route, fitting + b" ")
    assert response.status_code == 413
    assert "10 MB" in response.json()["errors"][0]["message"]


def test_an_announced_excess_is_refused_unread():
    assert post(ASSESS, b"{}", CONTENT_LENGTH=str(limits.REPORT_BYTES + 1)).status_code == 413


@both_routes
def test_only_post_is_allowed(client, route):
    response = client.get(route)
    assert (response.status_code, response["Allow"]) == (405, "POST")


def test_a_failed_printer_gets_503(monkeypatch):
    def failing(result, **asked):
        raise PrintingError

    monkeypatch.setattr(api, "write_report", failing)
    response = post(REPORT, HOUSE)
    assert (response.status_code, response["Retry-After"]) == (503, "5")


@pytest.mark.slow("pdf")
@pytest.mark.parametrize(
    ("query", "heading"),
    [("", "Calculation"), ("?style=brief", "Conditions and results"), ("?style=client", "What is built")],
)
def test_the_report_is_the_full_one_unless_the_address_names_a_style(query, heading):
    assert heading in text(post(REPORT + query, project(WALL, report={"style": "client"})).content)


def test_an_unknown_style_is_refused_by_name():
    response = post(f"{REPORT}?style=short", HOUSE)
    assert response.status_code == 422
    assert "brief, full, client" in response.text
    assert post(f"{ASSESS}?style=short", HOUSE).status_code == 200
