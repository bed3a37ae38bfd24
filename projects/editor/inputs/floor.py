"""The inputs that give a floor's contact temperature its limit."""

from django.utils.translation import gettext_lazy as _

from envelope.web.live.inputs import Choice, Data, Input
from envelope.wording.heat.contact_check import FLOOR_ROOMS
from envelope.wording.heat.facts import FLOOR_CLASSES


def _put_room(assembly: Data, room: str | None) -> None:
    assembly["floor_room"] = room
    if room != "other":
        assembly.pop("floor_class", None)


FLOOR_INPUTS = {
    "floor_room": Input(
        _("The floor’s room"),
        kind="choice",
        choices=(
            Choice(None, _("not named, so no check")),
            *(Choice(key, _(name)) for key, name in FLOOR_ROOMS.items()),
        ),
        put=_put_room,
    ),
    "floor_class": Input(
        _("Required class"),
        kind="choice",
        choices=(Choice(None, _("not chosen")), *(Choice(key, _(name)) for key, name in FLOOR_CLASSES.items())),
    ),
    "fitted_carpet": Input(_("Fitted carpet over the whole floor"), kind="flag"),
}
