"""The classroom's home, a course's page and its settings."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from classroom.access import member_of, memberships, students, taught_course, taught_courses
from classroom.courses.codes import ways_in
from classroom.courses.enrolment import account_of, start_course
from classroom.courses.forms import CourseForm, NewCourseForm
from classroom.courses.listing import student_sections, student_summary, teacher_sections, up_next
from classroom.models import Course, Member
from envelope.web.forms import page_with_form


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    enrolled = Q(members__role=Member.Role.STUDENT, members__removed=False)
    taught = taught_courses(request).annotate(student_count=Count("members", filter=enrolled))
    attended = Course.objects.filter(pk__in=memberships(request).filter(role=Member.Role.STUDENT).values("course"))
    context = {"taught": taught.order_by("closed", "-created_at"), "attended": attended, "form": NewCourseForm()}
    return render(request, "classroom/courses/home.html", context)


@require_POST
def new_course(request: HttpRequest) -> HttpResponse:
    account, form = account_of(request), NewCourseForm(request.POST)
    if account is None:
        return redirect_to_login(reverse("classroom:home"))
    if not form.is_valid():
        messages.error(request, str(form.errors["name"][0]))
        return redirect("classroom:home")
    return redirect(start_course(account, form.cleaned_data["name"] or gettext("New course")))


@require_safe
def course_page(request: HttpRequest, course_id: UUID) -> HttpResponse:
    if account_of(request) is None:  # whether or not there is such a course
        return redirect_to_login(request.path)
    member = member_of(request, course_id)
    course = member.course
    if not member.teaches:
        own = student_sections(member)
        context = {"course": course, "member": member, "sections": own, "summary": student_summary(course, own)}
        return render(request, "classroom/courses/as_student.html", context | {"up_next": up_next(own)})
    sections = teacher_sections(course)
    rows = [row for section in sections for row in section.rows]
    context = {"course": course, "teaching": True, "sections": sections, "rows": rows, **ways_in(request, course)}
    context["to_mark"] = [row for row in rows if row.to_mark]
    context["to_project"] = next((row.item.row for row in rows if row.item.kind == "calculate"), None)
    return render(request, "classroom/courses/as_teacher.html", context | {"student_count": students(course).count()})


@page_with_form
def course_settings(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    # The form has its own copy, so that a refused name does not reach the page's heading.
    form = CourseForm(request.POST if request.method == "POST" else None, instance=Course.objects.get(pk=course.pk))
    if form.is_valid():
        form.instance.save(update_fields=list(form.fields))
        messages.success(request, gettext("The course was saved."))
        return redirect("classroom:course_settings", course.pk)
    context = {"course": course, "teaching": True, "form": form}
    context["teachers"] = course.members.filter(role=Member.Role.TEACHER).select_related("user")
    if course.teacher_token:
        context["address"] = request.build_absolute_uri(reverse("classroom:co_teach", args=[course.teacher_token]))
    return render(request, "classroom/courses/settings.html", context)


@require_POST
def set_closed(request: HttpRequest, course_id: UUID, closed: bool) -> HttpResponse:
    course = taught_course(request, course_id)
    changing = Course.objects.filter(pk=course.pk).exclude(closed=closed)
    changing.update(closed=closed, closed_at=timezone.now() if closed else None)
    return redirect("classroom:course_settings", course.pk)


@page_with_form
def delete_course(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    if request.method == "POST":
        course.delete()
        messages.success(request, gettext("The course “%(name)s” was deleted.") % {"name": course})
        return redirect("classroom:home")
    context = {"course": course, "teaching": True, "tab": "course_settings", "student_count": students(course).count()}
    return render(request, "classroom/courses/delete.html", context)
