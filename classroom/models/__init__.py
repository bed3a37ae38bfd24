"""What the classroom stores."""

from classroom.models.assignments import Assignment, Extension, tasks_of
from classroom.models.courses import CODE_LENGTH, CODE_LETTERS, Course, Member, new_code, new_token
from classroom.models.excuses import Excuse
from classroom.models.lti import LtiCourse, LtiHost, LtiIdentity, LtiLaunch, LtiLink, LtiPlatform, LtiScore, LtiSeat
from classroom.models.outline import InOutline, Topic
from classroom.models.pictures import Photo, Picture
from classroom.models.rounds import Room, Round, Vote
from classroom.models.semester import ProjectComment, ProjectVersion
from classroom.models.timed_tests import LateAnswers, Sitting, TimedTest
from classroom.models.works import AWAITS_MARKING, Submission, Work, counted_points

__all__ = [
    "AWAITS_MARKING",
    "CODE_LENGTH",
    "CODE_LETTERS",
    "Assignment",
    "Course",
    "Excuse",
    "Extension",
    "InOutline",
    "LateAnswers",
    "LtiCourse",
    "LtiHost",
    "LtiIdentity",
    "LtiLaunch",
    "LtiLink",
    "LtiPlatform",
    "LtiScore",
    "LtiSeat",
    "Member",
    "Photo",
    "Picture",
    "ProjectComment",
    "ProjectVersion",
    "Room",
    "Round",
    "Sitting",
    "Submission",
    "TimedTest",
    "Topic",
    "Vote",
    "Work",
    "counted_points",
    "new_code",
    "new_token",
    "tasks_of",
]
