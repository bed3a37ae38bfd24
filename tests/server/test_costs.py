"""Work is admitted by the nodes and unpacked bytes that it takes, not by how small its file looks."""

import io
import json
import threading
import tracemalloc
import zlib

import pypdf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pypdf.generic import NameObject

from envelope.engine import InvalidProjectError, load
from envelope.engine.document import embedded
from envelope.engine.solver import Allowance
from envelope.engine.solver.mesh import node_count
from envelope.engine.solver.state import State
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.web import hanging_up
from reports import api_fields, cost
from reports.pdf import Booklet, PrintingError
from reports.pdf.pool import Pool
from tests.accounts.test_limits_on_routes import slow_request_elsewhere
from tests.builders import BRICK, assembly, project, solid
from tests.projects.test_junction_pages import stored_detail
from tests.reports.samples import pages, slab
from tests.reports.test_api import ASSESS, post

MEGABYTE = 1024**2
SMALL = json.dumps(project(name="House")).encode()
# Five blocks. Two conductors meet in one point, where the field never settles, so it is refined up to the node limit.
PINCHED = {
    "rooms": {"i": {"temperature": 20, "surface_resistance": 0}, "e": {"temperature": -15, "surface_resistance": 0}},
    "blocks": [
        {"x_mm": [-10, 0], "y_mm": [0, 1000], "room": "i"},
        {"x_mm": [400, 410], "y_mm": [0, 1000], "room": "e"},
        {"x_mm": [0, 400], "y_mm": [0, 1000], "material": {"conductivity": 0.002}},
        {"x_mm": [0, 200], "y_mm": [0, 500], "material": {"conductivity": 500}},
        {"x_mm": [200, 400], "y_mm": [500, 1000], "material": {"conductivity": 500}},
    ],
}


def report_with(*attachments):
    writer, file = pypdf.PdfWriter(), io.BytesIO()
    writer.add_blank_page(10, 10)
    for content in attachments:
        attached = writer.add_attachment(embedded.ATTACHMENT_NAME, zlib.compress(content, 1))
        attached.pdf_object["/EF"]["/F"][NameObject("/Filter")] = NameObject("/FlateDecode")
    writer.write(file)
    return file.getvalue()


def packed_report(padding=0, indexes=1):
    """As a program that signs a report may save it: its objects in a packed stream, and its index in another."""
    catalog = b"<</Type/Catalog/Names<</EmbeddedFiles<</Names[(project.envelope.json)<</EF<</F 2 0 R>>>>]>>>>>>"
    file, offsets = b"%PDF-1.7\n", []

    def add(number, keys, content):
        nonlocal file
        offsets.append(len(file))
        packed = zlib.compress(content)
        file += b"%d 0 obj\n<<%s/Filter/FlateDecode/Length %d>>\n" % (number, keys, len(packed))
        file += b"stream\n%s\nendstream\nendobj\n" % packed

    add(2, b"/Type/EmbeddedFile", SMALL)
    add(3, b"/Type/ObjStm/N 1/First 4", b"1 0 " + catalog + b" " * padding)
    rows = [(0, 0, 255), (2, 3, 0), (1, offsets[0], 0), (1, offsets[1], 0)]
    index = b"".join(bytes([kind]) + place.to_bytes(4) + bytes([number]) for kind, place, number in rows)
    for each in range(indexes):
        earlier = b"/Prev %d" % offsets[-1] if each else b""
        add(4 + each, b"/Type/XRef/Size 4/W[1 4 1]/Root 1 0 R" + earlier, index)
    return file + b"startxref\n%d\n%%%%EOF\n" % offsets[-1]


@pytest.fixture
def meshes_solved_here(monkeypatch):
    nodes, solve = [], State.of
    monkeypatch.setattr(State, "of", lambda *given: nodes.append(node_count(given[-1].counts)) or solve(*given))
    return nodes


def test_only_the_first_attachment_is_unpacked_and_only_up_to_the_limit():
    pdf = report_with(bytes(60 * MEGABYTE), *3 * [bytes(9 * MEGABYTE)])
    tracemalloc.start()
    try:
        with pytest.raises(InvalidProjectError, match="larger than the limit of 10 MB"):
            load(pdf)
        _now, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 35 * MEGABYTE


def test_an_attachment_of_exactly_the_limit_opens():
    assert load(report_with(SMALL.ljust(10 * MEGABYTE))).name == "House"


