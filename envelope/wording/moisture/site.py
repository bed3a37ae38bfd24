"""Where a building stands, and what that does to the conditions. It may hold users' text, and holds no symbols."""

from collections.abc import Iterator

from envelope.engine.document import Conditions, Settings, Site
from envelope.engine.moisture import Outdoors, milder_day, milder_months, monthly_climate, site_temperature
from envelope.engine.rules import ELEMENTS, MOUNTAINS_FROM_M, nearest_towns
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import celsius, with_unit


def _altitude(site: Site, voice: Voice) -> str:
    return voice.say(_("%(altitude)s m above sea level"), altitude=voice.plain(site.zone_and_altitude[1]))


def site_name(site: Site, voice: Voice) -> str:
    place = site.place
    if place is None:
        return site.town or voice.gettext("A site by its zone and altitude")
    if place.known_zone:
        return place.name
    return voice.say(_("%(place)s, %(district)s district"), place=place.name, district=place.district)


def short_site(site: Site, voice: Voice) -> str:
    altitude = with_unit(voice.plain(site.zone_and_altitude[1]), "m")
    return f"{site.place.name}, {altitude}" if site.place else _altitude(site, voice)


def site_line(site: Site, voice: Voice) -> str:
    template = _("temperature zone %(zone)s (proposed)") if site.zone_is_proposed else _("temperature zone %(zone)s")
    name = [site_name(site, voice)] if site.name else []
    return ", ".join([*name, _altitude(site, voice), voice.say(template, zone=site.zone_and_altitude[0])])


def zone_proposal(site: Site, voice: Voice) -> str:
    """Empty where the zone is known or confirmed."""
    if not (site.zone_is_proposed and site.place):
        return ""
    zone, altitude_m = site.zone_and_altitude
    if altitude_m >= MOUNTAINS_FROM_M:
        template = _(
            "Zone %(zone)s is Envelope’s proposal for any site from %(altitude)s m. "
            "Check it against the map in ČSN 73 0540-3."
        )
        return voice.say(template, zone=zone, altitude=MOUNTAINS_FROM_M)
    template = _(
        "Zone %(zone)s is Envelope’s proposal: the coldest among the nearest towns whose zone it knows "
        "(%(towns)s). A site in the hills may lie in a colder one. Check it against the map in ČSN 73 0540-3."
    )
    return voice.say(template, zone=zone, towns=", ".join(nearest_towns(site.place)))


def _outdoors(settings: Settings) -> Outdoors:
    climate = monthly_climate(settings, Conditions(), ELEMENTS["external_wall"])
    assert climate
    return climate.outdoors


def site_effect(settings: Settings, voice: Voice) -> str:
    """What the site, or the lack of one, gives the project."""
    outdoors, stated = _outdoors(settings), settings.conditions.outdoor_temperature
    if stated is None:
        template = _("The design outdoor temperature is %(temperature)s.")
    else:
        template = _("The design outdoor temperature is %(temperature)s, as entered by the user.")
    day = voice.say(template, temperature=celsius(site_temperature(settings) if stated is None else stated, voice))
    if outdoors.preset is None:
        return f"{day} {voice.gettext('The months were entered by the user.')}"
    name = voice.gettext(outdoors.preset.name)
    if not outdoors.shift_k:
        return f"{day} {voice.say(_('Months: %(preset)s.'), preset=name)}"
    template = _("Months: %(preset)s, shifted by %(shift)s K to %(altitude)s m.")
    shift = f"{'+' if outdoors.shift_k > 0 else ''}{voice.plain(outdoors.shift_k, 3)}"
    return f"{day} {voice.say(template, preset=name, shift=shift, altitude=voice.plain(outdoors.altitude_m or 0))}"


def site_warnings(settings: Settings, voice: Voice) -> Iterator[str]:
    """Where the project overrides its own site with something milder."""
    if settings.site is None:
        return
    if day := milder_day(settings, settings.conditions.outdoor_temperature):
        template = _("The site would give %(temperature)s, which is colder than the temperature entered.")
        yield voice.say(template, temperature=celsius(day.of_site, voice))
    if months := milder_months(settings, _outdoors(settings)):
        template = _("The site lies at %(site)s m, but the months are set to a milder %(months)s m under Climate.")
        yield voice.say(template, site=voice.plain(months.of_site), months=voice.plain(months.stated))
