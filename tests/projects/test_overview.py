from envelope.jobs.models import Job
from envelope.jobs.running import run_job
from projects import store
from projects.examples import example_house
from projects.sharing.models import Link
from tests.builders import assembly
from tests.editing import stored
from tests.projects.pages import url


def test_a_window_has_no_thickness_and_an_empty_one_asks_for_its_u(owner, owner_client):
    part = stored(owner, assembly(element="window", opening={"u": 0.9}), assembly(element="door"))
    page = owner_client.get(url("project", part.project)).text
    assert "0.900" in page
    assert "&nbsp;mm" not in page
    assert "its U has not been given yet" in page
    assert "No layers yet" not in page


def test_a_reader_sees_the_junctions_and_their_results_once_they_are_solved(owner, client):
    project = store.create_project(owner, example_house())
    address = Link.objects.create(project=project).get_absolute_url()
    page = client.get(address).text
    assert page.count("Reload the page in a moment") == 2
    assert str(project.pk) not in page
    for job in Job.objects.all():
        run_job(str(job.pk))
    page = client.get(address).text
    assert "Window reveal" in page
    assert "Reload the page in a moment" not in page
