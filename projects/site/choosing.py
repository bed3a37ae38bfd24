"""The inputs and buttons that set a site. Each works on the settings at a path of a live form's document."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from envelope.engine.document import InvalidProjectError, Settings, Site, limits
from envelope.engine.rules import TOWNS, ZONES, Municipality, all_municipalities
from envelope.voice import gettext_noop
from envelope.web.language import voice
from envelope.web.live.actions import Action, Edit
from envelope.web.live.inputs import Choice, Data, Input
from envelope.web.text import is_count
from envelope.wording.moisture.site import site_effect, site_name, site_warnings, zone_proposal

AWAITING = "place"  # the view's key for a municipality whose altitude the user is being asked for
_ELSEWHERE = {"zone": 2, "altitude_m": 300}
_ALTITUDE = Input(_("Altitude"), limits.ALTITUDE_M, "m", step=10)


def _put_site(settings: Data, site: Data | None) -> None:
    """What was typed for the old site would go on overriding the new one."""
    settings["site"] = site
    if site:
        settings["conditions"].pop("outdoor_temperature", None)
        settings["conditions"]["monthly"].pop("altitude_m", None)


def _unnamed(settings: Data) -> Data:
    if not settings.get("site"):
        return dict(_ELSEWHERE)
    return dict(zip(_ELSEWHERE, Site.model_validate(settings["site"]).zone_and_altitude, strict=True))


def _put_town(settings: Data, town: str | None) -> None:
    _put_site(settings, _unnamed(settings) if town == "elsewhere" else {"town": town} if town else None)


SITE_INPUTS = {
    "site.zone": Input(_("Temperature zone"), kind="choice", choices=tuple(Choice(zone, str(zone)) for zone in ZONES)),
    "site.altitude_m": Input(_("Altitude of the site"), limits.ALTITUDE_M, "m", optional=True, step=10),
    # No page shows it, but programs post it.
    "place": Input(
        "", kind="choice", choices=tuple(Choice(key, "") for key in (None, *TOWNS, "elsewhere")), put=_put_town
    ),
}


def _settings(edit: Edit) -> Data:
    return edit.target() if edit.arguments.get("path") else edit.data


def _focus(edit: Edit, name: str) -> None:
    edit.view[AWAITING] = ""
    edit.focus = "f-" + ".".join(filter(None, [edit.arguments.get("path"), name]))


def _municipality(code: str) -> Municipality | None:
    return all_municipalities().get(int(code)) if is_count(code) else None


def choose_place(edit: Edit) -> None:
    """A municipality without a known altitude becomes the site only once the user has given one."""
    settings = _settings(edit)
    if "elsewhere" in edit.arguments:
        _put_site(settings, _unnamed(settings))
        _focus(edit, "site.zone")
        return
    if (place := _municipality(edit.arguments.get("code", ""))) is None:
        raise InvalidProjectError.because(gettext_noop("No municipality is called that. Check the spelling."))
    altitude_m = _typed_altitude(edit.arguments["altitude"]) if "altitude" in edit.arguments else None
    if place.altitude_m is None and altitude_m is None:
        edit.view[AWAITING], edit.focus = str(place.code), "place-altitude"
        return
    _put_site(settings, {"municipality": place.code, "altitude_m": altitude_m})
    _focus(edit, "site.altitude_m")


def _typed_altitude(text: str) -> object:
    try:
        return _ALTITUDE.parse(text)
    except ValidationError as error:
        raise InvalidProjectError.because(gettext_noop("Altitude: %(fault)s"), fault=error.messages[0]) from error


def confirm_zone(edit: Edit) -> None:
    site = _settings(edit)["site"]
    site["zone"] = Site.model_validate(site).zone_and_altitude[0]
    _focus(edit, "site.zone")


def remove_site(edit: Edit) -> None:
    _put_site(_settings(edit), None)
    edit.view[AWAITING], edit.focus = "", "find-place"


SITE_ACTIONS: dict[str, Action] = {each.__name__: each for each in (choose_place, confirm_zone, remove_site)}


def site_context(settings: Settings, shown: Data, view: dict[str, str]) -> Data:
    """For site/chooser.html. `shown` is the form's copy of the settings; it gets the zone that the file leaves out."""
    site, speaker = settings.site, voice()
    if site:
        shown["site"]["zone"] = site.zone_and_altitude[0]
    return {
        "site": site,
        "site_name": site_name(site, speaker) if site else "",
        "site_effect": site_effect(settings, speaker),
        "site_warnings": list(site_warnings(settings, speaker)),
        "zone_proposal": zone_proposal(site, speaker) if site else "",
        "awaiting": _municipality(view.get(AWAITING, "")),
    }
