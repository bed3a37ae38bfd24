"""The bridge from Django's active language to code that must not import Django."""

from django.utils.translation import get_language, gettext

from envelope.voice import Voice

_CZECH = Voice("cs", gettext)
_ENGLISH = Voice("en", gettext)


def voice() -> Voice:
    """The voice of the active language. It translates through Django, so use it while that language is active."""
    return _CZECH if (get_language() or "").startswith("cs") else _ENGLISH
