"""Every PDF is PDF/A-3b, carries its project, and can be signed."""

from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import translation
from weasyprint import HTML

from envelope.engine import assess, load
from envelope.engine.document import REPORT_STYLES
from projects import store
from reports.options import Issue, Letterhead, ReportOptions
from reports.pdf import Booklet
from reports.pdf.binder import print_here
from reports.printouts import PRINTOUTS
from reports.report import write_report
from tests.builders import BITUMEN, CONCRETE, EPS, TIMBER, WOOL, assembly, framed, project, solid, tapered
from tests.envelopes import surface
from tests.reports.samples import COLD_SLAB, WALL, reader, slab, text, translucent_png
from tests.reports.signing import new_signer, signature_status, signed
from tests.reports.test_api import ASSESS, post
from tests.reports.test_further_parts import MASSIVE, STRICT, WINDOW
from tests.verapdf import broken_rules

NO_FONT_HAS = "\U0010fffd"  # for private use
ODD = f"Dům <&\"'> (\\ 🏠 家 Nguyễn {NO_FONT_HAS}"
GROUND = {"area_m2": 100, "perimeter_m": 50, "wall_thickness_mm": 300}
EVERY_CHAPTER = project(
    WALL | {"mark": "S1", "note": f"*{ODD}* `code`"},
    assembly(framed(160, (60, TIMBER), (565, WOOL)), name="Studs", method="field"),
    assembly(solid(200, CONCRETE), tapered(EPS, (50, (100, 200))), solid(8, BITUMEN), name="Roof", element="roof"),
    assembly(solid(60, MASSIVE), solid(120, EPS), name="Floor", element="heated_to_ground", ground=GROUND),
    WINDOW,
    name="Dům u řeky",
    details=[COLD_SLAB, slab(2, depth=500)],
    whole_envelope={"building": "new", "surfaces": [surface(WALL["name"], 100), surface(WINDOW["name"], 20)]},
    rules=STRICT,
    report={"introduction": "**Bold** and [a link](https://example.org/)\n\n- a list", "conclusion": "The end."},
)
OFFICE = {
    "letterhead": Letterhead(office=ODD, author=ODD, logo=translucent_png()),
    "issue": Issue(number=1, issued_on=date(2026, 3, 1)),
}


@pytest.fixture(scope="module")
def brief():
    with translation.override("cs"):
        return write_report(assess(load(project(WALL))), printer=print_here, options=ReportOptions(style="brief"))


@pytest.fixture(scope="module")
def signer():
    return new_signer()


@pytest.fixture(scope="module")
def signed_brief(brief, signer):
    with ThreadPoolExecutor(1) as thread:  # pyHanko starts an event loop, and Playwright may have left one running here
        return thread.submit(signed, brief, signer).result()


@pytest.mark.slow("pdf")
@pytest.mark.parametrize("language", ["cs", "en"])
def test_every_printout_in_every_style_is_valid(language):
    everything, few = assess(load(EVERY_CHAPTER)), assess(load(project(*EVERY_CHAPTER["assemblies"][:3])))
    with translation.override(language):
        pdfs = {
            style: write_report(everything, options=ReportOptions(style=style, **OFFICE)) for style in REPORT_STYLES
        }
        for name in ("variants", "schedule"):
            pdfs[name] = PRINTOUTS[name].write(few, ReportOptions(**OFFICE), None)
    assert reader(pdfs["brief"]).pages[0].images
    assert broken_rules(pdfs) == {}


@pytest.mark.slow("pdf")
def test_a_signed_report_and_odd_content_are_valid_and_an_ordinary_pdf_is_not(signed_brief):
    odd = f"{ODD}\x01\uffff \u2029 שלום"
    page = f'<h1>{odd}</h1><a href="https://example.org/">Link</a><svg><text y="20">{odd}</text></svg>'
    pdfs = {
        "signed": signed_brief,
        "odd": print_here(Booklet(odd, author=odd, subject=odd), [page]),
        "ordinary": HTML(string="<p>Page</p>").write_pdf(),
        "missing glyph": HTML(string=NO_FONT_HAS).write_pdf(pdf_variant="pdf/a-3b"),
    }
    broken = broken_rules(pdfs)
    assert broken.keys() == {"ordinary", "missing glyph"}
    assert "6.6.2.1" in broken["ordinary"]  # no XMP


def test_a_character_that_no_font_has_is_a_visible_box():
    svg = f'<svg width="200" height="30"><text y="20">c{NO_FONT_HAS}d</text></svg>'
    pdf = print_here(Booklet("Test", page_label=""), [f"<p>a&#x10fffd;<b>b</b>{NO_FONT_HAS}</p>{svg}"])
    assert text(pdf).replace(" ", "") == "a□b□c□d"


def test_the_description_is_in_xmp():
    described = reader(print_here(Booklet(f"{ODD}\x00\nB", author="Ateliér & syn"), ["<p>Page</p>"])).xmp_metadata
    assert (described.dc_title, described.dc_creator) == ({"x-default": f"{ODD} B"}, ["Ateliér & syn"])


def test_the_project_is_the_source_that_the_file_is_associated_with(brief):
    document = reader(brief)
    [file], [associated] = document.attachment_list, document.root_object["/AF"]
    assert associated.get_object() == file.pdf_object
    assert (file.associated_file_relationship, file.subtype) == ("/Source", "/application/json")
    assert abs(file.modification_date - datetime.now(UTC)) < timedelta(hours=1)


def test_a_signature_is_valid_until_the_file_is_changed(signed_brief, signer):
    with ThreadPoolExecutor(1) as thread:
        status = thread.submit(signature_status, signed_brief, signer).result()
        changed = thread.submit(signature_status, signed_brief.replace(b"(cs)", b"(en)", 1), signer).result()
    assert (status.bottom_line, status.coverage.name) == (True, "ENTIRE_FILE")
    assert not changed.intact


def test_a_signed_report_opens_as_its_project(signed_brief, owner, owner_client):
    assert load(signed_brief) == load(project(WALL))
    assert post(ASSESS, signed_brief, "application/pdf").json() == post(ASSESS, project(WALL)).json()
    owner_client.post(reverse("projects:open"), {"file": SimpleUploadedFile("signed.pdf", signed_brief)})
    [wall] = store.document_of(owner.projects.get()).assemblies
    assert (wall.name, [layer.thickness_mm for layer in wall.layers]) == ("Štítová zeď", [300, 160])
