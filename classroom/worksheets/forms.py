from collections.abc import Sequence

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from classroom.models import Member

MOST_SHEETS = 60  # in one PDF


class NumberedForm(forms.Form):
    count = forms.IntegerField(
        label=_("Number of variants"),
        min_value=1,
        max_value=MOST_SHEETS,
        initial=4,
        widget=forms.NumberInput({"class": "number"}),
    )


class StudentsForm(forms.Form):
    """A large course is printed in batches, which count from 0."""

    def __init__(self, data: QueryDict | None, students: Sequence[Member]) -> None:
        super().__init__(data)
        self.batches = [students[start : start + MOST_SHEETS] for start in range(0, len(students), MOST_SHEETS)]
        choices = [(place, f"{batch[0]} – {batch[-1]}") for place, batch in enumerate(self.batches)]
        self.fields["batch"] = forms.TypedChoiceField(label=_("Students"), choices=choices, coerce=int, required=False)

    @property
    def single(self) -> bool:
        return len(self.batches) == 1 and not self.errors

    def clean(self) -> None:
        if not self.batches:
            raise forms.ValidationError(_("The course has no students yet."))
