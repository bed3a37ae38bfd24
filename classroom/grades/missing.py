"""When work that was never handed in begins to count as nothing."""

from classroom.standing import Standing, TaskStanding


def is_missed(standing: Standing) -> bool:
    """Ask only where nothing was handed in. Work without a deadline ends with its release or with the course."""
    if isinstance(standing, TaskStanding):
        return standing.in_test.finished or (standing.late and not standing.in_test.never_held)
    if (opens_at := standing.assignment.opens_at) and standing.assignment.course.closed_before(opens_at):
        return False
    return standing.late or (standing.opened and not (standing.may_hand_in or standing.may_renew))
