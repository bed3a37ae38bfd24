import io

import docx
import pytest
from django.urls import reverse

from envelope import children
from envelope.engine import load
from envelope.jobs import queue
from projects import store
from tests.builders import WOOL, assembly, project, solid
from tests.reports.samples import HOUSE

PROFILE = {"conductivity": 50, "width_mm": 50, "sheet_mm": 0.6, "spacing_mm": 625}


def address(name, owner, data):
    return reverse(name, args=[store.create_project(owner, load(data)).pk])


@pytest.mark.slow("pdf")
def test_word_comes_in_the_language_and_style_asked(owner, owner_client):
    response = owner_client.get(address("reports:docx", owner, HOUSE) + "?lang=cs&style=client")
    assert response["Content-Type"].endswith("wordprocessingml.document")
    assert "%C5%99eky.docx" in response["Content-Disposition"]
    assert any(each.text.startswith("Co se staví") for each in docx.Document(io.BytesIO(response.content)).paragraphs)


@pytest.mark.slow("pdf")
def test_a_drawing_waits_for_the_field_that_its_u_needs(owner, owner_client):
    url = address("reports:dxf", owner, project(assembly(solid(75, WOOL, profile=PROFILE)))) + "?lang=en"
    assert owner_client.get(url).status_code == 202
    queue.run_waiting()
    done = owner_client.get(url)
    assert (done["Content-Type"], "Build-ups.dxf" in done["Content-Disposition"]) == ("image/vnd.dxf", True)
    assert b"does not meet the requirements on thermal transmittance" in done.content


@pytest.mark.parametrize("name", ["reports:docx", "reports:dxf"])
def test_a_child_that_does_not_start_gives_a_page_that_says_so(owner, owner_client, monkeypatch, name):
    def crash(*arguments):
        raise children.CrashedError

    monkeypatch.setattr(children, "Child", crash)
    response = owner_client.get(address(name, owner, HOUSE), headers={"Accept-Language": "en"})
    assert (response.status_code, "Your project is saved" in response.text) == (503, True)
