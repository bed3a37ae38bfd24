"""What the ties to learning platforms hold about a user. A registration's private key is never written out."""

from collections.abc import Iterator

from django.utils.translation import gettext

from classroom.models import LtiIdentity, LtiPlatform, LtiScore, LtiSeat
from envelope.accounts.holdings import File, Holding, as_json
from envelope.accounts.models import User

_REGISTRATION = ("issuer", "client_id", "keyset_url", "token_url", "auth_url", "created_at")


def _files(user: User) -> Iterator[File]:
    sent = LtiScore.objects.filter(seat__member__user=user).exclude(sent_at=None)
    record = {
        "identities": list(user.lti_identities.values("platform__issuer", "subject", "name", "tied_at")),
        "marks_sent": list(sent.values("link__tie__title", "link__title", "mark__points", "mark__out_of", "sent_at")),
        "registrations": list(user.lti_platforms.values(*_REGISTRATION)),
    }
    if any(record.values()):
        yield ("lti.json",), as_json(record)


def _consequences(user: User) -> Iterator[str]:
    if LtiSeat.objects.filter(member__user=user).exists():
        yield gettext(
            "Marks already sent to Moodle stay there. Each course that you entered from Moodle remembers, without "
            "your name, that you had a place in it, so only its teacher can let you in again."
        )
    if user.lti_platforms.filter(courses__isnull=False).exists():
        yield gettext("A Moodle registration that other courses use passes to the site’s administrator.")


def _release(user: User) -> None:
    """It runs after the classroom's own, which deletes the courses that go with the user."""
    LtiScore.objects.filter(seat__member__user=user).delete()
    LtiSeat.objects.filter(member__user=user).update(subject="")
    others = LtiIdentity.objects.exclude(user=user).values("platform")
    user.lti_platforms.filter(courses=None).exclude(pk__in=others).delete()


HOLDING = Holding((LtiIdentity, LtiPlatform), _files, _consequences, _release)
