"""What the projector shows: a build-up with its givens, and its solution in the pieces that are revealed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256

from django.utils.safestring import SafeString

from classroom.answering.solution import chapters_of
from classroom.answering.statement import Statement, statement
from classroom.marking import STEPS
from classroom.tasks.document import StepKind, Task
from envelope import drawing, wording
from envelope.drawing.assembly.bare import bare_svgs
from envelope.drawing.canvas.paper import BOARD
from envelope.engine.assembly import AssemblyResult, assess_assembly
from envelope.engine.document import Assembly, Settings
from envelope.voice import Voice
from envelope.wording.worked.blocks import Block, Heading, Outcome, Step, Topic
from projects.fields import assess_cached

# They decide what is stated as given.
_WHOLE_CALCULATION: tuple[StepKind, ...] = ("surfaces", "u", "verdict", "temperatures", "f_rsi", "condensation")
CHOSEN_STEPS: tuple[StepKind, ...] = ("surcharge", "penalty")  # more than one answer is right
_WITH_AIR = {key for key, step in STEPS.items() if {"temperatures", "humidity", "vapour"}.intersection(step.givens)}
# Stretched over half a screen, a phone's drawing has words that the back row can read.
_PAPER = drawing.NARROW
_CHART_AFTER: dict[str, Callable[..., str]] = {"vapour": drawing.pressure_svg, "year": drawing.year_svg}


@dataclass(frozen=True)
class Piece:
    """What one press reveals. A step with a formula takes a second press for its result."""

    headings: tuple[Heading, ...]
    block: Block


@dataclass(frozen=True)
class Slide:
    title: str
    pieces: tuple[Piece, ...]
    needs_air: bool  # the temperatures and humidities belong among its givens
    chart: SafeString | None = None  # comes last


@dataclass(frozen=True)
class Lesson:
    task: Task
    only_asked: bool = False  # the solution goes as far as the task's steps

    @classmethod
    def of(cls, assembly: Assembly, settings: Settings) -> "Lesson":
        """A round sends the givens to phones, so the task keeps nothing that names the job."""
        settings = Settings(rules=settings.rules, site=settings.site, conditions=settings.conditions)
        return cls(
            Task(assembly=assembly.model_copy(update={"note": None}), settings=settings, steps=_WHOLE_CALCULATION)
        )

    @classmethod
    def of_task(cls, task: Task) -> "Lesson":
        """The class works one calculation together, so what each student would choose is stated."""
        if task.kind != "calculate":
            return cls(cls.of(task.assembly, task.settings).task.model_copy(update={"title": task.title}))
        steps = tuple(step for step in task.steps if step not in CHOSEN_STEPS)
        return cls(task.model_copy(update={"steps": steps, "questions": ()}), only_asked=True)

    @cached_property
    def result(self) -> AssemblyResult:
        return assess_cached(self.task.assembly, self.task.settings)

    @cached_property
    def digest(self) -> str:
        return sha256(self.task.model_dump_json(exclude={"title", "text"}).encode()).hexdigest()[:16]

    def title(self, voice: Voice) -> str:
        return self.task.title or wording.assembly_title(self.result, voice)

    def givens(self, voice: Voice) -> dict[str, Statement]:
        """All of them, and the fewer that the way to U needs."""
        dry = tuple(step for step in self.task.steps if step not in _WITH_AIR)
        tasks = {"all": self.task, "heat": self.task.model_copy(update={"steps": dry})}
        return {key: givens_of(task, voice, prefix=key) for key, task in tasks.items()}

    def slides(self, voice: Voice) -> list[Slide]:
        topics: Sequence[Topic] = (
            chapters_of(self.task, self.result, voice)
            if self.only_asked
            else wording.worked_solution(self.result, voice)
        )
        slides = [
            Slide(
                each.title,
                tuple(_pieces(each.blocks)),
                "u" not in each.leads_to or each.key in _WITH_AIR,
                self._chart(each, voice),
            )
            for each in topics
        ]
        if results := tuple(_results(topics)):
            slides.append(Slide(voice.gettext("Results"), results, needs_air=False))
        return slides

    def _chart(self, topic: Topic, voice: Voice) -> SafeString | None:
        if topic.key == "temperatures" and (day := self.result.design_day):
            dry = replace(day.profile, zones_mm=())  # where it condenses is found only in the next topic
            return SafeString(drawing.section_svg(self.result, voice, profile=dry, interactive=False, paper=_PAPER))
        if topic.key not in _CHART_AFTER:
            return None
        return SafeString(_CHART_AFTER[topic.key](self.result, voice, prefix=f"c-{topic.key}", paper=_PAPER)) or None


def givens_of(task: Task, voice: Voice, *, prefix: str) -> Statement:
    """A task cannot rest on a field but a project's assembly can, and then no mean of the limits is named."""
    by_field = task.assembly.method == "field"
    if by_field:
        task = task.model_copy(update={"assembly": task.assembly.model_copy(update={"method": "iso"})})
    given = statement(task, voice, prefix=prefix)["statement"]
    result = assess_assembly(task.assembly, task.settings)
    drawings = [
        *bare_svgs(result, voice, prefix=prefix, paper=BOARD),
        drawing.opening_svg(result, voice, paper=_PAPER),
    ]
    conditions = (each for each in given.conditions if not (by_field and each.label == voice.gettext("Framed layers")))
    return replace(given, drawings=tuple(map(SafeString, filter(None, drawings))), conditions=tuple(conditions))


def _pieces(blocks: Sequence[Block]) -> Iterator[Piece]:
    headings: list[Heading] = []
    for block in blocks:
        if isinstance(block, Heading):
            headings.append(block)
        else:
            yield Piece(tuple(headings), block)
            headings = []


def _results(topics: Sequence[Topic]) -> Iterator[Piece]:
    """U and each verdict, without the working."""
    blocks = [block for topic in topics for block in topic.blocks]
    to_u = (block for topic in topics if topic.key in {"transmittance", "opening", "mean_u"} for block in topic.blocks)
    for step in [block for block in to_u if isinstance(block, Step) and block.symbol.startswith("U")][-1:]:
        yield Piece((), Step(step.label, step.symbol, "", "", step.result, step.unit))
    yield from (Piece((), block) for block in blocks if isinstance(block, Outcome))
