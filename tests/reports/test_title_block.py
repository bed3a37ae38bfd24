"""Who made a report, for which job, and when."""

import io
from datetime import date

import pytest
from PIL import Image

from reports.options import Issue, Letterhead
from tests.builders import project
from tests.reports.samples import WALL, pdf_of, reader, words_of

OFFICE = Letterhead(
    office="Sever <s.r.o.>", address="Liberec", company_number="123", author="Autor A", authorisation_number="987"
)
JOB = {"stage": "DPS", "job_number": "26-114", "annex_number": "D.1.4", "parcel": "12/5", "cadastral_area": "Růžodol"}


@pytest.mark.parametrize("style", ["brief", "full"])
def test_it_names_the_office_and_the_job_and_has_one_place_for_the_stamp(style):
    words = words_of(project(WALL, identification=JOB), style, letterhead=OFFICE)
    assert "Sever <s.r.o.> Liberec · Company no. 123" in words
    assert "Parcel 12/5 Cadastral area Růžodol Stage of documentation DPS Job number 26-114 Annex number D.1.4" in words
    assert "Author Autor A, authorisation no. 987" in words
    assert words.count("Signature and stamp") == 1


@pytest.mark.parametrize(
    ("office", "expected"),
    [
        (OFFICE, "Author Autor B Responsible designer Autor A, authorisation no. 987 Site"),
        (Letterhead(authorisation_number="987"), "Author Autor B Site"),
    ],
)
def test_an_authorisation_never_stands_beside_another_name(office, expected):
    assert expected in words_of(project(WALL, identification={"author": "Autor B"}), "brief", letterhead=office)


def test_a_revision_bears_its_own_date_on_the_first_page_and_in_the_footer():
    issue = Issue(number=3, issued_on=date(2024, 2, 29), reason="thicker roof")
    words = words_of(project(WALL), "brief", issue=issue)
    assert "Date 29 February 2024 · Revision 3: thicker roof" in words
    assert "Z1:2012 · 29 February 2024 · Revision 3" in words


@pytest.mark.slow("pdf")
def test_the_logo_is_printed_on_the_first_page():
    Image.new("RGB", (300, 100), "red").save(png := io.BytesIO(), "PNG")
    pdf = pdf_of(project(WALL), "brief", letterhead=Letterhead(logo=png.getvalue()))
    assert [each.image.size for each in reader(pdf).pages[0].images] == [(300, 100)]
