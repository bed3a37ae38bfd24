"""Tasks to answer, and the requests that a student's page makes."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from classroom.marking import applicable_steps
from classroom.models import Assignment
from classroom.tasks.document import Task

# For tests.editing.wall(): 0.3/0.8, 0.16/0.04, their sum with the surfaces, and 1/4.545 + 0.02.
RIGHT = {"r-1": "0,375", "r-2": "4", "rsi": "0.13", "rse": "0.04", "r_total": "4.545", "u": "0.24"}
RIGHT |= {"limit": "0.30", "verdict": "pass"}
# λ/d in the first layer, and all else in keeping with it: 0.17 + 2.667 + 4, and 1/6.837 + 0.02.
SLIPPED = RIGHT | {"r-1": "2.667", "r_total": "6.837", "u": "0.166"}

_WOOL = {"name": "Mineral wool", "declared_conductivity": 0.037, "surcharge_percent": 7, "mu": 1}
_TIMBER = {"name": "Spruce", "conductivity": 0.19, "mu": 157}
_PARTS = [{"width_mm": 565, "material": _WOOL}, {"width_mm": 60, "material": _TIMBER}]
VENTILATED_FRAME = {
    "layers": [
        {"thickness_mm": 13, "material": {"name": "Plasterboard", "conductivity": 0.22, "mu": 9}},
        {"kind": "framed", "thickness_mm": 140, "parts": _PARTS, "settlement_percent": 3},
        {"thickness_mm": 80, "material": _WOOL, "bridge_penalties": [{"name": "anchors", "percent": 6}]},
        {"thickness_mm": 15, "material": {"name": "Chipboard", "conductivity": 0.14, "mu": 200}},
        {"kind": "air", "thickness_mm": 40, "openings_mm2": 5000},
        {"thickness_mm": 22, "material": _TIMBER},
    ]
}
_AREAS = [{"area_m2": 40, "thickness_mm": [60, 180]}, {"area_m2": 12, "thickness_mm": [60, 120, 180]}]
TAPERED_ROOF = {
    "element": "roof",
    "layers": [
        {"thickness_mm": 220, "material": {"name": "Concrete", "conductivity": 1.58, "mu": 29}},
        {"thickness_mm": 210, "material": _WOOL | {"category": "insulation_mineral"}},
        {"kind": "tapered", "material": _WOOL, "areas": _AREAS},
    ],
}


def every_step(assembly):
    task = Task.model_validate({"title": "All steps", "assembly": assembly})
    return task.model_copy(update={"steps": applicable_steps(task)})


def change(assignment, **fields):
    Assignment.objects.filter(pk=assignment.pk).update(**fields)


def in_days(days):
    return timezone.now() + timedelta(days=days)


def opened(client, assignment):
    """The address of the student's page."""
    return client.get(reverse("classroom:start", args=[assignment.pk])).url


def hand_in(client, url, answers, attempt=1):
    return client.post(url, answers | {"attempt": attempt}, follow=True)
