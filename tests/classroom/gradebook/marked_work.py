"""Answers to the plain wall: RT = 0.13 + 0.3/0.8 + 0.16/0.04 + 0.04 = 4.545, U = 1/RT + 0.02 = 0.240."""

from classroom.marking import mark
from classroom.works import hand_in, work_for

RIGHT = {"r-1": "0.375", "r-2": "4", "rsi": "0.13", "rse": "0.04", "r_total": "4.545", "u": "0.24"}
RIGHT |= {"limit": "0.30", "verdict": "pass"}
# λ/d = 0.8/0.3 = 2.667, so RT = 6.837 and U = 0.166. One answer of two in one step of five is lost: 9 points.
INVERTED = RIGHT | {"r-1": "2.667", "r_total": "6.837", "u": "0.166"}


def handed_in(assignment, member, *attempts):
    work = work_for(assignment, member=member)
    for number, answers in enumerate(attempts, 1):
        hand_in(work, number, answers, mark(work.task, answers))
    return work
