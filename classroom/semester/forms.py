from datetime import datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classroom.authoring.input_types import MomentInput, written
from classroom.gradebook.cells import points_text
from classroom.gradebook.forms import COMMENT_LENGTH
from classroom.models import ProjectComment, Work
from classroom.standing import ProjectStanding
from classroom.standing_wording import local_time
from envelope.voice import rounded
from envelope.web.numbers import NumberField
from envelope.web.text import LineField, LinesField


class ProseField(LinesField):
    def __init__(self, *, rows: int = 3, **options: Any) -> None:
        super().__init__(max_length=COMMENT_LENGTH, widget=forms.Textarea({"rows": rows}), **options)


class HandInForm(forms.Form):
    # The first three are as the page showed them.
    project = forms.UUIDField()
    number = forms.IntegerField(min_value=1, max_value=10**6)
    shown = forms.CharField(required=False)
    note = ProseField(label=_("A note for the teacher (optional)"), required=False, rows=2)


class CommentForm(forms.Form):
    text = ProseField(label=_("Comment on this part"), required=False, rows=2)


class RewordingForm(forms.Form):
    text = ProseField(required=False)
    remove = forms.BooleanField(required=False)
    # As the page showed the comment.
    was = ProseField(required=False)
    part = LineField(required=False, max_length=ProjectComment._meta.get_field("part").max_length)
    part_title = LineField(required=False, max_length=COMMENT_LENGTH)


class DecisionForm(forms.Form):
    """One form for the comment, the return and the mark, so that no button drops what was typed for another."""

    action = forms.ChoiceField(choices=[(each, each) for each in ("comment", "return", "mark", "unmark")])
    stamp = forms.CharField(required=False)
    text = ProseField(label=_("Comment on the whole project"), required=False, rows=4)
    correct_by = forms.CharField(label=_("Correct by (optional)"), required=False, max_length=40)

    def __init__(self, data: Any, standing: ProjectStanding, points: float | None) -> None:
        zone = ZoneInfo(standing.assignment.course.time_zone)
        running = standing.correct_by if standing.stage == Work.Stage.RETURNED else None
        super().__init__(data, initial={"points": points, "correct_by": running and written(running, zone)})
        self._standing, out_of = standing, standing.assignment.points
        in_two_weeks = written(standing.now + timedelta(days=14), zone)
        example = gettext("such as %(date)s") % {"date": in_two_weeks.rpartition(" ")[0]}
        self.fields["correct_by"].widget.attrs["placeholder"] = example
        self.fields["points"] = NumberField(
            label=gettext("Your mark"),
            required=False,
            min_value=0,
            max_value=out_of,
            unit=gettext("of %(points)s") % {"points": points_text(out_of)},
        )

    def clean_points(self) -> float | None:
        points = self.cleaned_data["points"]
        if points is None and self.data.get("action") == "mark":
            raise ValidationError(gettext("Enter the mark."))
        return None if points is None else float(rounded(points, 2))

    def clean_correct_by(self) -> datetime | None:
        if self.data.get("action") != "return":
            return None
        assignment, usual = self._standing.assignment, self._standing.usual_deadline
        zone = ZoneInfo(assignment.course.time_zone)
        typed = MomentInput("", optional=True, zone=zone, usual_time=time(23, 59)).parse(
            self.cleaned_data["correct_by"]
        )
        moment = datetime.fromisoformat(str(typed)) if typed else None
        if moment and moment <= timezone.now():
            raise ValidationError(gettext("That time has passed."))
        if moment and usual and moment < usual:
            message = gettext("The student has until %(time)s in any case. Enter a later time, or none.")
            raise ValidationError(message % {"time": local_time(usual, assignment)})
        return moment

    def clean(self) -> None:
        if self.cleaned_data.get("action") == "comment" and self.cleaned_data.get("text") == "":
            self.add_error("text", gettext("Write the comment first."))
        if self.cleaned_data.get("action") in {"return", "unmark"}:  # neither takes a mark
            self.errors.pop("points", None)
