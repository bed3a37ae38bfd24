"""A grade scale as rows of a name and a threshold, in any order."""

import json
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext

from classroom.grades.scale import Grade, Scale, as_stored
from envelope.web.numbers import NumberField
from envelope.web.text import LineField

MOST_GRADES = 15
NAME_LENGTH = 20
_SPARE_ROWS = 2


def fingerprint(scale: Scale) -> str:
    return json.dumps(as_stored(scale))


class ScaleForm(forms.Form):
    was = forms.CharField(required=False, widget=forms.HiddenInput)  # the stored scale when the page was shown

    def __init__(self, *args: Any, shown: Scale, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.scale: Scale = []
        for row in range(MOST_GRADES):
            self.fields[f"name{row}"] = LineField(required=False, max_length=NAME_LENGTH)
            self.fields[f"least{row}"] = NumberField(required=False, min_value=0, max_value=100, unit="%")
            for name, label in ((f"name{row}", gettext("Grade")), (f"least{row}", gettext("From"))):
                self.fields[name].widget.attrs |= {"aria-label": f"{label} ({row + 1})", "autocomplete": "off"}
        for row, grade in enumerate(shown):
            self.initial.update({f"name{row}": grade.name, f"least{row}": float(grade.least)})

    def rows(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        """Those in use, and a few to add grades in."""
        rows = [(self[f"name{row}"], self[f"least{row}"]) for row in range(MOST_GRADES)]
        used = max((place for place, row in enumerate(rows, 1) if any(field.value() for field in row)), default=0)
        return rows[: used + _SPARE_ROWS]

    def clean(self) -> None:
        if self.errors:
            return
        grades: list[Grade] = []
        for row in range(MOST_GRADES):
            if grade := self._grade_in(row, grades):
                grades.append(grade)
        if self.errors:
            return
        if len(grades) < 2:
            raise forms.ValidationError(gettext("A scale needs at least two grades."))
        self.scale = sorted(grades, key=lambda grade: -grade.least)
        if self.scale[-1].least:
            raise forms.ValidationError(gettext("The lowest grade must begin at 0, so that every share has a grade."))

    def _grade_in(self, row: int, earlier: list[Grade]) -> Grade | None:
        name, typed = self.cleaned_data[f"name{row}"], self.cleaned_data[f"least{row}"]
        least = None if typed is None else Decimal(str(typed))
        if least is None:
            if name:
                self.add_error(f"least{row}", gettext("Enter the least share for this grade."))
        elif not name:
            self.add_error(f"name{row}", gettext("Give the grade a name."))
        elif least != round(least, 1):
            self.add_error(f"least{row}", gettext("Shares have one decimal place, so use no more here."))
        elif any(grade.least == least for grade in earlier):
            self.add_error(f"least{row}", gettext("Another grade begins at the same share."))
        elif any(grade.name == name for grade in earlier):
            self.add_error(f"name{row}", gettext("Another grade has the same name."))
        else:
            return Grade(name, least)
        return None
