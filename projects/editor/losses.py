"""What a change of a layer's or an element's kind would drop, as a question to the user."""

from collections.abc import Iterator

from django.utils.translation import gettext

from envelope.engine.document import Assembly, FramedLayer, SolidLayer
from envelope.web.language import voice
from envelope.wording.figures import celsius, percent
from envelope.wording.layers import BRIDGE_NAMES


def question(before: Assembly, after: Assembly) -> str:
    """Empty where everything is kept."""
    return " ".join((*_of_element(before, after), *_of_layers(before, after)))


def _of_element(before: Assembly, after: Assembly) -> Iterator[str]:
    if before.element == after.element:
        return
    old, new = before.conditions, after.conditions
    figures = []
    if old.outdoor_temperature is not None and new.outdoor_temperature is None:
        figures.append(celsius(old.outdoor_temperature, voice()))
    if old.outdoor_humidity is not None and new.outdoor_humidity is None:
        figures.append(percent(old.outdoor_humidity, voice()))
    if figures:
        message = gettext(
            "Something else lies behind this element, so what you entered for that side goes: %(values)s."
        )
        yield message % {"values": ", ".join(figures)}
    if before.heat_flow and not after.heat_flow:
        yield gettext("The direction of heat flow that you chose gives way to this element’s usual one.")


def _of_layers(before: Assembly, after: Assembly) -> Iterator[str]:
    changed = {layer.id: layer for layer in after.layers if not isinstance(layer, SolidLayer)}
    for layer in before.layers:
        if not isinstance(layer, SolidLayer) or layer.id not in changed:
            continue
        if layer.bridges:
            message = gettext("Only a plain layer can hold profiles or fixings, so these go: %(bridges)s.")
            yield message % {"bridges": ", ".join(gettext(BRIDGE_NAMES[kind]) for kind in layer.bridges)}
        if isinstance(changed[layer.id], FramedLayer):
            for penalty in (each for each in layer.bridge_penalties if each.is_timber):
                message = gettext("The timber itself replaces the penalty “%(name)s” of %(share)s.")
                yield message % {"name": penalty.name or "", "share": percent(penalty.percent, voice())}
