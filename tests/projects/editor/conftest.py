import pytest
from django.core.management import call_command

from tests.editing import stored, wall


@pytest.fixture
def part(owner):
    return stored(owner, wall())


@pytest.fixture
def catalogue(db):
    call_command("load_catalogue", verbosity=0)
