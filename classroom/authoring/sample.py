"""The sample course, which shows every kind of lesson."""

from django.contrib.auth.views import redirect_to_login
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from classroom.authoring.ready import ready_task, ready_titles
from classroom.authoring.sources import Source
from classroom.courses.enrolment import account_of, start_course
from classroom.models import Course
from envelope.accounts.models import User


@require_POST
def sample_course(request: HttpRequest) -> HttpResponse:
    if (account := account_of(request)) is None:
        return redirect_to_login(reverse("classroom:home"))
    return redirect(start_sample(account))


def start_sample(teacher: User) -> Course:
    tasks = [ready_task(key) for key in ready_titles()]
    with transaction.atomic():
        course = start_course(teacher, gettext("Heat through walls and roofs (sample course)"))
        for task in tasks:
            Source(task).add_to(course, published=True)
    return course
