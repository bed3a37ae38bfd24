import pytest

from tests.classroom.design.tasks import begin, publish


@pytest.fixture
def design(course):
    return publish(course)


@pytest.fixture
def part(design, student_client):
    return begin(student_client, design)


@pytest.fixture
def printer(monkeypatch):
    """Stands in for the slow printer, and lists the thickness of EPS in each report."""
    printed = []

    def write(result):
        printed.append(result.assemblies[0].assembly.layers[2].thickness_mm)
        return b"%PDF " + str(printed[-1]).encode()

    monkeypatch.setattr("classroom.design.frozen.write_report", write)
    return printed
