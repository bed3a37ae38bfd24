"""What the drawings call layers and sides."""

from envelope.engine.assessment import AssemblyResult
from envelope.engine.assessment.layers import LayerResult
from envelope.engine.document import TaperedLayer
from envelope.engine.rules.elements import OtherSide
from envelope.voice import Voice, gettext_noop

_FAR_SIDES: dict[OtherSide, str] = {
    "outdoors": gettext_noop("outside"),
    "attic": gettext_noop("attic"),
    "ground": gettext_noop("ground"),
    "room": gettext_noop("other room"),
}


def sides(result: AssemblyResult, voice: Voice) -> tuple[str, str]:
    return voice.gettext("inside"), voice.gettext(_FAR_SIDES[result.element.other_side])


def millimetres(value: float, voice: Voice) -> str:
    return voice.plain(value, 4 if value < 1000 else 6)


def thickness(each: LayerResult, voice: Voice) -> str:
    if isinstance(each.layer, TaperedLayer) and each.layer.thickest_mm > each.thickness_mm:
        return f"{millimetres(each.thickness_mm, voice)}–{millimetres(each.layer.thickest_mm, voice)}"
    return millimetres(each.thickness_mm, voice)


def layer_title(each: LayerResult, voice: Voice) -> str:
    name = each.name or (voice.gettext("Air layer") if each.main.is_air else voice.gettext("Layer"))
    title = f"{each.index + 1}. {name}, {thickness(each, voice)} mm"
    return title if each.counted else f"{title} ({voice.gettext('not counted')})"


def celsius(value: float, voice: Voice) -> str:
    return f"{voice.fixed(value, 1)} °C"
