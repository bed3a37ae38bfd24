"""Students in the order of a class register. A database may put Čapek after Zeman."""

import re
from collections.abc import Iterable
from typing import Any

from django.urls import reverse

from classroom.access import students
from classroom.models import Assignment, Course, Member
from envelope.web.text import fold

# Czech has these as letters of their own, each after the one it is given here. Other accents do not count.
_FOLLOWS = {"č": "c", "ch": "h", "ř": "r", "š": "s", "ž": "z"}
_OWN_LETTERS = re.compile("|".join(_FOLLOWS))
_NAME = re.compile(r"[^\W\d][\w~'’-]*")  # not "ml.", "(3.B)" or a number


def roll(course: Course) -> list[Member]:
    return by_surname(students(course))


def by_surname(members: Iterable[Member]) -> list[Member]:
    """The same in every language, so that a batch of worksheets and its key hold the same students."""
    return sorted(members, key=lambda member: (_sort_key(member.name), member.pk))


def neighbours_of(assignment: Assignment, member: Member, route: str) -> dict[str, Any]:
    """The students before and after, each with their page of the assignment at `route`."""
    members = roll(assignment.course)
    if member not in members:
        return {}
    place = members.index(member)
    return {
        side: {"name": members[at].name, "url": reverse(route, args=[assignment.pk, members[at].pk])}
        for side, at in (("previous", place - 1), ("next", place + 1))
        if 0 <= at < len(members)
    }


def _sort_key(name: str) -> list[str]:
    words = fold(_OWN_LETTERS.sub(lambda letter: _FOLLOWS[letter[0]] + "~", name.lower())).split()
    return [word for word in words if _NAME.fullmatch(word)][-1:] + words
