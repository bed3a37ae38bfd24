"""The questions of a task in words, and its answer key."""

from collections.abc import Iterator
from dataclasses import dataclass

from classroom.marking.own_thickness import sized_layer
from classroom.marking.working import NOWHERE, Answer, layer_key, solve
from classroom.tasks.document import STEP_KINDS, Level, StepKind, Task
from envelope.engine import AssemblyResult
from envelope.engine.document import TaperedLayer
from envelope.engine.heat.layers import LayerResult
from envelope.engine.verdicts import Verdict
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.assembly.conclusion import verdict_word
from envelope.wording.figures import R_UNIT, U_UNIT
from envelope.wording.heat.layers import layer_title, part_title

STEP_NAMES: dict[StepKind, str] = {
    "conductivity": _("Design λ"),
    "resistances": _("Resistances of the layers"),
    "surfaces": _("Surface resistances"),
    "bounds": _("Upper and lower limit"),
    "tapered_areas": _("Tapered areas"),
    "r_total": _("Total resistance"),
    "u": _("U-value"),
    "verdict": _("The limit and the verdict"),
    "temperatures": _("Temperatures at the interfaces"),
    "f_rsi": _("Temperature factor"),
    "condensation": _("Condensation"),
    "thickness": _("Thickness needed"),
}
_THICKNESSES: dict[Level, str] = {
    "required": _("%(layer)s: least thickness for the required U, in steps of 10 mm"),
    "recommended": _("%(layer)s: least thickness for the recommended U, in steps of 10 mm"),
    "passive": _("%(layer)s: least thickness for the passive-house U, in steps of 10 mm"),
}


@dataclass(frozen=True)
class Question:
    key: str
    step: StepKind
    label: str  # may hold users' names, and never symbols
    symbol: str = ""  # such as R_{si}
    unit: str = ""
    choices: tuple[tuple[str, str], ...] = ()  # (value, label); empty for a number

    def show(self, value: float | str, voice: Voice) -> str:
        """An answer as the key prints it."""
        if isinstance(value, str):
            return dict(self.choices).get(value, value)
        if self.step == "temperatures":
            return voice.fixed(value, 2)
        if self.step == "thickness" or not value:
            return voice.plain(value)
        if self.step in {"surfaces", "verdict"} and round(value, 2) == value:
            return voice.fixed(value, 2)
        return voice.significant(value, 4 if value >= 1 else 3)


def applicable_steps(task: Task) -> tuple[StepKind, ...]:
    """Those that have an answer for this assembly, ticked or not."""
    _result, answers = solve(task.model_copy(update={"kind": "calculate", "steps": STEP_KINDS}))
    answered = {answer.step for answer in answers.values()}
    return tuple(step for step in STEP_KINDS if step in answered)


def questions(task: Task, voice: Voice) -> tuple[Question, ...]:
    return tuple(question for question, _answer in with_answers(task, voice))


def answer_key(task: Task, voice: Voice) -> dict[str, str]:
    return {question.key: show_answer(question, answer, voice) for question, answer in with_answers(task, voice)}


def show_answer(question: Question, answer: Answer, voice: Voice) -> str:
    values = (answer.value, *answer.also) if question.choices else (answer.value,)
    return " / ".join(question.show(value, voice) for value in values)


def with_answers(task: Task, voice: Voice) -> list[tuple[Question, Answer]]:
    result, answers = solve(task)
    asked = (question for question in _possible(task, result, voice) if question.key in answers)
    return [(question, answers[question.key]) for question in sorted(asked, key=lambda q: STEP_KINDS.index(q.step))]


def part_mark(layer: LayerResult, position: int) -> str:
    """The layer's number, and a letter if it has several parts: 4b."""
    return f"{layer.index + 1}{chr(ord('a') + position) if len(layer.parts) > 1 else ''}"


def _possible(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    say = voice.gettext
    yield Question("theta-0", "temperatures", say("Inside surface"), "θ_{si}", "°C")
    for layer in result.layers:
        yield from _about_layer(layer, voice)
    yield Question("rsi", "surfaces", say("Inside surface resistance"), "R_{si}", R_UNIT)
    yield Question("rse", "surfaces", say("Outside surface resistance"), "R_{se}", R_UNIT)
    if task.assembly.method == "iso":
        yield Question("r_upper", "bounds", say("Upper limit, with surface resistances"), "R′_{T}", R_UNIT)
        yield Question("r_lower", "bounds", say("Lower limit, with surface resistances"), "R″_{T}", R_UNIT)
    else:
        yield Question("r_upper", "bounds", say("Upper limit, without surface resistances"), "R′", R_UNIT)
        yield Question("r_lower", "bounds", say("Lower limit, without surface resistances"), "R″", R_UNIT)
    yield Question("r_total", "r_total", say("Total resistance"), "R_{T}", R_UNIT)
    yield Question("u", "u", say("U-value"), "U", U_UNIT)
    yield Question("limit", "verdict", say("Required U"), "U_{N}", U_UNIT)
    verdicts = tuple((verdict.value, verdict_word(verdict, voice)) for verdict in (Verdict.PASS, Verdict.FAIL))
    yield Question("verdict", "verdict", say("Verdict on U"), choices=verdicts)
    yield Question("f_rsi", "f_rsi", say("Temperature factor of the inside surface"), "f_{Rsi}")
    whether = (("yes", say("it condenses")), ("no", say("it does not condense")))
    yield Question("condenses", "condensation", say("Does vapour condense inside on the design day?"), choices=whether)
    places = ((NOWHERE, say("nowhere")), *((str(each.index + 1), _numbered(each, voice)) for each in result.layers))
    yield Question("where", "condensation", say("In which layer, or at the face of which?"), choices=places)
    if sized := sized_layer(result):
        label = voice.say(_THICKNESSES[task.thickness_level], layer=_numbered(sized, voice))
        yield Question("thickness", "thickness", label, "d", "mm")


def _about_layer(layer: LayerResult, voice: Voice) -> Iterator[Question]:
    number, title = layer.index + 1, _numbered(layer, voice)
    for position, part in enumerate(layer.parts):
        mark = part_mark(layer, position)
        label = f"{mark}. {part_title(layer, position, voice)}" if len(layer.parts) > 1 else title
        penalised = part.steps and part.steps.penalties
        with_what = voice.say(_("%(layer)s, with bridge penalties"), layer=label) if penalised else label
        yield Question(layer_key("lambda", layer, position), "conductivity", with_what, f"λ_{{{mark}}}", "W/(m·K)")
        if isinstance(layer.layer, TaperedLayer):
            label = voice.say(_("%(layer)s, at its thinnest point"), layer=label)
        yield Question(layer_key("r", layer, position), "resistances", label, f"R_{{{mark}}}", R_UNIT)
    if isinstance(layer.layer, TaperedLayer):
        for count, area in enumerate(layer.layer.areas, 1):
            name = area.name or voice.say(_("Area %(number)s"), number=count)
            label = voice.say(_("%(area)s, without ΔU"), area=name)
            yield Question(f"area-{count}", "tapered_areas", label, f"U_{{{count}}}", U_UNIT)
    behind = voice.say(_("%(layer)s, at its outer face"), layer=title)
    yield Question(f"theta-{number}", "temperatures", behind, f"θ_{{{number}}}", "°C")


def _numbered(layer: LayerResult, voice: Voice) -> str:
    return f"{layer.index + 1}. {layer_title(layer, voice)}"
