"""What a student is told of the way to an answer, where the books differ."""

from classroom.marking import STEP_NAMES, STEPS
from classroom.tasks.document import StepKind, Task
from classroom.tasks.questions import OwnQuestion
from envelope.engine.assembly import assess_assembly
from envelope.engine.heat import MOULD_RESISTANCE
from envelope.voice import Voice
from envelope.voice import gettext_noop as _

_ON_ONE_SECTION = {"temperatures", "condensation"}
_STEP_OF_NAME: dict[str, StepKind] = {
    "heat_flux": "heat_flux",
    "theta-0": "temperatures",
    "theta": "temperatures",
    "f_rsi": "f_rsi",
}


def hint_for(task: Task, step: StepKind, voice: Voice) -> str:
    if not (hint := STEPS[step].hint) or (step == "conductivity" and task.assembly.textbook):
        return ""
    return " ".join(voice.say(each, rsi=MOULD_RESISTANCE) for each in (hint, *_places(task, step)))


def _places(task: Task, step: StepKind) -> list[str]:
    """With a frame or a taper, the temperatures differ from place to place."""
    if step not in {*_ON_ONE_SECTION, "f_rsi"}:
        return []
    result = assess_assembly(task.assembly, task.settings)
    places = []
    if result.framing and step in _ON_ONE_SECTION:
        places.append(_("Take the section through the widest part of each framed layer, with its own R_{T}."))
    if result.transmittance and result.transmittance.closed.taper:
        places.append(_("Take the place where the tapered layer is thinnest."))
    return places


def hint_for_own(task: Task, question: OwnQuestion, voice: Voice) -> str:
    """A formula can rest on a step that is not ticked, whose hint the student would not see."""
    used = dict.fromkeys(_STEP_OF_NAME[name.kind] for name in question.names if name.kind in _STEP_OF_NAME)
    of_flux = voice.gettext("From the total resistance, without ΔU") + "."
    return " ".join(
        f"{voice.gettext(STEP_NAMES[step])}: {of_flux if step == 'heat_flux' else hint_for(task, step, voice)}"
        for step in used
        if step not in task.steps
    )
