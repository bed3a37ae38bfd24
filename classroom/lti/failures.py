"""Why a call to a platform failed, and what a teacher can do about it."""

from enum import StrEnum

from django.utils.translation import gettext


class Failure(StrEnum):
    UNAPPROVED = "unapproved"
    UNREACHABLE = "unreachable"
    CERTIFICATE = "certificate"
    REDIRECTED = "redirected"
    UNREADABLE = "unreadable"
    NO_TOKEN = "no_token"  # noqa: S105
    NO_COLUMN = "no_column"
    OUTDATED = "outdated"
    REFUSED = "refused"
    BROKEN = "broken"


class CallError(Exception):
    def __init__(self, failure: Failure, detail: object) -> None:
        """`detail` is a host or a status. What the platform wrote is never passed on."""
        super().__init__(failure, detail)
        self.failure, self.detail = failure, str(detail)

    def __str__(self) -> str:
        return explain(self.failure, self.detail)


def explain(failure: str, detail: str) -> str:
    sentences = {
        Failure.UNAPPROVED: gettext("Envelope may not call %(detail)s until this site’s administrator approves it."),
        Failure.UNREACHABLE: gettext("Moodle at %(detail)s did not answer."),
        Failure.CERTIFICATE: gettext("The certificate of %(detail)s is not trusted. Tell Moodle’s administrator."),
        Failure.REDIRECTED: gettext("%(detail)s sent Envelope elsewhere. Check the addresses in the registration."),
        Failure.UNREADABLE: gettext(
            "The reply from %(detail)s made no sense. Check the addresses in the registration."
        ),
        Failure.NO_TOKEN: gettext(
            "Moodle did not let Envelope in (error %(detail)s). In the tool’s settings in Moodle, check that grade "
            "sync is on, and that Moodle can reach the public keyset."
        ),
        Failure.NO_COLUMN: gettext(
            "Moodle’s gradebook has no column for this activity, or will not let Envelope write there "
            "(error %(detail)s). The activity may have been deleted."
        ),
        Failure.OUTDATED: gettext("Moodle says that it has a newer mark (error %(detail)s). A clock may be wrong."),
        Failure.REFUSED: gettext(
            "Moodle refused the mark (error %(detail)s). The student may no longer be enrolled there."
        ),
        Failure.BROKEN: gettext("Moodle has a fault or is under maintenance (error %(detail)s)."),
    }
    return sentences[Failure(failure)] % {"detail": detail}