def test_a_repacked_report_opens_unless_its_structure_is_a_bomb(monkeypatch):
    assert load(packed_report(indexes=3)).name == "House"
    with pytest.raises(InvalidProjectError, match="cannot be read"):
        load(packed_report(padding=2 * MEGABYTE))
    for limit, value in [("_MOST_SECONDS", -1), ("_MOST_PACKS_OF_OBJECTS", 0)]:
        with monkeypatch.context() as patch, pytest.raises(InvalidProjectError, match="cannot be read"):  # noqa: PT012
            patch.setattr(embedded, limit, value)
            load(packed_report())


@pytest.mark.django_db
@pytest.mark.parametrize("route", [ASSESS, "/projects/open/"])
def test_a_small_report_of_a_large_project_leaves_the_threads_for_typing(client, settings, route):
    def send(file):
        return client.post(route, {"file": SimpleUploadedFile("report.pdf", report_with(file))})

    settings.SERVER_THREADS = 3
    with slow_request_elsewhere():
        assert send(SMALL).status_code in {200, 302}
        refusal = send(SMALL.ljust(2 * MEGABYTE))
    assert (refusal.status_code, "busy" in refusal.text) == (503, True)


@pytest.mark.django_db
@pytest.mark.slow("solve")
def test_the_api_leaves_to_its_child_what_outgrows_the_allowance(meshes_solved_here):
    details = post(ASSESS, project(details=[slab(2), PINCHED, slab(1)])).json()["details"]
    assert 0 < sum(meshes_solved_here) <= Allowance().nodes
    assert [details[0]["coupling"], details[2]["coupling"]] == pytest.approx([1 / 0.27, 1 / 0.37])
    assert details[1]["coupling"] > 0


@pytest.mark.django_db
def test_the_api_refuses_too_many_nodes_before_it_solves_any(monkeypatch, meshes_solved_here):
    monkeypatch.setattr(api_fields, "MOST_NODES", 5000)
    monkeypatch.delattr(api_fields, "_in_child")
    response = post(ASSESS, project(details=[PINCHED]))
    assert (response.status_code, "million nodes" in response.text, meshes_solved_here) == (422, True, [])


@pytest.mark.slow("solve")
def test_a_page_leaves_to_the_worker_what_outgrows_the_allowance(owner, owner_client, meshes_solved_here):
    part = stored_detail(owner, PINCHED)
    address = reverse("projects:solve_detail", args=[part.project_id, part.pk])
    assert owner_client.post(address).status_code == 202
    assert (sum(meshes_solved_here) <= Allowance().nodes, Job.objects.get().status) == (True, "waiting")
    queue.run_waiting()
    assert owner_client.post(address).status_code == 204


def test_long_tables_make_a_report_long():
    def walls(count, layers):
        return load(project(*(assembly(*layers * [solid(10, BRICK)]) for _ in range(count))))

    surfaces = 400 * [{"name": "Wall", "assembly": "Wall", "area_m2": 10}]
    assert cost.is_short(walls(5, layers=12))
    assert not cost.is_short(walls(5, layers=60))
    assert not cost.is_short(
        load(project(assembly(solid(10, BRICK), name="Wall"), whole_envelope={"surfaces": surfaces}))
    )


def test_a_hang_up_stops_the_solving_child():
    (hung_up := threading.Event()).set()
    with hanging_up.told_by(hung_up), pytest.raises(api_fields.SolverUnavailableError):
        api_fields.assess_within_limits(load(project(details=[slab(2, depth=500)])))


@pytest.mark.slow("process")
def test_a_hang_up_ends_the_printing_and_the_next_pdf_has_none_of_its_pages():
    pool, hung_up, done = Pool(size=1, waiting=0), threading.Event(), []

    def hang_up(parts):
        done.append(parts)
        hung_up.set()

    try:
        with hanging_up.told_by(hung_up), pytest.raises(PrintingError, match="hung up"):
            pool(Booklet("Left"), 3 * ["<p>Left</p>"], hang_up)
        [warm] = pool.idle
        assert pages(pool(Booklet("Next"), ["<p>Next</p>"])) == ["Next 1 / 1"]
        assert (done, pool.idle) == ([1], [warm])

        hung_up.clear()
        threading.Timer(0.3, hung_up.set).start()
        with hanging_up.told_by(hung_up), pytest.raises(PrintingError, match="hung up"):
            pool(Booklet("Endless"), [500_000 * "<p>Endless</p>"])
    finally:
        pool.close()
