"""Small projects whose figures are easy to check by hand, and the requests of a student and a teacher."""

from django.urls import reverse

from classroom.models import Work
from classroom.semester.reviewing import stamp_of
from classroom.tasks.document import Task
from envelope.engine import load
from projects import store
from tests import builders
from tests.builders import BRICK, EPS, assembly, solid

WINDOW = {"width_mm": 1230, "height_mm": 1480, "frame_mm": 115, "u_frame": 1, "u_glass": 0.6, "psi_glass": 0.04}


def wall(eps_mm=160, **keys):
    """U = 1/(0.13 + 0.3/0.8 + d/0.04 + 0.04) + 0.02: 0.240 with 160 mm, 0.267 with 140 mm and 0.413 with 80 mm."""
    return assembly(solid(300, BRICK), solid(eps_mm, EPS), **{"id": "wall", "name": "Wall", **keys})


def window(**keys):
    return assembly(**{"id": "window", "name": "Window", "element": "window", "opening": WINDOW, **keys})


def project_task(*items, **keys):
    checklist = [{"id": f"i{number}", **item} for number, item in enumerate(items)]
    return Task.model_validate({"kind": "semester", "title": "A house", "checklist": checklist, **keys})


def stored(member, *assemblies, **keys):
    return store.create_project(member.user, load(builders.project(*assemblies, **{"name": "My house", **keys})))


def hand_in(client, assignment, project, number=1, **values):
    address = reverse("classroom:semester", args=[assignment.pk])
    return client.post(address, {"project": project.pk, "number": number, **values})


def decide(client, assignment, member, action, **values):
    """From a page that is up to date, unless `stamp` says otherwise."""
    assignment.refresh_from_db()
    stamp = stamp_of(Work.objects.filter(assignment=assignment, member=member).first(), assignment.points)
    address = reverse("classroom:semester_review", args=[assignment.pk, member.pk])
    return client.post(address, {"action": action, "stamp": stamp, **values})
