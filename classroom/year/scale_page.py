"""The page on which a teacher sets the grade scale."""

from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext

from classroom.access import taught_course
from classroom.grades.scale import READY, Scale, as_stored, scale_of
from classroom.grades.wording import scale_line
from classroom.models import Course
from classroom.year.scale_form import ScaleForm, fingerprint
from envelope.web.forms import page_with_form


@page_with_form
def page(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    stored, conflict = scale_of(course), ""
    shown = READY.get(request.GET.get("ready", "")) or stored or READY["numbers"]
    form = ScaleForm(shown=shown, initial={"was": fingerprint(stored)})
    if request.method == "POST":
        form, removing = ScaleForm(request.POST, shown=()), "remove" in request.POST
        if removing or form.is_valid():
            wanted = [] if removing else form.scale
            stored = _replace(course, request.POST.get("was", ""), wanted)
            if stored == wanted:
                done = gettext("The grade scale was saved.") if wanted else gettext("The course now gives no grades.")
                messages.success(request, done)
                return redirect("classroom:marks", course.pk)
            message = gettext("This was changed elsewhere meanwhile, to “%(value)s”. Save again to replace it.")
            conflict = message % {"value": scale_line(stored) or gettext("Give no grades")}
            form = ScaleForm(request.POST.dict() | {"was": fingerprint(stored)}, shown=())
    context = {"course": course, "teaching": True, "tab": "marks", "form": form, "conflict": conflict}
    context |= {"stored": stored, "unsaved": form.is_bound or shown != stored}
    status = 409 if conflict else 422 if form.errors else 200
    return render(request, "classroom/year/scale.html", context, status=status)


@transaction.atomic
def _replace(course: Course, was: str, wanted: Scale) -> Scale:
    """The scale that is stored afterwards. It stays as it is unless the page has shown it."""
    locked = get_object_or_404(Course.objects.select_for_update(), pk=course.pk)
    if fingerprint(scale_of(locked)) == was:
        locked.grade_scale = as_stored(wanted)
        locked.save(update_fields=["grade_scale"])
    return scale_of(locked)
