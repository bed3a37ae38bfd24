"""Who made a report, for which job, and when."""

from base64 import b64encode
from dataclasses import dataclass
from datetime import date

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext, pgettext

from envelope.engine.document import Identification
from reports.options import ReportOptions

Row = tuple[str, str]


def in_words(day: date) -> str:
    return date_format(day, pgettext("date format", "j F Y"))


@dataclass(frozen=True)
class TitleBlock:
    job: Identification
    options: ReportOptions

    @property
    def logo(self) -> str:
        png = self.options.letterhead.logo
        return f"data:image/png;base64,{b64encode(png).decode()}" if png else ""

    @property
    def office_lines(self) -> list[str]:
        """Below the office's name."""
        office = self.options.letterhead
        number = office.company_number and gettext("Company no. %(number)s") % {"number": office.company_number}
        return [line for line in (office.address, number) if line]

    @property
    def has_letterhead(self) -> bool:
        return bool(self.logo or self.options.letterhead.office or self.office_lines)

    @property
    def author(self) -> str:
        return self.job.author or self.options.letterhead.author

    @property
    def signer(self) -> str:
        """The office's author with their number, or else the project's."""
        return self.people[-1][1] if self.people else ""

    @property
    def people(self) -> list[Row]:
        """The authorisation is the office's author's, and never stands beside another name."""
        office = self.options.letterhead
        number = office.authorisation_number
        number = number and gettext("authorisation no. %(number)s") % {"number": number}
        is_another = bool(self.job.author) and (self.job.author or "").casefold() != office.author.casefold()
        authorised = ", ".join(filter(None, [office.author, number]))
        if not is_another:
            return _stated((gettext("Author"), authorised))
        return _stated(
            (gettext("Author"), self.job.author), (gettext("Responsible designer"), office.author and authorised)
        )

    @property
    def place(self) -> list[Row]:
        job = self.job
        return _stated(
            (gettext("Building"), job.building),
            (gettext("Address"), job.address),
            (gettext("Parcel"), job.parcel),
            (gettext("Cadastral area"), job.cadastral_area),
            (gettext("Client"), job.client),
        )

    @property
    def papers(self) -> list[Row]:
        job = self.job
        return _stated(
            (gettext("Stage of documentation"), job.stage),
            (gettext("Job number"), job.job_number),
            (gettext("Annex number"), job.annex_number),
        )

    @property
    def date(self) -> str:
        return in_words(self.options.issue.issued_on if self.options.issue else timezone.localdate())

    @property
    def revision(self) -> str:
        issue = self.options.issue
        return gettext("Revision %(number)s") % {"number": issue.number} if issue else ""


def _stated(*rows: tuple[str, str | None]) -> list[Row]:
    return [(label, value) for label, value in rows if value]
