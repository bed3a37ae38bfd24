"""Who comes into a course and who leaves it."""

from django.db import transaction
from django.http import HttpRequest

from classroom.models import Course, Member
from envelope.accounts.models import User
from envelope.engine.document import limits


class LastTeacherError(Exception):
    """A course always keeps a teacher."""


def account_of(request: HttpRequest) -> User | None:
    """A guest is not signed in, and so has none."""
    return request.user if request.user.is_authenticated else None


@transaction.atomic
def start_course(teacher: User, name: str) -> Course:
    course = Course.objects.create(name=name)
    add_teacher(course, teacher)
    return course


def add_teacher(course: Course, user: User) -> None:
    """A colleague who first came in by the students' code is promoted."""
    name = str(user)[: limits.NAME_LENGTH]
    teacher = {"role": Member.Role.TEACHER, "name": name, "removed": False, "reset_token": None}
    course.members.update_or_create(user=user, defaults=teacher)


def add_student(course: Course, user: User, name: str) -> None:
    course.members.get_or_create(user=user, defaults={"role": Member.Role.STUDENT, "name": name, "email": user.email})


def has_colleague(teacher: Member) -> bool:
    return teacher.course.members.filter(role=Member.Role.TEACHER).exclude(pk=teacher.pk).exists()


@transaction.atomic
def remove_teacher(teacher: Member) -> None:
    """The co-teachers' link is revoked too, since whoever goes has seen it."""
    course = Course.objects.select_for_update().get(pk=teacher.course_id)
    if not has_colleague(teacher):
        raise LastTeacherError
    course.teacher_token = None
    course.save(update_fields=["teacher_token"])
    if teacher.works.exists():  # from their time as a student
        course.members.filter(pk=teacher.pk).update(role=Member.Role.STUDENT, removed=True)
    else:
        teacher.delete()
