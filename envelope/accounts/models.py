from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext, gettext_lazy


class User(AbstractUser):
    """An account, or a guest who is known only to one browser's session."""

    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    display_name = models.CharField(gettext_lazy("display name"), max_length=150, blank=True)
    is_guest = models.BooleanField(gettext_lazy("guest"), default=False, editable=False)
    is_student = models.BooleanField(
        gettext_lazy("student’s login"),
        default=False,
        help_text=gettext_lazy("Made with a course’s code. On a closed site it cannot start courses."),
    )
    seen_at = models.DateTimeField(default=timezone.now, editable=False)  # a guest's last visit, noted once a day

    def __str__(self) -> str:
        if self.is_guest:
            return gettext("Guest")
        return self.display_name or self.email or self.username

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.email = self.email.lower()  # Signing in looks addresses up in lower case.
        super().save(*args, **kwargs)

    def get_full_name(self) -> str:
        return self.display_name

    def get_short_name(self) -> str:
        return str(self)


class Tally(models.Model):
    """The count behind one rate limit for one address, which is stored only as a hash."""

    key = models.CharField(primary_key=True, max_length=64)
    count = models.PositiveIntegerField(default=0)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
