"""A registration's form, for a teacher and for an administrator."""

import re
from typing import Any

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classroom.lti.hosts import origin_of
from classroom.models import LtiHost, LtiPlatform
from classroom.models.lti import LTI_ADDRESS_LENGTH, LTI_ID_LENGTH
from envelope.web.text import LineField

_MOODLE_PATHS = {"keyset_url": "/mod/lti/certs.php", "token_url": "/mod/lti/token.php", "auth_url": "/mod/lti/auth.php"}
# What follows Moodle's own address on the pages from which a teacher is likely to copy it.
_MOODLE_PAGE = re.compile(r"(?<=[^/])/(?:my/?|(?:(?:my|course|login|admin|user|mod/\w+)/)?\w+\.php)?(?:\?.*)?$")
_UNTOUCHED = {"autocapitalize": "off", "spellcheck": "false", "autocomplete": "off", "size": "60"}
_AS_IN_MOODLE = _("Leave it empty for Moodle’s usual address.")


class AddressField(LineField):
    def __init__(self, max_length: int = LTI_ADDRESS_LENGTH, **options: Any) -> None:
        super().__init__(max_length=max_length, widget=forms.TextInput(_UNTOUCHED | {"inputmode": "url"}), **options)

    def to_python(self, value: Any) -> str:
        text = super().to_python(value).partition("#")[0]
        return f"https://{text}" if text and "://" not in text else text

    def validate(self, value: str) -> None:
        super().validate(value)
        if value and not origin_of(value):
            raise forms.ValidationError(gettext("Enter an address such as https://moodle.example.org."))


class HostForm(forms.ModelForm[LtiHost]):
    origin = AddressField(
        label=_("Address"),
        help_text=_(
            "The server may then call this host for any registration, so approve only a learning platform that you "
            "trust. The scheme and the port count; a path is dropped."
        ),
    )

    class Meta:
        model = LtiHost
        fields = ["origin"]

    def clean_origin(self) -> str:
        return origin_of(self.cleaned_data["origin"])


class PlatformForm(forms.ModelForm[LtiPlatform]):
    """The labels in brackets are Moodle's own."""

    issuer = AddressField(
        LTI_ID_LENGTH,
        label=_("Moodle’s address (Platform ID)"),
        help_text=_("Of its front page, such as https://moodle.example.org."),
    )
    client_id = LineField(
        label=_("Client ID"), max_length=LTI_ID_LENGTH, required=False, widget=forms.TextInput(_UNTOUCHED)
    )
    keyset_url = AddressField(label=_("Public keyset URL"), required=False, help_text=_AS_IN_MOODLE)
    token_url = AddressField(label=_("Access token URL"), required=False, help_text=_AS_IN_MOODLE)
    auth_url = AddressField(label=_("Authentication request URL"), required=False, help_text=_AS_IN_MOODLE)

    class Meta:
        model = LtiPlatform
        fields = ["issuer", "client_id", "keyset_url", "token_url", "auth_url"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, path in _MOODLE_PATHS.items():  # shown empty, so that they follow a corrected platform ID
            if getattr(self.instance, name) == self.instance.issuer + path:
                self.initial = {**self.initial, name: ""}

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if "issuer" in values:
            if not values.get("auth_url"):  # Moodle's own names no page and never ends in a slash
                values["issuer"] = _MOODLE_PAGE.sub("", values["issuer"]).rstrip("/")
            for name, path in _MOODLE_PATHS.items():
                if values.get(name) == "":
                    values[name] = values["issuer"] + path
        return values

    def save(self, commit: bool = True) -> LtiPlatform:
        if not self.instance.private_key:
            self.instance.private_key, self.instance.public_key = new_key_pair()
        return super().save(commit)


def new_key_pair() -> tuple[str, str]:
    key, pem = rsa.generate_private_key(public_exponent=65537, key_size=2048), serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    public = key.public_key().public_bytes(pem, serialization.PublicFormat.SubjectPublicKeyInfo)
    return private.decode(), public.decode()
