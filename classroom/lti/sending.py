"""The job that brings each platform's gradebook up to date, and tries again what failed."""

import logging
import time
from datetime import timedelta
from typing import TYPE_CHECKING, Any
from uuid import uuid4

from django.db import IntegrityError
from django.utils import timezone

from classroom.lti.failures import CallError, Failure
from classroom.lti.marks import Owed, owed_marks
from classroom.lti.targets import note_columns
from classroom.models import LtiCourse, LtiLaunch, LtiScore
from classroom.models.lti import LAUNCH_LIFE
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.jobs.running import Run

if TYPE_CHECKING:
    from classroom.lti.services import Gradebook

FIRST_WAIT, LONGEST_WAIT = timedelta(minutes=1), timedelta(hours=6)
_ACTIVE_FOR = timedelta(days=7)
_CHECK_ACTIVE, _CHECK_QUIET = timedelta(minutes=1), timedelta(minutes=15)
_LIST_ACTIVE, _LIST_QUIET = timedelta(minutes=10), timedelta(days=1)
_TURN_SECONDS = 15  # the same worker prints reports
_LEASE = timedelta(minutes=3)
_GROUP = "lti-marks"
# Each further call would fail in the same way, and some only after a long wait.
_OUTAGES = {Failure.UNREACHABLE, Failure.CERTIFICATE, Failure.NO_TOKEN}

logger = logging.getLogger(__name__)


def start_if_due(**kwargs: Any) -> None:
    is_under_way = Job.objects.filter(group=_GROUP, status__in=[Job.Status.WAITING, Job.Status.RUNNING])
    if LtiCourse.objects.filter(check_at__lte=timezone.now()).exists() and not is_under_way.exists():
        queue.start(send_due, queue.key_of(_GROUP, uuid4()), group=_GROUP, keep=timedelta())


def clear_old_launches(**kwargs: Any) -> None:
    LtiLaunch.objects.filter(started_at__lt=timezone.now() - LAUNCH_LIFE).delete()


def hurry(tie: LtiCourse) -> None:
    """Whatever waits for its next try is tried now."""
    now = timezone.now()
    LtiScore.objects.filter(link__tie=tie, sent_at=None).update(due_at=now)
    LtiCourse.objects.filter(pk=tie.pk).update(check_at=now, active_at=now, listed_at=None)
    start_if_due()


def send_due(_run: Run) -> bytes:
    # Imported here to keep the libraries out of the start of every process.
    from classroom.lti.calls import GuardedSession
    from classroom.lti.services import Gradebook

    stop_at = time.monotonic() + _TURN_SECONDS
    due = LtiCourse.objects.filter(check_at__lte=timezone.now())
    for tie in due.select_related("platform", "course").order_by("check_at"):
        lease = timezone.now() + _LEASE
        if not due.filter(pk=tie.pk).update(check_at=lease):  # another worker has it
            continue
        with GuardedSession() as session:
            try:
                wait = _bring_up_to_date(tie, Gradebook(tie.platform, session), stop_at)
            except IntegrityError:  # a row was deleted meanwhile
                wait = timedelta()
        LtiCourse.objects.filter(pk=tie.pk, check_at=lease).update(check_at=timezone.now() + wait)
        if time.monotonic() > stop_at:
            break
    return b""


def _bring_up_to_date(tie: LtiCourse, gradebook: "Gradebook", stop_at: float) -> timedelta:
    """Returns how long it may rest."""
    is_active = timezone.now() - tie.active_at < _ACTIVE_FOR
    _find_columns(tie, gradebook, _LIST_ACTIVE if is_active else _LIST_QUIET)
    outage, still_owed, has_tried = None, [], False
    for owed in owed_marks(tie):
        if has_tried and not outage and time.monotonic() > stop_at:
            return timedelta()
        score = _noted(owed)
        still_owed.append(score.pk)
        if score.due_at <= timezone.now():
            has_tried, error = True, outage or _put(gradebook, owed)
            _settle(score, error)
            outage = error if error and error.failure in _OUTAGES else None
            is_active |= error is None
            if error is None:
                LtiCourse.objects.filter(pk=tie.pk).update(active_at=timezone.now())
    LtiScore.objects.filter(link__tie=tie).exclude(failure="").exclude(pk__in=still_owed).update(failure="", detail="")
    return _CHECK_ACTIVE if is_active else _CHECK_QUIET


def _find_columns(tie: LtiCourse, gradebook: "Gradebook", every: timedelta) -> None:
    now = timezone.now()
    if not tie.line_items or (tie.listed_at and (tie.course.closed or now - tie.listed_at < every)):
        return
    LtiCourse.objects.filter(pk=tie.pk).update(listed_at=now)
    try:
        note_columns(tie, gradebook.columns(tie.line_items))
    except CallError as error:  # each activity's first launch names its column too
        logger.info("The columns of LTI course %s were not listed: %s", tie.pk, error)


def _noted(owed: Owed) -> LtiScore:
    """Before it is sent: if the reply is lost, nobody knows which mark the platform has."""
    if owed.score and owed.score.mark == owed.mark:
        return owed.score
    fresh = {"mark": owed.mark, "sent_at": None, "tries": 0, "due_at": timezone.now()}
    return LtiScore.objects.update_or_create(link=owed.link, seat=owed.seat, defaults=fresh)[0]


def _put(gradebook: "Gradebook", owed: Owed) -> CallError | None:
    try:
        gradebook.put(owed.link.line_item, owed.seat.subject, owed.mark)
    except CallError as error:
        return error
    return None


def _settle(score: LtiScore, error: CallError | None) -> None:
    row, now = LtiScore.objects.filter(pk=score.pk), timezone.now()
    if error is None:
        row.update(sent_at=now, tries=0, failure="", detail="")
    else:
        wait = min(FIRST_WAIT * 2 ** min(score.tries, 20), LONGEST_WAIT)
        row.update(tries=score.tries + 1, due_at=now + wait, failure=error.failure, detail=error.detail)
