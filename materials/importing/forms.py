"""The preview's questions. Their answers travel in its address, so the server holds only the file."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from envelope.engine.document import limits
from envelope.web.categories import CATEGORY_NAMES
from envelope.web.numbers import NumberField
from materials.importing.answers import IGNORE, Answers, Meaning, parse_meaning
from materials.importing.quantities import QUANTITIES, heading

COLUMN = "column-"


class AnswersForm(forms.Form):
    sheet = forms.CharField(label=_("Sheet"), required=False, strip=False, widget=forms.Select)
    header_row = forms.IntegerField(
        label=_("Row of the headings"), required=False, min_value=0, help_text=_("0 if there are none.")
    )
    decimal_mark = forms.ChoiceField(
        label=_("Decimal mark"),
        required=False,
        choices=[("", _("Choose…")), (",", _("Comma: 1.250 is 1250")), (".", _("Point: 1,250 is 1250"))],
    )
    surcharge_percent = NumberField(
        label=_("Surcharge on declared λ"),
        required=False,
        min_value=limits.SURCHARGE_PERCENT.least,
        max_value=limits.SURCHARGE_PERCENT.most,
        unit="%",
        help_text=_("Usually 3 to 5 for foams, and 7 to 10 for absorbent insulation."),
    )
    category = forms.ChoiceField(
        label=_("Category for rows without one"),
        required=False,
        choices=[("", _("No category")), *CATEGORY_NAMES.items()],
    )
    skip_text_rows = forms.BooleanField(label=_("Leave out rows without a number"), required=False)

    def __init__(self, query: QueryDict) -> None:
        data = query.dict()
        # The columns of one sheet, under one row of headings, say nothing about another's.
        if data.get("shown_sheet", data.get("sheet", "")) != data.get("sheet", ""):
            data = {"sheet": data.get("sheet", "")}
        elif data.get("shown_header_row", data.get("header_row", "")) != data.get("header_row", ""):
            data = {key: value for key, value in data.items() if not key.startswith(COLUMN)}
        super().__init__(data)

    def answers(self) -> Answers:
        """A faulty answer counts as none."""
        self.is_valid()
        chosen = {
            int(number): meaning
            for key, text in self.data.items()
            if (number := key.removeprefix(COLUMN)).isdecimal() and len(number) < 6 and (meaning := parse_meaning(text))
        }
        return Answers(columns=chosen, **self.cleaned_data)

    def show(self, sheets: list[str], **found: Any) -> None:
        """Fill in what the file itself answered."""
        self.fields["sheet"].widget.choices = [("", gettext("Choose…")), *((name, name) for name in sheets)]
        self.data = {**self.data, **{key: value for key, value in found.items() if key not in self.errors}}


def meanings() -> dict[str, str]:
    return {IGNORE: gettext("Leave out")} | {
        str(Meaning(key, unit)): heading(key, unit)
        for key, quantity in QUANTITIES.items()
        for unit in quantity.units or [""]
    }
