from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classroom.gradebook.cells import points_text
from envelope.voice import rounded
from envelope.web.numbers import NumberField

COMMENT_LENGTH = 5000


class ReviewForm(forms.Form):
    comment = forms.CharField(
        label=_("Comment for the student"),
        required=False,
        max_length=COMMENT_LENGTH,
        widget=forms.Textarea({"rows": 5}),
    )

    def __init__(self, *args: Any, out_of: float, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["override"] = NumberField(
            label=gettext("Your mark"),
            required=False,
            min_value=0,
            max_value=out_of,
            unit=gettext("of %(points)s") % {"points": points_text(out_of)},
            help_text=gettext("It replaces the automatic mark. Leave it empty to let that one count."),
        )

    def clean_override(self) -> float | None:
        points = self.cleaned_data["override"]
        return None if points is None else float(rounded(points, 2))
