from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from envelope.accounts.rate_limits import RateLimit
from envelope.engine.document import RuleSet
from envelope.jobs import queue
from envelope.jobs.models import Job
from projects import store
from projects.exchange.ifc import intake, job, process, views
from projects.exchange.ifc.reader.elements import read
from projects.exchange.models import MaterialChoice
from projects.models import Project
from projects.rule_sets import site_default
from tests.children import work
from tests.marks import on_linux
from tests.projects.ifc.models import Model, house

pytestmark = pytest.mark.django_db
UPLOAD = reverse("exchange:ifc")
WALL = {"name": "Villa", "b0-include": "on", "b0-element": "external_wall", "b0-area": "2*(5+3)*3 - 5,5"}


def send(client, content=None, **extra):
    return client.post(
        UPLOAD, {"file": SimpleUploadedFile("villa.ifc", house() if content is None else content)}, **extra
    )


@pytest.fixture
def reviewed(monkeypatch):
    """The address of a finished review. It reads in this process, which is quicker."""
    monkeypatch.setattr(job, "read_apart", lambda path, slope, report: read(path, path.parent, slope, report))

    def of(client):
        url = send(client).url
        assert client.get(url).status_code == 202
        queue.run_waiting()
        return url

    return of


def test_answers_make_the_project_and_are_remembered(owner_client, stranger_client, reviewed):
    url = reviewed(owner_client)
    page = owner_client.get(url).text
    assert '<option value="eps-70" >' in page
    assert "Wall &lt;b&gt;" in page
    assert "Wall <b>" not in page
    assert owner_client.post(url, WALL | {"b0-flip": "on", "m0-pick": "eps-70"}).status_code == 302
    made = store.document_of(Project.objects.get())
    [wall] = made.assemblies
    assert [(each.thickness_mm, each.material.catalogue_key) for each in wall.layers] == [(300, None), (160, "eps-70")]
    assert [(each.assembly, each.area_m2) for each in made.whole_envelope.surfaces] == [(wall.id, 42.5)]
    assert '"eps-70" selected' in owner_client.get(reviewed(owner_client)).text
    assert '"eps-70" selected' not in stranger_client.get(reviewed(stranger_client)).text


@pytest.mark.parametrize(
    "answers",
    [
        {},
        {"m0-pick": "no-such"},
        {"m0-conductivity": "0"},
        {"m0-pick": "eps-70", "b0-element": "door"},
        {"b0-include": ""},
    ],
)
def test_an_open_question_makes_no_project(owner_client, reviewed, answers):
    assert owner_client.post(reviewed(owner_client), WALL | answers).status_code == 422
    assert not Project.objects.exists()
    assert not MaterialChoice.objects.exists()


def test_only_the_uploader_sees_it(owner_client, stranger_client, client, reviewed):
    url = reviewed(owner_client)
    for other in (stranger_client, client):
        assert other.get(UPLOAD).status_code == 200
        assert other.get(url).status_code == 404
        assert other.post(url, WALL | {"m0-pick": "eps-70"}).status_code == 404


def test_a_guest_keeps_the_upload_and_the_choices_on_signing_in(client, owner, reviewed):
    MaterialChoice.objects.create(owner=owner, name="EPS 70", conductivity=0.05)
    url = reviewed(client)
    client.post(url, WALL | {"m0-conductivity": "0,039"})
    client.post(reverse("account_login"), {"login": "owner", "password": "owner's password"})
    assert list(MaterialChoice.objects.values_list("owner", "conductivity")) == [(owner.pk, 0.039)]
    assert 'value="0.039"' in client.get(url).text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "no IFC model"),
        (b"PK\x03\x04", "ZIP archive"),
        (house()[:-200], "cut off"),
        (house().replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "AUTOMOTIVE_DESIGN"),
    ],
    ids=["empty", "pdf", "zip", "cut", "schema"],
)
def test_quick_refusals(client, content, cause):
    response = send(client, content)
    assert (response.status_code, cause in response.text, Job.objects.count()) == (422, True, 0)


def test_too_large_is_refused_by_its_stated_length(client):
    response = send(client, CONTENT_LENGTH=str(201 * 1024**2))
    assert (response.status_code, Job.objects.count()) == (413, 0)


def test_uploads_need_the_token_and_are_limited(client, monkeypatch):
    assert send(Client(enforce_csrf_checks=True)).status_code == 403
    monkeypatch.setattr(views, "UPLOADS", RateLimit("ifc", most=1, minutes=1))
    assert [send(client).status_code for _ in range(2)] == [302, 429]


@pytest.mark.parametrize("parser", [work.die_reading, work.hang_reading])
def test_a_parser_that_dies_or_hangs_ends_as_a_refusal(client, monkeypatch, parser):
    monkeypatch.setattr(process, "_read", parser)
    monkeypatch.setattr(process, "LIMITS", replace(process.LIMITS, seconds=0.3))
    url = send(client).url
    queue.run_waiting()
    response = client.get(url)
    assert (response.status_code, "could not be read" in response.text) == (422, True)


@on_linux
@pytest.mark.parametrize(("language", "words"), [("en", "over 200 MB of memory"), ("cs", "přes 200 MB paměti")])
def test_a_parser_that_runs_out_of_memory_says_so(client, monkeypatch, language, words):
    monkeypatch.setattr(process, "_read", work.hoard)
    monkeypatch.setattr(process, "LIMITS", replace(process.LIMITS, megabytes=200))
    url = send(client, headers={"Accept-Language": language}).url
    queue.run_waiting()
    response = client.get(url)
    assert (response.status_code, words in response.text) == (422, True)


def test_without_the_library_it_says_how_to_install_it(client, monkeypatch):
    monkeypatch.setattr(intake, "find_spec", lambda _name: None)
    assert ".[ifc]" in client.get(UPLOAD).text
    assert send(client).status_code == 503


def steep_roof():
    """Pitched at 0.9 rad, which is 51.6°."""
    model, common = Model(), {"PitchAngle": 0.9}
    model.element("IfcSlab", model.material("Concrete", 1.6), width=200, common=common, PredefinedType="ROOF")
    return model.as_bytes()


@pytest.mark.usefixtures("reviewed")
def test_roofs_are_sorted_and_named_by_the_rules_that_the_project_gets(owner_client):
    rules = RuleSet(name="Invented", entered_by="The office", steep_over_degrees=60)
    site_default.offer_to_all(rules)
    url = send(owner_client, steep_roof()).url
    site_default.withdraw()
    queue.run_waiting()
    assert '<option value="roof" selected>Flat or pitched roof up to 60°' in owner_client.get(url).text
    owner_client.post(url, {"b0-include": "on", "b0-element": "roof"})
    assert store.document_of(Project.objects.get()).rules == rules


@pytest.mark.usefixtures("reviewed")
def test_a_job_that_an_earlier_version_queued_still_runs(owner_client):
    url = send(owner_client, steep_roof()).url
    Job.objects.update(arguments={"name": "villa"})
    queue.run_waiting()
    assert '<option value="steep_roof" selected>Steep roof over 45°' in owner_client.get(url).text
