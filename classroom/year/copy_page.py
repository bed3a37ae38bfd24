"""The page that copies a course, and shows the new dates first."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from classroom.access import taught_course
from classroom.authoring.input_types import YEARS
from classroom.models import Course
from classroom.outline import items_in, whole_outline
from classroom.year.copying import copy_course, planned, shifted
from envelope.accounts.identity import ensure_user
from envelope.engine.document import limits
from envelope.web.forms import page_with_form
from envelope.web.text import LineField

_WEEK, _YEAR = 7, 365.25  # days


@dataclass(frozen=True)
class Dated:
    title: str
    what: str
    moment: datetime


class CopyForm(forms.Form):
    name = LineField(label=_("Name of the new course"), max_length=limits.NAME_LENGTH)
    start = forms.DateField(label=_("New first date"), widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    weekdays = forms.BooleanField(label=_("Move by whole weeks, so that the weekdays stay"), required=False)
    scheduled = forms.BooleanField(
        label=_("Keep published what has an opening time in the future"),
        required=False,
        help_text=_("It then opens by itself on its new date. Everything else is copied as a draft."),
    )

    def __init__(self, *args: Any, dates: list[date], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.dates, self.days = dates, 0
        if dates:
            self.days = _next_year(min(dates))
            self.initial.update(start=min(dates) + timedelta(self.days), weekdays=True)
        else:
            del self.fields["start"], self.fields["weekdays"], self.fields["scheduled"]

    def clean(self) -> None:
        if start := self.cleaned_data.get("start"):
            days = (start - min(self.dates)).days
            days = _whole_weeks(days) if self.cleaned_data["weekdays"] else days
            if start.year in YEARS and (max(self.dates) + timedelta(days)).year in YEARS:
                self.days = days
            else:
                message = gettext("Every date must fall between the years %(first)s and %(last)s.")
                self.add_error("start", message % {"first": YEARS[0], "last": YEARS[-1]})


@page_with_form
def page(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    zone, dated, posted = ZoneInfo(course.time_zone), dates_of(course), request.method == "POST"
    form = CopyForm(
        request.POST if posted else request.GET or None,
        dates=[each.moment.astimezone(zone).date() for each in dated],
        initial={"name": (gettext("%(name)s (copy)") % {"name": course})[: limits.NAME_LENGTH]},
    )
    confirmed = form.is_valid() and posted
    if confirmed and request.POST.get("shown") == str(form.days):
        name, scheduled = form.cleaned_data["name"], form.cleaned_data.get("scheduled", False)
        copy = copy_course(course, ensure_user(request), name, form.days, keep_scheduled=scheduled)
        messages.success(request, gettext("This is the copy. Publish each draft when students are to see it."))
        return redirect(copy)
    moved = [] if form.has_error("start") else [(each, shifted(each.moment, form.days, zone)) for each in dated]
    context = {"course": course, "teaching": True, "tab": "course_settings", "form": form, "unseen": confirmed}
    context["day_format"] = pgettext("date format", "D j M Y")
    context |= {"moved": moved, "now": timezone.now(), "has_past": any(new < timezone.now() for _old, new in moved)}
    return render(request, "classroom/year/copy.html", context, status=422 if posted and form.errors else 200)


def dates_of(course: Course) -> list[Dated]:
    return [
        Dated(str(item.row), what, moment)
        for item in items_in(whole_outline(course))
        for what, moment in ((gettext("Opens:"), item.row.opens_at), (gettext("Deadline:"), item.ends_at))
        if moment and planned(item.row, moment)
    ]


def _next_year(first: date) -> int:
    """The days to the same week of the first later year in which it is still to come."""
    years = 1
    while first + timedelta(days := _whole_weeks(years * _YEAR)) < timezone.localdate():
        years += 1
    return days


def _whole_weeks(days: float) -> int:
    return round(days / _WEEK) * _WEEK
