"""The teacher's choice of a question."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classroom.projector import asking
from classroom.projector.lessons import Lesson
from classroom.tasks.document import STEP_KINDS
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.web.text import one_line

TEXT_LENGTH, CHOICE_LENGTH = 200, 80
_TOO_LONG = {"max_length": _("That is too long for the screen: the limit is %(limit_value)s characters.")}


class QuestionForm(forms.Form):
    """`question` is "step:key", or empty for the teacher's own."""

    lesson = forms.CharField(required=False)
    question = forms.CharField(required=False)
    text = forms.CharField(required=False, max_length=TEXT_LENGTH, error_messages=_TOO_LONG)
    choices = forms.CharField(
        required=False, max_length=2 * asking.MOST_CHOICES * CHOICE_LENGTH, error_messages=_TOO_LONG
    )

    def __init__(self, data: Any, shown: Lesson) -> None:
        super().__init__(data)
        self.shown = shown
        self.stored: Data = {}

    def clean(self) -> None:
        if self.errors:
            return
        if self.cleaned_data["lesson"] != self.shown.digest:
            raise forms.ValidationError(
                gettext("The build-up has changed since this page was opened. Load the page again.")
            )
        self.stored = self._of_a_step() if self.cleaned_data["question"] else self._own()

    def _of_a_step(self) -> Data:
        named, _colon, key = self.cleaned_data["question"].partition(":")
        for step in (step for step in STEP_KINDS if step == named):
            if any(each.key == key for each in asking.offered_in(self.shown, step, voice())):
                return {"task": asking.task_for(self.shown, step).as_data(), "key": key}
        raise forms.ValidationError(gettext("That question cannot be asked about this build-up."))

    def _own(self) -> Data:
        choices = list(filter(None, map(one_line, self.cleaned_data["choices"].splitlines())))
        if len(choices) == 1 or len(choices) > asking.MOST_CHOICES:
            message = gettext("Give 2 to %(most)s answers, each on a line of its own.")
            raise forms.ValidationError(message % {"most": asking.MOST_CHOICES})
        if any(len(choice) > CHOICE_LENGTH for choice in choices):
            raise forms.ValidationError(_TOO_LONG["max_length"] % {"limit_value": CHOICE_LENGTH})
        return {"text": one_line(self.cleaned_data["text"]), "choices": choices}
