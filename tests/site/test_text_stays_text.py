"""Hostile names in every page, drawing and file."""

import csv
import io
import json
import re
import subprocess
from email.message import Message
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

import ezdxf
import pytest
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import Http404
from django.urls import get_resolver

from envelope.accounts.rate_limits import too_many_requests
from envelope.jobs import queue
from tests.site.hostile import HOSTILE, Markup, holds_it, manglings
from tests.site.routes import addresses, pages
from tests.site.visiting import assert_none, is_html, markup_faults, unsafe, visit

PDFS = {
    "reports:project": "owner",
    "reports:variants": "owner",
    "classroom:submission_report": "student",
    "classroom:worksheets_pdf": "teacher",
    "classroom:answer_key_pdf": "teacher",
}
FORMULA_SIGNS = ("=", "+", "@", "\t", "\r")


def file_name(reply):
    header = Message()
    header["Content-Disposition"] = reply["Content-Disposition"]
    name = header.get_filename()
    assert re.fullmatch(r'[^\\/:*?"<>|\r\n.][^\\/:*?"<>|\r\n]*\.\w+', name)
    return name


def csv_text(content):
    cells = [cell for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))) for cell in row]
    assert [cell for cell in cells if cell.startswith(FORMULA_SIGNS)] == []
    return " ".join(cells)


def xlsx_text(content):
    archive = ZipFile(io.BytesIO(content))
    parts = [fromstring(archive.read(name)) for name in archive.namelist() if name.endswith(".xml")]
    # A quoted sheet name is a reference, whatever it says.
    formulas = [re.sub(r"'(?:[^']|'')*'!", "", each.text) for part in parts for each in part.findall(".//{*}f")]
    assert [formula for formula in formulas if re.search(r"cmd|^=?1\+1", formula)] == []
    texts = [each for part in parts for tag in ("si", "is") for each in part.findall(f".//{{*}}{tag}")]
    return " ".join("".join(each.itertext()) for each in texts).replace("_x000D_", "\r")


def strings(data):
    if isinstance(data, dict | list):
        return " ".join(map(strings, data.values() if isinstance(data, dict) else data))
    return str(data)


def zip_text(content):
    archive = ZipFile(io.BytesIO(content))
    assert [name for name in archive.namelist() if re.search(r'^/|(^|/)\.\.(/|$)|[\\<>"\r\n]', name)] == []
    return " ".join(strings(json.loads(archive.read(name))) for name in archive.namelist() if name.endswith(".json"))


def docx_text(content):
    archive = ZipFile(io.BytesIO(content))
    parts = [fromstring(archive.read(name)) for name in archive.namelist() if name.endswith(".xml")]
    return " ".join("".join(each.itertext()) for part in parts for each in part.findall(".//{*}p"))


def dxf_text(content):
    drawing = ezdxf.read(io.StringIO(content.decode(), newline=None))
    return " ".join(each.plain_text() for each in drawing.modelspace().query("TEXT MTEXT"))


READERS = {"csv": csv_text, "xlsx": xlsx_text, "zip": zip_text, "json": lambda content: strings(json.loads(content))}
READERS["dxf"] = dxf_text


@pytest.mark.parametrize(
    "source",
    [
        f"<p>{HOSTILE}</p>",
        f'<p title="{HOSTILE}">',
        "=cmd|x &amp;quot;",
        "<script>1</script>",
        '<p style="top: 0">',
        '<a onclick="go()">',
    ],
)
def test_the_search_for_faults_finds_them(source):
    assert Markup(source).faults


@pytest.mark.usefixtures("_no_printing")
@pytest.mark.slow("sweep")
def test_in_pages_drawings_and_downloads(world):
    waiting, faults, kinds, drawings = pages(world), set(), set(), 0
    for visitor, address in waiting:
        reply = visit(world, visitor, "get", address)
        faults |= {f"{address}: {each}" for each in unsafe(reply)}
        if is_html(reply):
            if "?" not in address:
                tabs = re.findall(r'(?:data-view="|href="\?)(tab=\w+)', reply.text)
                waiting += [(visitor, f"{address}?{tab}&figures=1") for tab in set(tabs)]
            for svg in re.findall(r"<svg [^>]*xmlns=.*?</svg>", reply.text, re.DOTALL):  # each can be saved as a file
                drawings += holds_it("".join(fromstring(svg).itertext()))
        elif "Content-Disposition" in reply and (kind := file_name(reply).rpartition(".")[2]) != "pdf":
            text = READERS[kind](reply.body)
            assert holds_it(text), address
            faults |= {f"{address}: {each}" for each in manglings(text)}
            kinds.add(kind)
    assert_none(faults)
    assert kinds == set(READERS)
    assert drawings > 5


def printed(client, address):
    if (reply := client.get(address)).status_code == 202:
        queue.run_waiting()
        reply = client.get(address)
    return reply


@pytest.mark.slow("pdf")
def test_in_the_report_for_word(world):
    reply = printed(world.client("owner"), addresses(world)["reports:docx"])
    assert file_name(reply).endswith(".docx")
    text = docx_text(reply.content)
    assert (holds_it(text), manglings(text)) == (True, set())


@pytest.mark.slow("pdf")
def test_in_every_kind_of_pdf(world):
    found, faults = addresses(world), set()
    for route, visitor in PDFS.items():
        reply = printed(world.client(visitor), found[route])
        assert file_name(reply).endswith(".pdf")
        text = subprocess.run(["pdftotext", "-raw", "-", "-"], input=reply.content, capture_output=True, check=True)
        assert holds_it(text.stdout.decode()), route
        faults |= {f"{route}: {each}" for each in manglings(text.stdout.decode(), paged=True)}
    assert_none(faults)


@pytest.mark.parametrize("status", [400, 403, 404, 429, 500])
def test_error_pages_keep_the_policy(client, db, monkeypatch, status):
    """The view is replaced, so that the page passes through the real middleware."""

    def fail(request):
        if status == 429:
            return too_many_requests(request)
        raise {400: BadRequest, 403: PermissionDenied, 404: Http404, 500: RuntimeError}[status](HOSTILE)

    [health] = [each for each in get_resolver().url_patterns if getattr(each, "name", "") == "healthz"]
    monkeypatch.setattr(health, "callback", fail)
    client.raise_request_exception = False
    reply = client.get("/healthz")
    assert (reply.status_code, is_html(reply), markup_faults(reply)) == (status, True, set())
