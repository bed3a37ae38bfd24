"""What the classroom stores."""

from classroom.models.assignments import Assignment, Extension
from classroom.models.courses import CODE_LENGTH, CODE_LETTERS, Course, Member, new_code, new_token
from classroom.models.excuses import Excuse
from classroom.models.outline import InOutline, Topic
from classroom.models.semester import ProjectComment, ProjectVersion
from classroom.models.works import Submission, Work, counted_points

__all__ = [
    "CODE_LENGTH",
    "CODE_LETTERS",
    "Assignment",
    "Course",
    "Excuse",
    "Extension",
    "InOutline",
    "Member",
    "ProjectComment",
    "ProjectVersion",
    "Submission",
    "Topic",
    "Work",
    "counted_points",
    "new_code",
    "new_token",
]
