"""What the drawings call layers and their figures."""

from envelope import wording
from envelope.drawing.bands import drawn_mm
from envelope.engine.assessment.layers import LayerResult
from envelope.voice import Voice


def millimetres(value: float, voice: Voice) -> str:
    return voice.plain(value, 4 if value < 1000 else 6)


def thickness(each: LayerResult, voice: Voice) -> str:
    """A range for a taper."""
    return "–".join(dict.fromkeys(millimetres(mm, voice) for mm in (each.thickness_mm, drawn_mm(each))))


def layer_title(each: LayerResult, voice: Voice) -> str:
    title = f"{each.index + 1}. {wording.layer_title(each, voice)}, {thickness(each, voice)} mm"
    return title if each.counted else f"{title} ({voice.gettext('not counted')})"


def celsius(value: float, voice: Voice) -> str:
    return f"{voice.fixed(value, 1)} °C"
