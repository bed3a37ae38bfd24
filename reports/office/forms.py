"""The form of the office's profile."""

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from envelope.engine.document import limits
from envelope.web.text import LineField


class OfficeForm(forms.Form):
    """Without the logo, so that a bad one does not keep these from being saved."""

    office = LineField(label=pgettext_lazy("profile", "Office"), max_length=limits.NAME_LENGTH, required=False)
    address = LineField(label=pgettext_lazy("profile", "Address"), max_length=limits.NAME_LENGTH, required=False)
    company_number = LineField(label=_("Company number"), max_length=limits.NUMBER_LENGTH, required=False)
    author = LineField(label=pgettext_lazy("profile", "Author"), max_length=limits.NAME_LENGTH, required=False)
    authorisation_number = LineField(label=_("Authorisation number"), max_length=limits.NUMBER_LENGTH, required=False)
