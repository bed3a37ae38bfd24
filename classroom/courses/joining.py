"""The pages that a code or a link opens: for a student, a co-teacher, and a student whose access is reset."""

from http import HTTPStatus
from uuid import uuid4

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.hashers import make_password
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from classroom.courses import recovery
from classroom.courses.codes import course_with, limits_guessing
from classroom.courses.enrolment import account_of, add_student, add_teacher
from classroom.courses.forms import LoginForm, NameForm, NewStudentForm
from classroom.models import Course, Member
from envelope.accounts.models import User
from envelope.accounts.rate_limits import RateLimit
from envelope.web.forms import page_with_form

NEW_LOGINS = RateLimit("classroom-logins", most=400, minutes=10)


@require_safe
@limits_guessing
def enter_code(request: HttpRequest) -> HttpResponse:
    typed = request.GET.get("code", "")
    if not typed.strip():
        return render(request, "classroom/courses/code.html")
    course = course_with(typed)
    return redirect("classroom:join", course.code) if course else _wrong_code(request, typed)


@page_with_form
@limits_guessing
def join(request: HttpRequest, code: str) -> HttpResponse:
    course, account = course_with(code), account_of(request)
    if course is None:
        return _wrong_code(request, code)
    member = course.members.filter(user=account).first() if account else None
    if member and not member.removed:
        return redirect(course)
    if member or course.closed:
        context = {"joining": course, "removed": member is not None}
        return render(request, "classroom/courses/not_admitted.html", context, status=HTTPStatus.FORBIDDEN)
    posted = request.POST if request.method == "POST" else None
    form = NameForm(posted, initial={"name": account.display_name}) if account else NewStudentForm(posted)
    if form.is_valid():
        name = form.cleaned_data["name"]
        if isinstance(form, NewStudentForm):
            if not NEW_LOGINS.spend(request):
                return NEW_LOGINS.refusal(request)
            account = _sign_up(request, form, name)
        if account:
            add_student(course, account, name)
            return redirect(course)
    teachers = course.members.filter(role=Member.Role.TEACHER).exclude(user__display_name="")
    names = teachers.values_list("user__display_name", flat=True)
    return render(request, "classroom/courses/join.html", {"joining": course, "teachers": names, "form": form})


@page_with_form
@limits_guessing
def co_teach(request: HttpRequest, token: str) -> HttpResponse:
    course, account = Course.objects.filter(teacher_token=token).first(), account_of(request)
    if course is None:
        return _dead_link(request)
    if account and course.members.filter(user=account, role=Member.Role.TEACHER).exists():
        return redirect(course)
    if account and request.method == "POST":
        add_teacher(course, account)
        return redirect(course)
    return render(request, "classroom/courses/co_teach.html", {"joining": course})


@page_with_form
@limits_guessing
def recover(request: HttpRequest, token: str) -> HttpResponse:
    account, posted = account_of(request), request.POST if request.method == "POST" else None
    # Hashing is slow, so it is done before the lock is taken.
    password = make_password(posted.get("password", "")) if posted and not account else ""
    with transaction.atomic():
        student = recovery.student_with(token)
        if student is None:
            return _dead_link(request)
        form = LoginForm(posted, replacing=student.user if recovery.has_nothing_else(student) else None)
        in_course = bool(account and student.course.members.filter(user=account).exclude(pk=student.pk).exists())
        ready = posted is not None and not in_course if account else form.is_valid()
        if ready and account:
            recovery.move(student, account)
        elif ready:
            if not NEW_LOGINS.spend(request):
                return NEW_LOGINS.refusal(request)
            _move_to_new_login(student, form.cleaned_data["username"], password)
    if not ready:
        context = {"student": student, "form": form, "in_course": in_course}
        return render(request, "classroom/courses/recover.html", context)
    if not account:
        _sign_in(request, student.user)
    return redirect(student.course)


def _move_to_new_login(student: Member, username: str, password_hash: str) -> None:
    name = student.name[: User._meta.get_field("display_name").max_length]
    # The username may be the former login's, and is free only once that is gone.
    user = User.objects.create(username=uuid4().hex, password=password_hash, display_name=name, is_student=True)
    recovery.move(student, user)
    user.username = username
    user.save(update_fields=["username"])


def _sign_up(request: HttpRequest, form: LoginForm, name: str) -> User | None:
    password = make_password(form.cleaned_data["password"])
    try:
        with transaction.atomic():
            user = User.objects.create(
                username=form.cleaned_data["username"], password=password, display_name=name, is_student=True
            )
    except IntegrityError:  # taken since the form was checked
        form.refuse_username()
        return None
    _sign_in(request, user)
    return user


def _sign_in(request: HttpRequest, user: User) -> None:
    login(request, user)
    reminder = gettext("Next time, sign in with the username %(username)s and your password.")
    messages.success(request, reminder % {"username": user.username})


def _wrong_code(request: HttpRequest, typed: str) -> HttpResponse:
    return render(request, "classroom/courses/code.html", {"typed": typed}, status=HTTPStatus.NOT_FOUND)


def _dead_link(request: HttpRequest) -> HttpResponse:
    return render(request, "classroom/courses/dead_link.html", status=HTTPStatus.NOT_FOUND)
