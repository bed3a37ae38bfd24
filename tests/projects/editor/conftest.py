import pytest

from tests.editing import stored, wall


@pytest.fixture
def part(owner):
    return stored(owner, wall())
