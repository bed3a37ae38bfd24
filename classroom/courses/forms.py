import re
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext, gettext_lazy

from classroom.models import Course, Member
from envelope.accounts.models import User
from envelope.engine.document import limits
from envelope.web.text import LineField

# No "@", or a username could stand in the way of someone's e-mail address at signing in.
USERNAME = re.compile(r"[a-z0-9._-]+")
USERNAME_LENGTH = 30


@cache
def _time_zones() -> list[tuple[str, str]]:
    names = sorted(name for name in available_timezones() if "/" in name and not name.startswith("Etc/"))
    return [(name, name.replace("_", " ")) for name in [*names, "UTC"]]


class NewCourseForm(forms.Form):
    name = LineField(max_length=limits.NAME_LENGTH, required=False)


class CourseForm(forms.ModelForm[Course]):
    name = LineField(label=gettext_lazy("Name of the course"), max_length=limits.NAME_LENGTH)
    time_zone = forms.ChoiceField(
        label=gettext_lazy("Time zone"),
        choices=_time_zones,
        help_text=gettext_lazy("Times are entered and shown in it. Deadlines already set stay at the same moment."),
    )

    class Meta:
        model = Course
        fields = ["name", "time_zone"]


class StudentForm(forms.ModelForm[Member]):
    name = LineField(label=gettext_lazy("Full name"), max_length=limits.NAME_LENGTH)
    id_number = LineField(
        label=gettext_lazy("ID number"), max_length=Member._meta.get_field("id_number").max_length, required=False
    )

    class Meta:
        model = Member
        fields = ["name", "id_number", "email"]
        labels = {"email": gettext_lazy("E-mail")}


class NameForm(forms.Form):
    name = LineField(
        label=gettext_lazy("Full name"),
        max_length=User._meta.get_field("display_name").max_length,
        help_text=gettext_lazy("As your teacher knows you."),
        widget=forms.TextInput({"autocomplete": "name", "autofocus": True}),
    )


class LoginForm(forms.Form):
    """A new login without an e-mail address. It may take the username of the login that it is `replacing`."""

    username = LineField(
        label=gettext_lazy("Username"),
        max_length=USERNAME_LENGTH,
        help_text=gettext_lazy("You will sign in with it."),
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none", "spellcheck": "false"}),
    )
    password = forms.CharField(
        label=gettext_lazy("Password"),
        strip=False,
        validators=[validate_password],
        help_text=gettext_lazy("At least 8 characters, and not a common password."),
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    def __init__(self, *args: Any, replacing: User | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.others = User.objects.exclude(pk=replacing.pk) if replacing else User.objects.all()
        self.initial = {"username": replacing.username} if replacing else {}

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"].lower()
        if not USERNAME.fullmatch(username):
            raise forms.ValidationError(gettext("Use letters without accents, digits, dots and dashes, and no spaces."))
        if self.others.filter(username__iexact=username).exists():
            self.refuse_username()
        return username

    def refuse_username(self) -> None:
        self.add_error("username", gettext("This username is taken. Choose another, or sign in if it is yours."))


class NewStudentForm(NameForm, LoginForm):
    field_order = ["name", "username", "password"]
