from django.urls import resolve, reverse

from classroom.tasks.document import Task
from projects.models import Part
from tests.builders import BRICK, EPS, PLASTER, WOOL, assembly, solid

DOWELS = [{"name": "Dowels", "percent": 25}]


def design_task(*further_layers, **keys):
    """U = 1/(0.17 + 0.01 + 0.375 + d/0.05) + 0.02: 0.411 at the start, and 0.240 with 200 mm, against 0.25."""
    layers = (
        solid(10, PLASTER, id="plaster"),
        solid(300, BRICK, id="brick"),
        solid(100, EPS, id="eps", bridge_penalties=DOWELS),
        *further_layers,
    )
    data = {
        "kind": "design",
        "title": "Insulate it",
        "text": "Reach the <b>level</b>.",
        "assembly": assembly(*layers),
        "locked_layers": ["plaster", "brick"],
        "materials": [WOOL],
        "goals": {"no_failed_check": False, "greatest_thickness_mm": 700},
    }
    return Task.model_validate(data | keys)


def publish(course, *further_layers, **keys):
    return course.assignments.create(data=design_task(*further_layers, **keys).as_data(), published=True)


def reached(response):
    return Part.objects.get(pk=resolve(response.request["PATH_INFO"]).kwargs["part_id"])


def begin(client, assignment):
    return reached(client.get(reverse("classroom:start", args=[assignment.pk]), follow=True))


def hand_in(client, part, attempt=1, **values):
    url = reverse("classroom:hand_in_design", args=[part.project.work.pk])
    return client.post(url, {"attempt": attempt, "revision": part.revision} | values, follow=True)
