import pytest

from classroom.models import Course, Member
from classroom.tasks.document import Task
from tests.classroom.seeding import seed_the_dealer
from tests.conftest import signed_in
from tests.editing import wall


@pytest.fixture(autouse=True)
def _same_variants(monkeypatch):
    seed_the_dealer(monkeypatch)


@pytest.fixture
def teacher(django_user_model):
    """An account. Its membership comes with `course`."""
    return django_user_model.objects.create_user("teacher", "teacher@example.com", display_name="The Teacher")


@pytest.fixture
def course(teacher):
    course = Course.objects.create(name="Building physics")
    course.members.create(user=teacher, role=Member.Role.TEACHER, name="The Teacher")
    return course


@pytest.fixture
def teacher_client(course, teacher):
    return signed_in(teacher)


@pytest.fixture
def enrol(course, django_user_model):
    """Makes a student of `course`, and returns the Member."""

    def enrolled(username, name=None):
        user = django_user_model.objects.create_user(username, password="student's password")
        return course.members.create(user=user, role=Member.Role.STUDENT, name=name or username.title())

    return enrolled


@pytest.fixture
def student(enrol):
    return enrol("student", "First Student")


@pytest.fixture
def student_client(student):
    return signed_in(student.user)


@pytest.fixture
def classmate(enrol):
    return enrol("classmate", "Second Student")


@pytest.fixture
def classmate_client(classmate):
    return signed_in(classmate.user)


@pytest.fixture
def assignment(course):
    task = Task.model_validate({"title": "A plain wall", "assembly": wall()})
    return course.assignments.create(data=task.as_data(), published=True)
