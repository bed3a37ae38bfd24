"""The inputs of a project's identification and site."""

from django.utils.translation import gettext_lazy as _

from envelope.engine.document import Site, limits
from envelope.engine.rules.sites import TOWNS, ZONES
from envelope.web.live.fields import Choice, Data, Field, under
from projects.editor.fields.conditions import CONDITION_FIELDS

_ELSEWHERE = {"zone": 2, "altitude_m": 300}


def _place(settings: Data) -> str | None:
    site = settings.get("site")
    return site and (site["town"] if site.get("town") in TOWNS else "elsewhere")


def _put_place(settings: Data, place: str | None) -> None:
    if place == "elsewhere" and settings.get("site"):
        zone, altitude_m = Site.model_validate(settings["site"]).zone_and_altitude
        settings["site"] = {"zone": zone, "altitude_m": altitude_m}
    else:
        settings["site"] = dict(_ELSEWHERE) if place == "elsewhere" else place and {"town": place}
    if place:  # a typed temperature would go on overriding the place just chosen
        settings["conditions"].pop("outdoor_temperature", None)


SETTINGS_FIELDS = {
    "name": Field(_("Project name"), kind="text"),
    "identification.building": Field(_("Building"), kind="text"),
    "identification.address": Field(_("Address"), kind="text"),
    "identification.client": Field(_("Client"), kind="text"),
    "identification.author": Field(_("Author"), kind="text"),
    "place": Field(
        _("Town"),
        kind="choice",
        choices=(
            Choice(None, _("Not stated")),
            *(Choice(town, town) for town in TOWNS),
            Choice("elsewhere", _("Elsewhere, by zone and altitude")),
        ),
        get=_place,
        put=_put_place,
    ),
    "site.zone": Field(_("Temperature zone"), kind="choice", choices=tuple(Choice(zone, str(zone)) for zone in ZONES)),
    "site.altitude_m": Field(_("Altitude"), limits.ALTITUDE_M, "m", optional=True, step=10),
    **under("conditions", CONDITION_FIELDS),
}
