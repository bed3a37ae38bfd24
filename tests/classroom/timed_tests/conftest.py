import pytest

from tests.classroom.timed_tests.lessons import Clock, Teacher, Writer, set_test


@pytest.fixture
def clock(monkeypatch):
    return Clock(monkeypatch)


@pytest.fixture
def exam(course):
    return set_test(course)


@pytest.fixture
def proctor(teacher_client, exam):
    return Teacher(teacher_client, exam)


@pytest.fixture
def anna(student, exam):
    return Writer(student, exam)


@pytest.fixture
def boris(classmate, exam):
    return Writer(classmate, exam)


@pytest.fixture
def _under_way(proctor, anna, boris):
    proctor.press("open")
    anna.start()
    boris.start()
