"""When work that was never handed in begins to count as nothing."""

from classroom.standing import Standing, TaskStanding


def is_missed(standing: Standing) -> bool:
    """Ask only where nothing was handed in. Work without a deadline ends with its release or with the course."""
    if isinstance(standing, TaskStanding):
        test = standing.in_test.test
        was_held = (test.opens_at is not None and test.opens_at <= standing.now) or not test.course.closed
        return standing.in_test.finished or (standing.late and was_held)
    return standing.late or (standing.opened and not (standing.may_hand_in or standing.may_renew))
