"""What a copy of a course takes along. A test fails for any model or field of the classroom that is not named here."""

from dataclasses import dataclass

from django.db.models import Model

from classroom.models import (
    Assignment,
    Course,
    Excuse,
    Extension,
    LateAnswers,
    LtiCourse,
    LtiHost,
    LtiIdentity,
    LtiLaunch,
    LtiLink,
    LtiPlatform,
    LtiScore,
    LtiSeat,
    Member,
    Photo,
    Picture,
    ProjectComment,
    ProjectVersion,
    Room,
    Round,
    Sitting,
    Submission,
    TimedTest,
    Topic,
    Vote,
    Work,
)


@dataclass(frozen=True)
class Rule:
    """Each group of fields is their names with spaces between. A copy always gets a primary key of its own."""

    model: type[Model]
    course: str  # the lookup from a row to its course
    copied: str  # a key to a copied row then points to that row's copy
    shifted: str = ""  # moments, which move with the new start
    left: str = ""  # these get their defaults


# A row comes after those that it points to.
COPIED = (
    Rule(
        Course,
        "pk",
        copied="name time_zone grade_scale",
        left="code teacher_token closed closed_at revision writer sequence created_at",
    ),
    Rule(Topic, "course", copied="course name position"),
    Rule(
        TimedTest,
        "course",
        copied="course title text minutes results topic position weight created_at",
        shifted="opens_at closes_at",
        left="published released",
    ),
    Rule(
        Assignment,
        "course",
        copied="course data points attempts feedback solution topic position weight created_at"
        " timed_test place_in_test",
        shifted="opens_at deadline",
        left="revision writer sequence published released practice_token copy_token",
    ),
    Rule(Picture, "assignment__course", copied="assignment digest content"),
)

LEFT_BEHIND: tuple[type[Model], ...] = (
    Member,
    Excuse,
    Extension,
    Work,
    Submission,
    Photo,
    ProjectVersion,
    ProjectComment,
    Sitting,
    LateAnswers,
    LtiCourse,
    LtiHost,
    LtiIdentity,
    LtiLaunch,
    LtiLink,
    LtiPlatform,
    LtiScore,
    LtiSeat,
    Room,
    Round,
    Vote,
)
