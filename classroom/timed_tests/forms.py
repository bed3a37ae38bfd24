"""The teacher's forms: a test's terms, and one student's time."""

from collections.abc import Mapping
from datetime import datetime, time
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from classroom.authoring.input_types import MomentInput, written
from classroom.models import TimedTest
from envelope.engine.document import limits
from envelope.web.text import LineField, LinesField

MOST_MINUTES = 600
TEXT_LENGTH = 5000


class MinutesField(forms.IntegerField):
    unit = "min"

    def __init__(self, *, least: int = 1, **kwargs: Any) -> None:
        widget = forms.TextInput({"inputmode": "numeric", "class": "number", "autocomplete": "off"})
        super().__init__(min_value=least, max_value=MOST_MINUTES, widget=widget, **kwargs)


class MomentField(forms.Field):
    """Written as on an assignment's page."""

    def __init__(self, zone: ZoneInfo, *, usual_time: time = time.min, placeholder: str = "", **kwargs: Any) -> None:
        super().__init__(widget=forms.TextInput({"autocomplete": "off", "placeholder": placeholder}), **kwargs)
        self.reader = MomentInput("", kind="text", optional=True, zone=zone, usual_time=usual_time)

    def prepare_value(self, value: object) -> object:
        return written(value, self.reader.zone) if isinstance(value, datetime) else value

    def to_python(self, value: Any) -> datetime | None:
        read = self.reader.parse(value or "")
        return datetime.fromisoformat(read) if isinstance(read, str) else None


class TermsForm(forms.Form):
    title = LineField(label=pgettext_lazy("assignment", "Title"), max_length=limits.NAME_LENGTH, required=False)
    text = LinesField(
        label=_("Instructions"),
        help_text=_("Students read them before they start."),
        max_length=TEXT_LENGTH,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )
    minutes = MinutesField(label=_("Time for the test"))
    results = forms.ChoiceField(label=_("Marks and solutions appear"), choices=TimedTest.Reveal.choices)

    def __init__(self, data: Mapping[str, Any] | None, test: TimedTest) -> None:
        super().__init__(data)
        zone = ZoneInfo(test.course.time_zone)
        self.fields["opens_at"] = MomentField(
            zone, label=_("Can be started from"), required=False, placeholder=gettext("when I open it")
        )
        self.fields["closes_at"] = MomentField(
            zone,
            label=_("Can be started until"),
            required=False,
            placeholder=gettext("when I end it"),
            usual_time=time(23, 59),
        )
        self.initial = {name: getattr(test, name) for name in self.fields}
        for field in self.fields.values():
            field.show_hidden_initial = True  # so that an older tab changes only what was typed into it

    @property
    def changes(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.changed_data}


class ExtraTimeForm(forms.Form):
    extra_minutes = MinutesField(label=_("Extra time"), least=0)


class WindowForm(forms.Form):
    def __init__(self, *args: Any, test: TimedTest, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        zone = ZoneInfo(test.course.time_zone)
        self.fields["until"] = MomentField(zone, label=_("May start from now until"), usual_time=time(23, 59))

    def clean_until(self) -> datetime:
        until: datetime = self.cleaned_data["until"]
        if until <= timezone.now():
            raise forms.ValidationError(gettext("This time is in the past."))
        return until


class GoOnForm(WindowForm):
    minutes = MinutesField(label=_("Further time"))
