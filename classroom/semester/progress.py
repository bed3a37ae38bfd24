"""Where a student's project stands."""

from typing import NamedTuple

from django.utils.translation import pgettext_lazy

from classroom.models import Work
from classroom.standing import ProjectStanding
from envelope.web.live.inputs import Text


class Progress(NamedTuple):
    key: str
    name: Text
    tone: str  # of its badge


# In the order of the teacher's list: first what waits for the teacher.
STATES = {
    each.key: each
    for each in (
        Progress("corrected", pgettext_lazy("project", "corrected, waits for a mark"), "accent"),
        Progress("handed_in", pgettext_lazy("project", "handed in, waits for a mark"), "accent"),
        Progress("returned", pgettext_lazy("project", "returned for correction"), "warning"),
        Progress("uncorrected", pgettext_lazy("project", "not corrected in time"), "fail"),
        Progress("open", pgettext_lazy("project", "not handed in yet"), ""),
        Progress("missing", pgettext_lazy("project", "not handed in"), "fail"),
        Progress("marked", pgettext_lazy("project", "marked"), "pass"),
    )
}


def progress_of(standing: ProjectStanding) -> Progress:
    if standing.marked:
        return STATES["marked"]
    if standing.stage == Work.Stage.RETURNED:
        return STATES["uncorrected" if standing.late else "returned"]
    if standing.stage == Work.Stage.HANDED_IN:
        return STATES["corrected" if standing.returned_at else "handed_in"]
    return STATES["missing" if standing.late else "open"]
