import pytest

from tests.classroom.semester.houses import hand_in, project_task, stored, wall


@pytest.fixture
def assignment(course):
    """A wall is worth 5 of its 20 points, and the required U the other 15."""
    task = project_task({"kind": "walls"}, {"kind": "u", "weight": 3})
    return course.assignments.create(data=task.as_data(), published=True, points=20)


@pytest.fixture
def project(student):
    return stored(student, wall(80))


@pytest.fixture
def work(assignment, student_client, project):
    """With a wall whose U is too high handed in."""
    assert hand_in(student_client, assignment, project).status_code == 302
    return assignment.works.get()
