"""Changes to one `conditions.monthly`, the project's or an assembly's."""

from dataclasses import dataclass

from django.utils.translation import gettext

from envelope.engine.document import Conditions, Monthly, Settings, limits
from envelope.engine.moisture import Climate, monthly_climate
from envelope.engine.rules import ELEMENTS
from envelope.web.live.inputs import Data
from projects.climate.epw import Weather
from projects.climate.pasted import Series

OUTDOOR_LISTS = ("outdoor_temperature", "outdoor_humidity")
LISTS = (*OUTDOOR_LISTS, "indoor_temperature", "indoor_humidity")

_WEATHER_FILE = "EPW"


@dataclass(frozen=True)
class MonthsOwner:
    """Where the months are stated: in the project, or with `own` in one assembly."""

    settings: Settings
    own: Conditions | None = None

    def climate(self, monthly: Data) -> Climate:
        """What holds once this owner states `monthly`."""
        stated = {"monthly": Monthly.model_validate(monthly)}
        if self.own is None:
            settings = self.settings.model_copy(
                update={"conditions": self.settings.conditions.model_copy(update=stated)}
            )
            climate = monthly_climate(settings, Conditions(), ELEMENTS["external_wall"])
        else:
            climate = monthly_climate(self.settings, self.own.model_copy(update=stated), ELEMENTS["external_wall"])
        assert climate is not None
        return climate

    def defaults(self, monthly: Data, key: str) -> list[float]:
        """The twelve values that would hold without this owner's own list, rounded as they are shown."""
        months = self.climate({name: value for name, value in monthly.items() if name != key}).months
        return [round(getattr(month, key), 1 if key.endswith("humidity") else 2) for month in months]

    def put_cell(self, key: str, index: int, monthly: Data, value: float | None) -> None:
        """Every other figure stays as it was in force. An emptied cell goes back to its default."""
        if value is None and key not in monthly:
            return
        defaults = self.defaults(monthly, key)
        if key in OUTDOOR_LISTS:
            self._leave_source(monthly, key)
        values = list(monthly.get(key, defaults))
        values[index] = defaults[index] if value is None else value
        monthly[key] = values
        if value is None and values == defaults:
            del monthly[key]
            self._return_to_source(monthly)

    def put_series(self, monthly: Data, series: Series, *, keep_others: bool) -> None:
        if "outdoor_temperature" in series and not keep_others:
            forget_outdoors(monthly)
        monthly.update(series)
        if series.keys() & OUTDOOR_LISTS:
            monthly["source"] = gettext("Pasted from a spreadsheet")

    def _leave_source(self, monthly: Data, key: str) -> None:
        """An edited list must not go on passing for the preset or the file that it began as."""
        outdoors = self.climate(monthly).outdoors
        if key == "outdoor_temperature" and outdoors.humidity_from == "preset":
            monthly["outdoor_humidity"] = list(outdoors.humidities)  # or the formula would replace them
        origin = monthly.get("source")
        if origin is None:
            origin = outdoors.source or (outdoors.preset and gettext(outdoors.preset.name))
        elif not origin.startswith(_WEATHER_FILE):
            return
        edited = gettext(", edited")
        if origin:
            monthly["source"] = origin.removesuffix(edited)[: limits.SOURCE_LENGTH - len(edited)] + edited

    def _return_to_source(self, monthly: Data) -> None:
        if "outdoor_temperature" in monthly:
            return
        if monthly.get("outdoor_humidity") == self.defaults(monthly, "outdoor_humidity"):
            del monthly["outdoor_humidity"]
        if "outdoor_humidity" not in monthly:
            monthly.pop("source", None)


def forget_outdoors(monthly: Data) -> None:
    for key in (*OUTDOOR_LISTS, "source"):
        monthly.pop(key, None)


def put_weather(monthly: Data, weather: Weather, file_name: str) -> None:
    origin = ", ".join(part[:150] for part in (weather.place, file_name) if part)
    source = f"{_WEATHER_FILE}: {origin}"
    monthly.update(outdoor_temperature=weather.temperature, outdoor_humidity=weather.humidity, source=source)
