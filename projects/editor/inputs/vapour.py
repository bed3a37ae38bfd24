"""The inputs for a layer's own sd."""

import re

from django.utils.translation import gettext_lazy as _

from envelope.engine.document import InvalidProjectError, limits
from envelope.engine.slips import number_in
from envelope.voice import gettext_noop
from envelope.web.language import voice
from envelope.web.live.inputs import Data, Input

_NUMBER = r"(\d{1,9}(?:[.,]\d{1,9})?)"
_POINT = re.compile(rf"{_NUMBER}(?: ?%[ :=]*|[ :=]+){_NUMBER} ?m?")


def _curve(layer: Data) -> str:
    plain = voice().plain
    return "; ".join(f"{plain(humidity)} % {plain(sd_m)} m" for humidity, sd_m in layer.get("sd_curve", ()))


def _put_curve(layer: Data, text: str | None) -> None:
    points = {}
    for pair in filter(None, map(str.strip, (text or "").split(";"))):
        if not (point := _POINT.fullmatch(pair)):
            message = gettext_noop("“%(text)s” is no pair of a humidity and an sd. Part the pairs with semicolons.")
            raise InvalidProjectError.because(message, text=pair[:30])
        if number_in(point[1]) in points:
            raise InvalidProjectError.because(gettext_noop("The humidity %(value)s is given twice."), value=point[1])
        points[number_in(point[1])] = number_in(point[2])
    layer["sd_curve"] = sorted(points.items()) or None


VAPOUR_INPUTS = {
    "sd_m": Input(_("Equivalent air layer s_{d}"), limits.SD_M, "m", optional=True),
    "sd_curve": Input(
        _("s_{d} by humidity, for a variable retarder"),
        kind="text",
        hint=_("Pairs from the data sheet, parted by semicolons. Glaser’s method still uses the one sd."),
        get=_curve,
        put=_put_curve,
    ),
    "as_built": Input(
        _("This sd already allows for joints and holes"),
        kind="flag",
        hint=_("Otherwise a thin foil is also tried with a tenth of its sd."),
    ),
}
