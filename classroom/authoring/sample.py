"""The sample course, which shows every kind of lesson."""

from django.contrib.auth.views import redirect_to_login
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from classroom.authoring.ready import ready_task, ready_titles
from classroom.authoring.sources import Source, semester_project
from classroom.courses.enrolment import account_of, start_course
from classroom.grades.scale import READY, as_stored
from classroom.models import Assignment, Course
from classroom.outline import items_in, whole_outline
from classroom.tasks.document import Task
from envelope.accounts.models import User

_TOPICS = {
    _("Heat through a wall"): "plain-wall heat-flux declared-conductivity own-choices own-questions",
    _("Frames and roofs"): "timber-frame frame-sections ventilated-roof tapered-roof taper-corners",
    _("Windows and the whole house"): "window small-house",
    _("Putting it all together"): "",
}
_TEST_TASKS = ("plain-wall", "heat-flux", "window")
_WEIGHTS = {"design": 2, "test": 3, "semester": 2}  # by kind


@require_POST
def sample_course(request: HttpRequest) -> HttpResponse:
    if (account := account_of(request)) is None:
        return redirect_to_login(reverse("classroom:home"))
    return redirect(start_sample(account))


def start_sample(teacher: User) -> Course:
    tasks = {key: ready_task(key) for key in ready_titles()}
    with transaction.atomic():
        course = start_course(teacher, gettext("Heat through walls and roofs (sample course)"))
        ready = {key: Source(task).add_to(course, published=True) for key, task in tasks.items()}
        _add_test(course, [tasks[key] for key in _TEST_TASKS])
        semester_project().add_to(course, published=True)
        _arrange(course, ready)
    return course


def _add_test(course: Course, tasks: list[Task]) -> None:
    """It waits for the teacher to open it."""
    text = gettext("You may use a calculator and your own notes. Work alone.")
    test = course.timed_tests.create(title=gettext("Test: walls and a window"), text=text, minutes=40, published=True)
    for place, task in enumerate(tasks):
        test.tasks.create(course=course, data=task.as_data(), published=True, place_in_test=place)


def _arrange(course: Course, ready: dict[str, Assignment]) -> None:
    """Whatever no topic names comes under the last."""
    topics = [course.topics.create(name=str(name), position=place) for place, name in enumerate(_TOPICS)]
    homes = {ready[key].pk: topic for topic, keys in zip(topics, _TOPICS.values(), strict=True) for key in keys.split()}
    for item in items_in(whole_outline(course)):
        item.row.topic, item.row.weight = homes.get(item.row.pk, topics[-1]), _WEIGHTS.get(item.kind, 1)
        item.row.save(update_fields=["topic", "weight"])
    course.grade_scale = as_stored(READY["numbers"])
    course.save(update_fields=["grade_scale"])
