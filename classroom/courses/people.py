"""What a teacher does about students and co-teachers."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from classroom.access import students, taught_course
from classroom.courses import enrolment, recovery
from classroom.courses.codes import qr_code, ways_in
from classroom.courses.forms import StudentForm
from classroom.models import Member, new_code, new_token
from classroom.roll import by_surname
from envelope.web.forms import page_with_form


@require_safe
def members(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    everyone = course.members.filter(role=Member.Role.STUDENT).select_related("user")
    by_name = by_surname(everyone)
    context = {
        "course": course,
        "teaching": True,
        "students": [student for student in by_name if not student.removed],
        "removed": [student for student in by_name if student.removed],
    }
    return render(request, "classroom/courses/members.html", context | ways_in(request, course))


@require_safe
def projector(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    site = request.get_host() + reverse("classroom:enter_code").rstrip("/")
    context = {"course": course, "site": site, **ways_in(request, course)}
    return render(request, "classroom/courses/projector.html", context)


@require_POST
def renew_code(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    course.code = new_code()
    course.save(update_fields=["code"])
    messages.success(request, gettext("The course has a new code. The old code and its link no longer work."))
    return redirect("classroom:members", course.pk)


@page_with_form
def edit_student(request: HttpRequest, course_id: UUID, member_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    student = get_object_or_404(students(course), pk=member_id)
    context = {"course": course, "teaching": True, "tab": "members", "name": student.name}
    form = StudentForm(request.POST if request.method == "POST" else None, instance=student)
    if form.is_valid():
        student.save(update_fields=list(form.fields))
        return redirect("classroom:members", course.pk)
    return render(request, "classroom/courses/student.html", context | {"form": form})


@require_POST
def set_removed(request: HttpRequest, course_id: UUID, member_id: int, removed: bool) -> HttpResponse:
    student = get_object_or_404(taught_course(request, course_id).members, pk=member_id, role=Member.Role.STUDENT)
    student.removed, student.reset_token = removed, None
    student.save(update_fields=["removed", "reset_token"])
    done = gettext("%(name)s: removed from the course.") if removed else gettext("%(name)s: back in the course.")
    messages.success(request, done % {"name": student})
    return redirect("classroom:members", course_id)


@require_POST
def reset_access(request: HttpRequest, course_id: UUID, member_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    student = get_object_or_404(students(course), pk=member_id)
    address = request.build_absolute_uri(reverse("classroom:recover", args=[recovery.issue_token(student)]))
    context = {"course": course, "teaching": True, "tab": "members", "student": student, "hours": recovery.LIFE_HOURS}
    return render(request, "classroom/courses/reset_link.html", context | {"address": address, "qr": qr_code(address)})


@require_POST
def set_teacher_link(request: HttpRequest, course_id: UUID, wanted: bool) -> HttpResponse:
    course = taught_course(request, course_id)
    course.teacher_token = (course.teacher_token or new_token()) if wanted else None
    course.save(update_fields=["teacher_token"])
    return redirect("classroom:course_settings", course.pk)


@require_POST
def remove_teacher(request: HttpRequest, course_id: UUID, member_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    teacher = get_object_or_404(course.members, pk=member_id, role=Member.Role.TEACHER)
    try:
        enrolment.remove_teacher(teacher)
    except enrolment.LastTeacherError:
        messages.error(request, gettext("The last teacher cannot leave. Add a co-teacher first, or delete the course."))
    else:
        if teacher.user_id == request.user.pk:
            messages.success(request, gettext("You left “%(name)s”.") % {"name": course})
            return redirect("classroom:home")
    return redirect("classroom:course_settings", course.pk)
