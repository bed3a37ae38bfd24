"""Marks as links on a page. A large course has thousands, so what they share is worked out once."""

from functools import cache
from uuid import UUID

from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext, pgettext

from classroom.gradebook.table import Mark, State, StudentRow, Table
from envelope.voice import rounded
from envelope.web.language import voice
from envelope.wording.figures import MISSING

_ANY_WORK = str(UUID(int=0))


def points_text(points: float | None) -> str:
    return MISSING if points is None else voice().plain(float(rounded(points, 2)))


def shown_rows(table: Table) -> list[tuple[StudentRow, list[SafeString]]]:
    review = reverse("classroom:review", args=[_ANY_WORK])
    face = cache(_face)

    def link(mark: Mark) -> SafeString:
        if mark.work_id:
            url = review.replace(_ANY_WORK, str(mark.work_id))
        else:
            url = reverse("classroom:review_student", args=[mark.assignment.pk, mark.member.pk])
        return format_html('<a href="{}">{}</a>', url, face(mark.state, mark.points, bool(mark.comment), mark.excused))

    return [(row, [link(mark) for mark in row.marks]) for row in table.rows]


def _face(state: State, points: float | None, commented: bool, excused: bool) -> SafeString:
    signs = {
        "missing": pgettext("work", "missing"),
        "started": "\N{HORIZONTAL ELLIPSIS}",
        "unmarked": gettext("to mark"),
        "returned": pgettext("work", "returned"),
    }
    meanings = {
        "overridden": gettext("set by a teacher"),
        "started": gettext("has a variant, nothing handed in"),
        "waiting": gettext("not opened"),
    }
    look, sign, meaning = str(state), signs.get(state) or points_text(points), meanings.get(state)
    if excused and points is None:
        look, sign, meaning = "excused", gettext("excused"), None
    elif excused:
        look, meaning = "excused struck", gettext("excused")
    said = ", ".join(filter(None, [meaning, gettext("with a comment") if commented else None]))
    return format_html(
        '<span class="mark {}">{}</span>{}',
        f"{look} commented" if commented else look,
        sign,
        format_html('<span class="visually-hidden"> {}</span>', said) if said else "",
    )
