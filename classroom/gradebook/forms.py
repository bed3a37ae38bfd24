from collections.abc import Mapping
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

    # What the page showed, so that a tab changes only what was typed into it.
    was_override = forms.FloatField(required=False, widget=forms.HiddenInput)
    was_comment = forms.CharField(required=False, widget=forms.HiddenInput)
    was_out_of = forms.FloatField(required=False, widget=forms.HiddenInput)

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

    def changes(self, stored: Mapping[str, Any], out_of: float) -> dict[str, Any] | None:
        """The columns to write. None, with an error, where someone else has changed one of them too."""
        typed = {name: self.cleaned_data[name] for name in stored}
        if self.cleaned_data["was_out_of"] is None:  # a program that sends only the values
            return typed
        was = {name: self.cleaned_data[f"was_{name}"] for name in stored}
        changed = {name: value for name, value in typed.items() if not _same(value, was[name])}
        for name, value in changed.items():
            if name == "override" and value is not None and self.cleaned_data["was_out_of"] != out_of:
                self.add_error(name, gettext("The assignment’s points have changed. Check the mark and save again."))
            elif not (_same(stored[name], was[name]) or _same(stored[name], value)):
                now = points_text(stored[name]) if name == "override" else stored[name]
                message = gettext("This was changed elsewhere meanwhile, to “%(value)s”. Save again to replace it.")
                self.add_error(name, message % {"value": now})
        if not self.errors:
            return changed
        # The next save is made with the present values in view.
        self.data = {**self.data.dict(), "was_out_of": out_of}  # type: ignore[attr-defined]
        for name, value in stored.items():
            self.data |= {f"was_{name}": value} if name in changed else {f"was_{name}": value, name: value}
        return None


def _same(one: object, other: object) -> bool:
    """A browser sends its own line ends."""
    return one.splitlines() == other.splitlines() if isinstance(one, str) and isinstance(other, str) else one == other
