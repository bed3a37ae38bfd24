"""What the drawings call layers and their figures."""

from envelope import wording
from envelope.drawing.canvas.bands import drawn_mm
from envelope.engine.assembly import AssemblyResult
from envelope.engine.heat import LayerResult
from envelope.engine.moisture import Profile
from envelope.voice import Voice


def millimetres(value: float, voice: Voice) -> str:
    return voice.plain(value, 4 if value < 1000 else 6)


def thickness(each: LayerResult, voice: Voice) -> str:
    """A range for a taper."""
    return "–".join(dict.fromkeys(millimetres(mm, voice) for mm in (each.thickness_mm, drawn_mm(each))))


def layer_title(each: LayerResult, voice: Voice) -> str:
    title = f"{each.index + 1}. {wording.layer_title(each, voice)}, {thickness(each, voice)} mm"
    return title if each.counted else f"{title} ({voice.gettext('not counted')})"


def wetness(result: AssemblyResult, profile: Profile, voice: Voice) -> str:
    """In a month, a wet plane may just as well be drying."""
    is_design_day = result.design_day and result.design_day.profile is profile
    return voice.gettext("condensation") if is_design_day else voice.gettext("condensate")


def celsius(value: float, voice: Voice) -> str:
    return f"{voice.fixed(value, 1)} °C"


def short_months(voice: Voice) -> list[str]:
    return voice.gettext("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").split()
