"""The inputs of the climate page."""

from functools import partial

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from envelope.engine.document import VAPOUR_SURPLUS_PA, limits
from envelope.engine.rules import DEFAULT_HUMIDITY_CLASS, DEFAULT_PRESET, HUMIDITY_CLASSES, PRESETS
from envelope.web.live.inputs import Choice, Data, Input, InputTable, under
from projects.climate.months import MonthsOwner, forget_outdoors

MONTHLY = "conditions.monthly"
CELLS = {
    "outdoor_temperature": (_("Outdoor temperature"), limits.TEMPERATURE, "°C"),
    "outdoor_humidity": (_("Outdoor humidity"), limits.HUMIDITY, "%"),
    "indoor_temperature": (_("Indoor temperature"), limits.TEMPERATURE, "°C"),
    "indoor_humidity": (_("Indoor humidity"), limits.HUMIDITY, "%"),
}

_OWN = "own"
_CLASS_USES = {
    1: _("Dry stores, unoccupied buildings"),
    2: _("Offices, shops, well ventilated homes"),
    3: _("Homes, or unknown occupancy"),
    4: _("Crowded homes, kitchens, sports halls"),
    5: _("Laundries, breweries, swimming pools"),
}


def climate_inputs(owner: MonthsOwner) -> InputTable:
    inherited = [Choice(None, gettext("As in the project"))] if owner.own is not None else []
    presets = [Choice(key, gettext(preset.name)) for key, preset in PRESETS.items()]
    classes = [Choice(number, f"{number} · {use}") for number, use in _CLASS_USES.items()]
    inputs = {
        "origin": Input(
            _("Outdoor climate"),
            kind="choice",
            choices=[*inherited, *presets, Choice(_OWN, _("Own months"))],
            get=partial(_origin, None if inherited else DEFAULT_PRESET.key),
            put=partial(_put_origin, owner),
        ),
        "altitude_m": Input(_("Altitude"), limits.ALTITUDE_M, "m", optional=True),
        "source": Input(_("Source of the months, for the report"), kind="text"),
        "humidity_class": Input(
            _("Humidity class"),
            kind="choice",
            choices=[*inherited, *classes, Choice(_OWN, _("Own vapour surplus"))],
            get=partial(_humidity_class, None if inherited else DEFAULT_HUMIDITY_CLASS),
            put=_put_humidity_class,
        ),
        "vapour_surplus_pa": Input(_("Vapour surplus Δp"), VAPOUR_SURPLUS_PA, "Pa", optional=True),
    }
    for key, (label, bounds, unit) in CELLS.items():
        for index in range(12):
            get, put = partial(_cell, key, index), partial(owner.put_cell, key, index)
            inputs[f"{key}_{index + 1}"] = Input(label, bounds, unit, optional=True, get=get, put=put)
    return under(MONTHLY, inputs)


def _cell(key: str, index: int, monthly: Data) -> float | None:
    return float(monthly[key][index]) if key in monthly else None


def _origin(default: str | None, monthly: Data) -> str | None:
    return _OWN if "outdoor_temperature" in monthly else monthly.get("preset", default)


def _put_origin(owner: MonthsOwner, monthly: Data, origin: str | None) -> None:
    if origin != _OWN:
        forget_outdoors(monthly)
        monthly["preset"] = origin
    elif "outdoor_temperature" not in monthly:
        owner.put_cell("outdoor_temperature", 0, monthly, owner.defaults(monthly, "outdoor_temperature")[0])


def _humidity_class(default: int | None, monthly: Data) -> int | str | None:
    if "vapour_surplus_pa" not in monthly:
        return default
    return next((number for number, top in HUMIDITY_CLASSES.items() if top == monthly["vapour_surplus_pa"]), _OWN)


def _put_humidity_class(monthly: Data, choice: int | str | None) -> None:
    if choice != _OWN:
        monthly["vapour_surplus_pa"] = HUMIDITY_CLASSES[choice] if isinstance(choice, int) else None
