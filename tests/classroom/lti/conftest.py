import pytest

from classroom.models import LtiHost
from tests.classroom.lti.moodle import Listener, Moodle
from tests.classroom.lti.school import School, register


@pytest.fixture
def moodle():
    moodle = Moodle()
    yield moodle
    moodle.stop()


@pytest.fixture
def elsewhere():
    """A second listener of the test's own, which nobody has approved."""
    listener = Listener()
    yield listener
    listener.stop()


@pytest.fixture
def school(db, moodle):
    LtiHost.objects.create(origin=moodle.url)
    return School(moodle, register(moodle))


@pytest.fixture
def tie(school, course):
    return school.tie(course)


@pytest.fixture
def activity(school, tie, assignment):
    return school.activity(assignment)
