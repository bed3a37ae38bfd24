"""What a step of a calculation task is made of, and the working that it writes its answers into."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from classroom.marking.tolerance import Tolerance, within_percent
from classroom.tasks.document import Level, StepKind, Task
from envelope.engine import AssemblyResult
from envelope.engine.heat import LayerResult, Surfaces, Transmittance
from envelope.engine.rules import HeatFlow
from envelope.voice import Voice

# What a task states beside the build-up, only where a step needs it.
Given = Literal["delta_u", "limits", "temperatures", "humidity", "vapour"]
SMALLEST, LARGEST = 1e-9, 1e7  # nothing can be calculated from a number beyond these
Misses = Iterable[tuple[str, float]]  # what each mistake that is made within one step gives, by its code


@dataclass(frozen=True)
class Question:
    key: str
    step: StepKind
    label: str  # may hold users' names, and never symbols
    symbol: str = ""  # such as R_{si}
    unit: str = ""
    choices: tuple[tuple[str, str], ...] = ()  # (value, label); empty for a number
    headline: bool = False  # the teacher sees how its answer spreads over the variants


@dataclass(frozen=True)
class Answer:
    step: StepKind
    value: float | str
    also: tuple[float | str, ...] = ()  # just as right
    misses: tuple[tuple[str, float], ...] = ()


@dataclass(frozen=True)
class Slip:
    """What is done differently. `code` names the mistake, and one mistake can have several forms."""

    code: str | None = None
    no_surcharge: bool = False
    no_penalty: bool = False
    heat_flow: HeatFlow | None = None
    rsi: float | None = None
    rse: float | None = None
    counts_from: int | None = None  # the first of the ventilated layers that is counted
    inverts: tuple[Literal["layers", "taper"], ...] = ()  # where λ/d stands for d/λ
    flux_from_u: bool = False  # no mistake: temperatures can be reached from U as well as from RT


NO_SLIP = Slip()
FROM_U = Slip(flux_from_u=True)


@dataclass
class Working:
    """One pass through a task: with the true values, with a student's own, or with a slip."""

    task: Task
    result: AssemblyResult  # the true one
    typed: Mapping[str, float]
    slip: Slip
    answers: dict[str, Answer] = field(default_factory=dict)

    def answer(self, key: str, step: StepKind, value: float | str, *also: float | str, misses: Misses = ()) -> None:
        """Note what a question comes to, if its step is ticked."""
        if step in self.task.steps:
            self.answers[key] = Answer(step, value, also, tuple(misses))

    def own(self, key: str, value: float, least: float = SMALLEST) -> float:
        """What the student typed, or `value` where that is nothing to go on with."""
        typed = self.typed.get(key)
        return typed if typed is not None and least <= typed <= LARGEST else value

    def carry(
        self, key: str, step: StepKind, value: float, *also: float, least: float = SMALLEST, misses: Misses = ()
    ) -> float:
        """Note what a question comes to, and go on with what the student made of it."""
        self.answer(key, step, value, *also, misses=misses)
        return self.own(key, value, least)


@dataclass(frozen=True)
class UpToU:
    """The calculation as far as the verdict, with the student's own values wherever they gave one."""

    layers: tuple[LayerResult, ...]
    faces: Surfaces
    transmittance: Transmittance  # what their layers and surfaces add up to
    r_thinnest: float  # RT at a taper's thinnest point
    r_total: float
    delta_u: float
    u: float
    limits: Mapping[Level, float]  # of U: the required one, and any other that the student gave otherwise


def significant_figures(value: float, voice: Voice) -> str:
    return voice.significant(value, 4 if value >= 1 else 3) if value else voice.plain(value)


def as_in_tables(value: float, voice: Voice) -> str:
    return voice.fixed(value, 2) if value and round(value, 2) == value else significant_figures(value, voice)


@dataclass(frozen=True, kw_only=True)
class TaskStep:
    """What a teacher ticks. Its texts are marked for translation, and translated where they are shown."""

    name: str
    ask: Callable[[Task, AssemblyResult, Voice], Iterable[Question]]  # one that gets no answer is left out
    work: Callable[[Working, UpToU], None] | None = None  # None where another step's working answers it
    hint: str = ""  # the same for every assembly, or it would tell which layers count
    givens: tuple[Given, ...] = ()
    rests_on_u: bool = False  # so it is not dealt where framing puts U outside the method
    tolerance: Tolerance = within_percent
    figure: Callable[[float, Voice], str] = significant_figures  # as the key prints an answer
    mistakes: Mapping[str, str] = field(default_factory=dict)  # each one's name, by its code
    slips: Callable[[AssemblyResult], Iterable[Slip]] | None = None  # those it leaves room for, the plainest first
