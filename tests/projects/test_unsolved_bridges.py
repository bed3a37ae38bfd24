"""A pass that rests on a penalty waits for the field on every page."""

import pytest
from django.urls import reverse

from envelope.engine import assess, load
from envelope.engine.solver import never_solve
from envelope.jobs.models import Job
from envelope.voice import ENGLISH
from projects.sharing.models import Link
from projects.variants import readings
from tests.builders import WOOL, assembly, project, solid
from tests.editing import stored
from tests.engine.bridges.test_missing_fields import BOARD, LOW_PENALTY

WALL = assembly(BOARD, solid(400, WOOL, **LOW_PENALTY), BOARD, name="Wall")


@pytest.fixture
def part(owner):
    return stored(owner, WALL, WALL | {"name": "Copy"})


def test_no_page_says_that_u_is_met_until_the_field_is_solved(owner_client, part):
    link = Link.objects.create(project=part.project)
    pages = [
        part.get_absolute_url(),
        reverse("projects:variants", args=[part.project_id]),
        reverse("projects:shared_assembly", args=[link.token, part.pk]),
    ]
    assert [page for page in pages if "Meets the" in owner_client.get(page).text] == []
    Job.objects.all().delete()  # the link's reader queued one for the worker
    assert owner_client.post(f"{part.get_absolute_url()}solve/").status_code == 204
    assert [page for page in pages if "Meets the" in owner_client.get(page).text] == pages


def test_variants_do_not_rank_what_a_field_may_worsen():
    [result] = assess(load(project(WALL)), never_solve).assemblies
    for reading in (readings.transmittance, readings.heat_loss, readings.surface_factor):
        assert not reading(result, ENGLISH).exact


def test_the_editor_says_why_it_suggests_no_thickness(owner_client, part):
    assert "would need its own temperature field" in owner_client.get(part.get_absolute_url()).text
