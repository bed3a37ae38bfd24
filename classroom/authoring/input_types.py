"""Inputs that an assembly has no need of: paragraphs, a list of numbers, and a moment in a time zone."""

import re
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from classroom.tasks.document import MOST_CHOICES
from envelope.engine.document import limits
from envelope.web.language import voice
from envelope.web.live.inputs import Choice, Data, Input, Text
from envelope.web.text import one_line

YEARS = range(2000, 2200)
_CLOCK = r"(?:(?:,? |T)(?P<hour>\d\d?)[:.](?P<minute>\d\d)(?: ?(?P<offset>[+-]\d\d:\d\d))?)?"
_DATES = (r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)", r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})")
# A comma between digits is the decimal mark, and before a space it separates.
_SEPARATOR = re.compile(r",?(?:[;\s]+|$)")
_WAYS = (
    Choice("fixed", _("the same for all")),
    Choice("range", _("from a range")),
    Choice("list", _("from a list")),
)


class ParagraphsInput(Input):
    def parse(self, text: str) -> object:
        return text  # the task cleans it, and keeps its lines


class NumbersInput(Input):
    def parse(self, text: str) -> object:
        items = [item for item in _SEPARATOR.split(text) if item]
        if not 0 < len(items) <= MOST_CHOICES:
            raise ValidationError(gettext("Enter from 1 to %(most)s numbers.") % {"most": MOST_CHOICES})
        return list(dict.fromkeys(map(self._number, items)))

    def _number(self, item: str) -> object:
        try:
            return Input(self.label, self.bounds, self.unit).parse(item)
        except ValidationError as error:
            raise ValidationError(f"{item[:20]}: {error.messages[0]}") from None


def _listed(numbers: Data) -> str:
    return "; ".join(map(voice().plain, numbers["listed"]))


def varying_inputs(label: Text, bounds: limits.Range | None, unit: Text) -> dict[str, Input]:
    """Of one number that can vary."""
    steps = bounds and limits.Range(0.001 if bounds.most <= 1 else 0.01, bounds.most)
    return {
        "how": Input(label, kind="choice", choices=_WAYS),
        "least": Input(pgettext_lazy("range", "From"), bounds, unit),
        "most": Input(pgettext_lazy("range", "To"), bounds, unit),
        "step": Input(pgettext_lazy("range", "In steps of"), steps, unit),
        "listed": NumbersInput(_("Values, separated by semicolons"), bounds, unit, kind="text", get=_listed),
    }


@dataclass(frozen=True)
class MomentInput(Input):
    zone: ZoneInfo = ZoneInfo("UTC")  # noqa: RUF009  It is immutable.
    usual_time: time = time.min  # for a date alone

    def shown_from(self, key: str) -> "MomentInput":
        """The same input, printing the moment that its holder has under `key`."""
        return replace(
            self, get=lambda holder: holder.get(key) and written(datetime.fromisoformat(holder[key]), self.zone)
        )

    def parse(self, text: str) -> object:
        text = one_line(text)
        if not text and self.optional:
            return None
        found = next(filter(None, (re.fullmatch(date + _CLOCK, text, re.ASCII) for date in _DATES)), None)
        if found is None:
            example = written(datetime(2030, 3, 25, 14, 30, tzinfo=self.zone), self.zone)
            raise ValidationError(gettext("Write the date and time as %(example)s.") % {"example": example})
        try:
            clock = time(int(found["hour"]), int(found["minute"])) if found["hour"] else self.usual_time
            day = datetime(int(found["year"]), int(found["month"]), int(found["day"]), tzinfo=self.zone)
        except ValueError:
            day = None
        if day is None or day.year not in YEARS:
            raise ValidationError(gettext("There is no such date or time."))
        return self._only_reading(day.replace(hour=clock.hour, minute=clock.minute), found["offset"]).isoformat()

    def _only_reading(self, local: datetime, offset: str | None) -> datetime:
        readings = _readings(local)
        if not readings:
            raise ValidationError(gettext("The clocks skip this time when daylight saving begins. Choose another."))
        meant = [each for each in readings if offset in (None, _offset(each))]
        if len(meant) == 1:
            return meant[0].astimezone(UTC)
        options = [written(each, self.zone) for each in readings]
        if len(options) == 1:
            raise ValidationError(gettext("Write the date and time as %(example)s.") % {"example": options[0]})
        message = gettext("This time comes twice when daylight saving ends. Write %(first)s or %(second)s.")
        raise ValidationError(message % {"first": options[0], "second": options[1]})


def written(moment: datetime, zone: ZoneInfo) -> str:
    """As `MomentInput` reads it back, with the offset from UTC in an hour that repeats."""
    local = moment.astimezone(zone)
    day = f"{local.day}. {local.month}. {local.year}" if voice().language == "cs" else f"{local:%Y-%m-%d}"
    return f"{day} {local:%H:%M}" + (f" {_offset(local)}" if len(_readings(local)) > 1 else "")


def _readings(local: datetime) -> list[datetime]:
    """The moments at which the clocks show this: none, one or two."""
    folds = {_offset(each): each for each in (local.replace(fold=0), local.replace(fold=1))}
    return [each for each in folds.values() if each.astimezone(UTC).astimezone(local.tzinfo).time() == local.time()]


def _offset(local: datetime) -> str:
    return local.isoformat()[-6:]
