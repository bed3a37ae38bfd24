"""A student's standing in words: why they cannot hand in, and when the marks and the solution will come."""

from datetime import datetime
from zoneinfo import ZoneInfo

from django.utils.formats import date_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classroom.models import Assignment, TimedTest
from classroom.standing import ProjectStanding, Standing

Reveal = Assignment.Reveal
# From the earliest to the latest.
_FEEDBACK = {
    Reveal.EACH_ATTEMPT.value: _("You will see your marks as soon as you hand in."),
    Reveal.LAST_ATTEMPT.value: _("You will see your marks after your last attempt, or once all is right."),
    Reveal.DEADLINE.value: _("You will see your marks after the deadline and any extensions."),
    Reveal.RELEASED.value: _("You will see your marks when the teacher releases them."),
}
_SOLUTION = {
    Reveal.EACH_ATTEMPT.value: _("The solution appears as soon as you hand in."),
    Reveal.LAST_ATTEMPT.value: _("The solution appears after your last attempt, or once all is right."),
    Reveal.DEADLINE.value: _("The solution appears after the deadline and any extensions."),
    Reveal.RELEASED.value: _("The solution appears when the teacher releases it."),
}


def local_time(moment: datetime, assignment: Assignment) -> str:
    there = moment.astimezone(ZoneInfo(assignment.course.time_zone))
    return f"{date_format(there, 'DATE_FORMAT')}, {there:%H:%M}"


def why_closed(standing: Standing) -> str:
    """Empty while the student may hand in."""
    if standing.may_hand_in:
        return ""
    if isinstance(standing, ProjectStanding) and standing.marked:
        return gettext("The project has its mark, so you can no longer hand in.")
    if standing.assignment.timed_test:
        return gettext("Your time for the test “%(name)s” is over.") % {"name": standing.assignment.timed_test}
    if standing.attempts_left == 0:
        return gettext("You have used all your attempts.")
    if standing.late and standing.deadline:
        time = local_time(standing.deadline, standing.assignment)
        return gettext("The deadline passed on %(time)s, so you can no longer hand in.") % {"time": time}
    if not standing.opened:
        return gettext("This assignment is not open yet.")
    if standing.assignment.course.closed:
        return gettext("The course is closed, so you can no longer hand in.")
    if standing.may_renew:
        return gettext("The solution to these numbers is out, so you go on with new ones.")
    return gettext("The solution is out, so you can no longer hand in.")


def results_to_come(test: TimedTest) -> str:
    if test.results == TimedTest.Reveal.ALL_DONE:
        return gettext("You will see your marks and the solutions once everyone has finished.")
    return gettext("You will see your marks and the solutions when the teacher releases them.")


def still_to_come(standing: Standing) -> list[str]:
    if standing.assignment.timed_test:
        return [] if standing.sees_solution else [results_to_come(standing.assignment.timed_test)]
    solution = _in_effect(standing.assignment.solution, standing)
    # The solution brings the marks with it.
    feedback = min(_in_effect(standing.assignment.feedback, standing), solution, key=list(_FEEDBACK).index)
    promises = ((standing.sees_feedback, _FEEDBACK[feedback]), (standing.sees_solution, _SOLUTION[solution]))
    coming = [str(promise) for seen, promise in promises if not seen]
    if standing.guarded and not standing.sees_feedback:
        return [gettext("A class is working on these very numbers for marks."), *coming]
    return coming


def _in_effect(moment: str, standing: Standing) -> str:
    """Promise no moment that cannot come: there may be no last attempt, no further one, or no deadline."""
    if standing.late and moment in {Reveal.EACH_ATTEMPT, Reveal.LAST_ATTEMPT}:
        moment = Reveal.DEADLINE.value
    if (moment == Reveal.LAST_ATTEMPT and standing.practice) or (moment == Reveal.EACH_ATTEMPT and standing.guarded):
        moment = Reveal.DEADLINE.value
    return Reveal.RELEASED.value if moment == Reveal.DEADLINE and standing.assignment.deadline is None else moment
