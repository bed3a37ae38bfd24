"""What an assembly's sides, its direction of heat flow and its weight are called."""

from envelope.engine import AssemblyResult
from envelope.engine.rules import HeatFlow, OtherSide, Weight
from envelope.voice import Voice
from envelope.voice import gettext_noop as _

_HEAT_FLOWS: dict[HeatFlow, str] = {
    "up": _("upward heat flow"),
    "horizontal": _("horizontal heat flow"),
    "down": _("downward heat flow"),
}
_WEIGHTS: dict[Weight, str] = {"light": _("light construction"), "heavy": _("heavy construction")}
_FAR_SIDES: dict[OtherSide, str] = {
    "outdoors": _("outside"),
    "attic": _("attic"),
    "ground": _("ground"),
    "room": _("other room"),
}


def side_names(result: AssemblyResult, voice: Voice) -> tuple[str, str]:
    """The inside and the far side, in lower case."""
    return voice.gettext("inside"), voice.gettext(_FAR_SIDES[result.element.other_side])


def heat_flow_name(flow: HeatFlow, voice: Voice) -> str:
    return voice.gettext(_HEAT_FLOWS[flow])


def weight_name(weight: Weight, voice: Voice) -> str:
    return voice.gettext(_WEIGHTS[weight])
